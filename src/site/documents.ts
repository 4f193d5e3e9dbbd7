// A content file as a page or a section.
import { instantOf, parseTime } from "../tera/time.ts";
import { describe } from "../tera/value.ts";
import type { Faults } from "./fault.ts";
import { splitFrontMatter } from "./front-matter.ts";
import {
  type ContentFile,
  type Document,
  type Page,
  type PageDate,
  type Section,
  SORT_KEYS,
} from "./model.ts";
import { folderOf, folderPath, nameOf, permalinkOf, slugOf, type UrlPath } from "./paths.ts";
import { Reader } from "./reader.ts";
import type { Settings } from "./settings.ts";
import { renamedSettings } from "./settings-legacy.ts";
import { ANCHOR_PLACES } from "./settings-markdown.ts";

const DATED_NAME =
  /^(\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d))?)(?:\s?[_-](.+))?$/;

type Shared = Omit<Page | Section, "kind" | "path" | "permalink" | "weight">;

/** Splits `post.fr.md` into `post` and `fr`. A site with one language keeps dots in its names. */
function splitLanguage(file: ContentFile, settings: Settings, faults: Faults): [string, string] {
  const stem = nameOf(file.path).replace(/\.\w+$/, "");
  const dot = stem.indexOf(".");
  if (dot < 0 || settings.languages.size === 1) return [stem, settings.defaultLanguage];
  const code = stem.slice(dot + 1);
  if (settings.languages.has(code)) return [stem.slice(0, dot), code];
  const hint = `add \`[languages.${code}]\` to the settings, or rename the file`;
  faults.error({ file: file.name }, `\`${code}\` is not one of the site's languages`, hint);
  return [stem, settings.defaultLanguage];
}

function toDate(text: string): PageDate | undefined {
  const time = parseTime(text);
  return time && { text, instant: instantOf(time) };
}

function readDate(reader: Reader, key: string): PageDate | undefined {
  const value = reader.value(key);
  if (value === undefined) return undefined;
  const date = typeof value === "string" ? toDate(value) : undefined;
  if (!date) reader.error(key, `is not a date: ${describe(value)}`, "write it as 2024-03-28");
  return date;
}

function readTerms(reader: Reader, lang: string, settings: Settings): Page["taxonomies"] {
  const known = settings.languages.get(lang)?.taxonomies.map(({ name }) => name) ?? [];
  const taxonomies: Page["taxonomies"] = new Map();
  for (const name of reader.keys()) {
    const terms = reader.strings(name) ?? [];
    if (!known.includes(name)) {
      reader.error(
        name,
        "is not one of the site's taxonomies",
        `add \`{ name = "${name}" }\` to \`taxonomies\``,
      );
    } else if (terms.some((term) => slugOf(term.trim(), settings.slugs.taxonomies) === "")) {
      reader.error(name, "has a term from which no URL can be made");
    }
    taxonomies.set(name, terms);
  }
  return taxonomies;
}

function languagePrefix(lang: string, settings: Settings): string {
  return lang === settings.defaultLanguage ? "" : lang;
}

/** A `path` gets a trailing slash, unless the page's template makes a file of that same kind. */
function explicitPath(path: string, template: string | undefined): UrlPath {
  const extension = /\.\w+$/.exec(path)?.[0];
  const isFile = extension && extension !== ".html" && template?.endsWith(extension);
  return isFile ? folderPath(path).slice(0, -1) : folderPath(path);
}

