// [[Page]], [[Page#Heading|text]], ![[image.png|300]]
import type { Nodes } from "mdast";
import type { Attributes, MarkdownExtension } from "../../types.ts";
import { spanSyntax } from "./span.ts";

const IMAGE = /\.(png|jpe?g|gif|svg|webp|avif|bmp)$/i;
const SIZE = /^(\d+)(?:x(\d+))?$/;

function toImage(url: string, target: string, labels: string[]): Nodes {
  const [size, width, height] = SIZE.exec(labels.at(-1) ?? "") ?? [];
  const attributes: Attributes = { width, height };
  const alt = (size ? labels.slice(0, -1) : labels).join("|");
  return {
    type: "image",
    url,
    alt: alt || target.replace(/^.*\/|\.\w+$/g, ""),
    data: { attributes },
  };
}

/** The URL keeps its brackets, which tells the site to look the name up. */
function toNode(written: string): Nodes {
  const inside = written.replace(/^!?\[\[|\]\]$/g, "");
  // In a table the bar is written `\|`.
  const [target = "", ...labels] = inside.split(/\\?\|/).map((part) => part.trim());
  const url = `[[${target}]]`;
  if (written.startsWith("!") && IMAGE.test(target)) return toImage(url, target, labels);
  const value = labels.join("|") || target.split("#").filter(Boolean).join(" > ");
  return { type: "link", url, children: [{ type: "text", value }] };
}

/** Not `[[ -f x ]]`, `list[[1]]`, `[[1, 2], [3, 4]]`, or the ordinary link `[[1]](url)`. */
function accepts(written: string, before: string, after: string): boolean {
  const followsName = written.startsWith("[") && /[a-z\d]/i.test(before);
  return /^!?\[\[[^\s[\]|`][^[\]`]*\]\]$/.test(written) && !followsName && after !== "(";
}

export const wikiLinks: MarkdownExtension = {
  setting: "wiki_links",
  trigger: /\[\[/,
  ...spanSyntax({ name: "wikiLink", openings: ["[[", "![["], closing: "]]", accepts, toNode }),
};
