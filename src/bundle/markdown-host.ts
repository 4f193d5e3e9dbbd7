import type { MarkdownHost, ShortcodeCall, ShortcodeResult } from "../markdown/types.ts";
import type { RenderInput } from "../render/input.ts";
import { renderView } from "../render/render.ts";
import { pageView, sectionView } from "../render/views.ts";
import type { Document } from "../site/model.ts";
import { type LinkTargets, resolveLink } from "../site/resolve-link.ts";
import { TeraError } from "../tera/error.ts";
import type { Fields } from "../tera/value.ts";
import type { Build } from "./context.ts";

export type Questions = Omit<MarkdownHost, "highlight">;

/** What Markdown may ask of the site, for one document or for text that belongs to none. */
export function answersFor(
  build: Build,
  input: RenderInput,
  targets: LinkTargets,
  document: Document | undefined,
): Questions {
  const lang = document?.lang ?? build.settings.defaultLanguage;

  function subject(): Fields {
    if (!document) return {};
    if (document.kind === "page") return { page: pageView(input.store, document.file) };
    return { section: sectionView(input.store, document.file, false) };
  }

  function shortcode({ name, args, body, nth }: ShortcodeCall): ShortcodeResult {
    const template = [`shortcodes/${name}.html`, `shortcodes/${name}.md`].find((t) =>
      build.templates.has(t),
    );
    if (!template) {
      return {
        kind: "error",
        text: `there is no shortcode \`${name}\`: add templates/shortcodes/${name}.html`,
      };
    }
    const variables = { ...args, ...(body !== undefined && { body }), nth, ...subject() };
    try {
      const text = renderView(input, template, lang, variables);
      return { kind: template.endsWith(".md") ? "markdown" : "html", text };
    } catch (error) {
      if (!(error instanceof TeraError)) throw error;
      const { file, line, column, message } = build.templates.faultOf(error);
      return {
        kind: "error",
        text: `the shortcode \`${name}\` failed at ${file}:${line}:${column}: ${message}`,
      };
    }
  }

  return {
    shortcode,
    resolveLink: (url) => resolveLink(url, document, targets),
    anchorLink: (id, level) => renderView(input, "anchor-link.html", lang, { id, level }),
    ask(service, question) {
      if (service === "cutoff") return renderView(input, "summary-cutoff.html", lang, subject());
      return build.services.get(service)?.(question, document) ?? null;
    },
  };
}
