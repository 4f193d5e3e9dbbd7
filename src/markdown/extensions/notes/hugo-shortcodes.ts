// {{<figure src="a.png">}}, which Markdown alone would take for an HTML tag and hide.
import { escapeText } from "../../html.ts";
import { raw } from "../../tree.ts";
import type { MarkdownExtension } from "../../types.ts";
import { spanSyntax } from "./span.ts";

export const hugoShortcodes: MarkdownExtension = {
  setting: "hugo_shortcodes_as_text",
  trigger: /\{\{</,
  ...spanSyntax({
    name: "hugoShortcode",
    openings: ["{{<"],
    closing: ">}}",
    accepts: () => true,
    toNode: (written) => raw(escapeText(written)),
  }),
};
