// The parts of GitHub's Markdown that Zola has. Bare URLs are not among them.
import { gfmStrikethroughFromMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmTaskListItemFromMarkdown } from "mdast-util-gfm-task-list-item";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTable } from "micromark-extension-gfm-table";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import { findAll, raw } from "../tree.ts";
import type { MarkdownExtension } from "../types.ts";

export const tables: MarkdownExtension = {
  trigger: /\| *:?-|-:? *\|/,
  syntax: gfmTable(),
  fromMarkdown: gfmTableFromMarkdown(),
};

export const strikethrough: MarkdownExtension = {
  trigger: /~/,
  syntax: gfmStrikethrough(),
  fromMarkdown: gfmStrikethroughFromMarkdown(),
};

export const taskLists: MarkdownExtension = {
  trigger: /\[[ xX]\]/,
  syntax: gfmTaskListItem(),
  fromMarkdown: gfmTaskListItemFromMarkdown(),
  transform(tree) {
    for (const { checked, children } of findAll(tree, "listItem")) {
      if (typeof checked !== "boolean" || children[0]?.type !== "paragraph") continue;
      const state = checked ? ' checked=""' : "";
      children[0].children.unshift(raw(`<input disabled="" type="checkbox"${state}/>\n`));
    }
  },
};
