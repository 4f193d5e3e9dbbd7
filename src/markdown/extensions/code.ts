import { raw, replaceAll } from "../tree.ts";
import type { MarkdownExtension } from "../types.ts";

export const code: MarkdownExtension = {
  transform(tree, { host }) {
    replaceAll(tree, "code", ({ value, lang, meta }) => {
      const info = [lang, meta].filter(Boolean).join(" ");
      return raw(host.highlight(value === "" ? "" : `${value}\n`, info));
    });
  },
};