function toPage(shared: Shared, stem: string, settings: Settings): Page {
  const reader = shared.frontMatter;
  const folder = folderOf(shared.file);
  const ownFolder = stem === "index" && folder !== "" ? folder : undefined;
  const sectionFolder = ownFolder === undefined ? folder : folderOf(folder);
  const name = ownFolder === undefined ? stem : nameOf(folder);
  const [, nameDate, undated] = DATED_NAME.exec(name) ?? [];
  const wanted =
    reader.string("slug")?.trim() || (settings.slugs.keepDates ? name : (undated ?? name));
  const slug = slugOf(wanted, settings.slugs.paths);
  const written = reader.string("path")?.trim();
  const isHome = stem === "index" && folder === "" && reader.value("slug") === undefined;
  const path = written
    ? explicitPath(written, shared.template)
    : folderPath(languagePrefix(shared.lang, settings), sectionFolder, isHome ? "" : slug);
  if (/(^|\/)\.\.?(\/|$)/.test(path)) reader.error("path", "cannot have `.` or `..` in it");
  return {
    ...shared,
    kind: "page",
    sectionFolder,
    ownFolder,
    slug,
    path,
    permalink: permalinkOf(settings.baseUrl, path),
    date: readDate(reader, "date") ?? toDate(nameDate ?? ""),
    updated: readDate(reader, "updated"),
    weight: reader.count("weight"),
    authors: reader.strings("authors") ?? [],
    taxonomies: readTerms(reader.table("taxonomies"), shared.lang, settings),
  };
}

function toSection(shared: Shared, settings: Settings): Section {
  const reader = shared.frontMatter;
  const folder = folderOf(shared.file);
  const path = folderPath(languagePrefix(shared.lang, settings), folder);
  const hasAnchors = reader.value("insert_anchor_links") !== undefined;
  return {
    ...shared,
    kind: "section",
    folder,
    path,
    permalink: permalinkOf(settings.baseUrl, path),
    isImplied: shared.source.text === "" && folder === "",
    sortBy: reader.choice("sort_by", SORT_KEYS, "none"),
    weight: reader.count("weight") ?? 0,
    pageTemplate: reader.string("page_template"),
    paginateBy: reader.count("paginate_by"),
    paginatePath: reader.string("paginate_path") ?? "page",
    paginateReversed: reader.boolean("paginate_reversed", false),
    anchorPlace: hasAnchors
      ? reader.choice("insert_anchor_links", ANCHOR_PLACES, "none")
      : undefined,
    redirectTo: reader.string("redirect_to"),
    transparent: reader.boolean("transparent", false),
    generateFeeds: reader.boolean(
      "generate_feeds",
      renamedSettings(reader).generate_feeds === true,
    ),
  };
}

export function readDocument(
  file: ContentFile,
  settings: Settings,
  faults: Faults,
): Document | undefined {
  const split = splitFrontMatter(file, faults);
  if (!split) return undefined;
  const head = { name: file.name, text: file.text.slice(0, split.bodyOffset) };
  const reader = new Reader(split.values, [head], faults);
  const [stem, lang] = splitLanguage(file, settings, faults);
  const shared: Shared = {
    file: file.path,
    source: file,
    frontMatter: reader,
    body: split.body,
    bodyOffset: split.bodyOffset,
    lang,
    identity: `${folderOf(file.path)}/${stem}`,
    title: reader.string("title") ?? null,
    description: reader.string("description") ?? null,
    template: reader.string("template"),
    draft: reader.boolean("draft", false),
    render: reader.boolean("render", true),
    inSearchIndex: reader.boolean("in_search_index", true),
    aliases: reader.strings("aliases") ?? [],
    assets: file.assets,
    extra: reader.table("extra").values,
    rendered: undefined,
    variables: {},
  };
  return stem === "_index" ? toSection(shared, settings) : toPage(shared, stem, settings);
}

/** Reads every file, leaves out drafts unless they are wanted, and gives each language a home. */
export function readDocuments(
  files: ContentFile[],
  settings: Settings,
  drafts: boolean,
  faults: Faults,
): Document[] {
  const documents = files.flatMap((file) => readDocument(file, settings, faults) ?? []);
  for (const lang of settings.languages.keys()) {
    if (documents.some((d) => d.identity === "/_index" && d.lang === lang)) continue;
    const path = lang === settings.defaultLanguage ? "_index.md" : `_index.${lang}.md`;
    const home = readDocument(
      { path, name: `content/${path}`, text: "", assets: [] },
      settings,
      faults,
    );
    if (home) documents.push(home);
  }
  if (drafts) return documents;
  const draftSections = documents.filter((d) => d.kind === "section" && d.draft);
  const isInDraftSection = ({ file }: Document): boolean =>
    draftSections.some((section) => file.startsWith(`${folderOf(section.file)}/`));
  return documents.filter((document) => !document.draft && !isInDraftSection(document));
}
