import { renderMarkdown } from "../markdown/render.ts";
import type { MarkdownHost, MarkdownOptions, RenderedMarkdown } from "../markdown/types.ts";
import type { RenderInput } from "../render/input.ts";
import { placeAt } from "../site/fault.ts";
import { sectionFinder } from "../site/link.ts";
import type { Document } from "../site/model.ts";
import { countWords, type WordCount } from "../site/words.ts";
import { encodeValue } from "../store/encoding.ts";
import { fail, TeraError } from "../tera/error.ts";
import { entriesOf, type Value } from "../tera/value.ts";
import type { Build } from "./context.ts";
import { hashOf } from "./hash.ts";
import { Highlighting } from "./highlight/highlighting.ts";
import { answersFor, type Questions } from "./markdown-host.ts";
import { settle } from "./pending.ts";

/** A question that rendering put to the site, and the hash of its answer. */
type Asked = [method: keyof Questions, args: Value[], answer: string];

interface Cached {
  rendered: RenderedMarkdown;
  asked: Asked[];
  wordCount: WordCount;
}

function answer(answers: Questions, method: keyof Questions, args: Value[]): Value {
  return (answers[method] as unknown as (...args: Value[]) => Value)(...args);
}

function recording(answers: Questions, asked: Asked[]): Questions {
  const record =
    (method: keyof Questions) =>
    (...args: Value[]): Value => {
      const result = answer(answers, method, args);
      asked.push([method, args, hashOf(encodeValue(result))]);
      return result;
    };
  const methods = Object.keys(answers) as (keyof Questions)[];
  return Object.fromEntries(
    methods.map((method) => [method, record(method)]),
  ) as unknown as Questions;
}

/** Renders a site's Markdown, reusing what the cache holds for text whose surroundings are unchanged. */
export class SiteMarkdown {
  readonly highlighting: Highlighting;
  readonly #build: Build;
  readonly #input: RenderInput;
  readonly #settingsHash: string;
  readonly #findSection: ReturnType<typeof sectionFinder>;

  constructor(build: Build, input: RenderInput) {
    const { settings, documents } = build;
    this.#build = build;
    this.#input = input;
    this.#findSection = sectionFinder(documents);
    this.highlighting = new Highlighting(build);
    this.#settingsHash = hashOf(
      encodeValue([settings.markdown, settings.slugs.anchors, this.highlighting.stamp]),
    );
  }

  #options(document: Document | undefined): MarkdownOptions {
    const { markdown, slugs } = this.#build.settings;
    const section =
      document?.kind === "page"
        ? this.#findSection(document.sectionFolder, document.lang)
        : document;
    return {
      settings: markdown,
      frontMatter: Object.fromEntries(entriesOf(document?.frontMatter.values ?? {})),
      permalink: document?.permalink ?? "",
      anchorPlace: document ? (section?.anchorPlace ?? markdown.insert_anchor_links) : "none",
      anchorSlugs: slugs.anchors,
    };
  }

  /** The `markdown` filter. It may throw `Pending`. */
  renderText(text: string, inline: boolean): string {
    const answers = answersFor(this.#build, this.#input, undefined);
    const host: MarkdownHost = {
      ...answers,
      highlight: (code, info) => this.highlighting.now(code, info),
    };
    const { html, problems } = renderMarkdown(text, this.#options(undefined), host);
    const problem = problems.find(({ isError }) => isError);
    if (problem) fail(problem.message);
    return inline ? html.replace(/^(<p>)+/, "").replace(/(<\/p>\n)+$/, "") : html;
  }

  async renderDocuments(): Promise<void> {
    const { documents, faults, cache, templates } = this.#build;
    const fresh: [Document, string, Cached][] = [];
    for (const document of documents) {
      try {
        const [key, result, isFresh] = await settle(() => this.#render(document));
        if (isFresh) fresh.push([document, key, result]);
        else this.#accept(document, result);
      } catch (error) {
        if (!(error instanceof TeraError)) throw error;
        faults.add(templates.faultOf(error, document.source.name));
      }
    }
    await this.highlighting.finish();
    for (const [document, key, result] of fresh) {
      const rendered = this.highlighting.fill(result.rendered, document.body);
      this.#accept(document, cache.set<Cached>("markdown", key, { ...result, rendered }));
    }
  }

  #render(document: Document): [key: string, Cached, isFresh: boolean] {
    const options = this.#options(document);
    const answers = answersFor(this.#build, this.#input, document);
    const key = hashOf(
      [
        this.#settingsHash,
        options.permalink,
        options.anchorPlace,
        encodeValue(options.frontMatter),
        document.body,
      ].join("\n"),
    );
    const cached = this.#build.cache.get<Cached>("markdown", key);
    const holds = ([method, args, hash]: Asked): boolean =>
      hashOf(encodeValue(answer(answers, method, args))) === hash;
    if (cached?.asked.every(holds)) return [key, cached, false];
    const asked: Asked[] = [];
    const host: MarkdownHost = {
      ...recording(answers, asked),
      highlight: (code, info) => this.highlighting.later(code, info),
    };
    const rendered = renderMarkdown(document.body, options, host);
    return [key, { rendered, asked, wordCount: countWords(document.body) }, true];
  }

  #accept(document: Document, { rendered, wordCount }: Cached): void {
    document.wordCount = wordCount;
    document.rendered = rendered;
    for (const { message, offset, isError } of rendered.problems) {
      this.#build.faults.add({
        ...placeAt(document.source, document.bodyOffset + offset),
        message,
        isError,
      });
    }
  }
}
