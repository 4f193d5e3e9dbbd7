// :rocket:
import { nameToEmoji } from "gemoji";
import { findAll } from "../tree.ts";
import type { MarkdownExtension } from "../types.ts";

export const emoji: MarkdownExtension = {
  setting: "render_emoji",
  trigger: /:[\w+-]+:/,
  transform(tree) {
    for (const node of findAll(tree, "text")) {
      node.value = node.value.replace(/:([\w+-]+):/g, (written, name: string) =>
        Object.hasOwn(nameToEmoji, name) ? (nameToEmoji[name] ?? written) : written,
      );
    }
  },
};
