import type { Html, Nodes, Root } from "mdast";
import { toHtml } from "./html.ts";
import { childrenOf, findAll, raw } from "./tree.ts";

const MARKER = /<!--\s*more\s*-->/i;
const CONTINUE_READING = '<span id="continue-reading"></span>';

/** A copy of `node` up to the marker, and whether the marker was reached. */
function cut(node: Nodes, marker: Html, ending: Nodes[]): [copy: Nodes, reached: boolean] {
  if (!("children" in node)) return [node, false];
  const children: Nodes[] = [];
  const copy = { ...node, children } as Nodes;
  for (const child of childrenOf(node)) {
    if (child === marker) {
      children.push(...ending);
      return [copy, true];
    }
    if (child.data?.leftOutOfSummary) continue;
    const [kept, reached] = cut(child, marker, ending);
    children.push(kept);
    if (reached) return [copy, true];
  }
  return [copy, false];
}

export function findSummaryMarker(tree: Root): Html | undefined {
  return findAll(tree, "html").find((node) => MARKER.test(node.value));
}

/** The HTML before `<!-- more -->`. In the tree, the marker's line becomes an anchor. */
export function takeSummary(tree: Root, marker: Html, ellipsis: () => string): string {
  const lines = marker.value.split(/(?<=\n)/);
  const index = Math.max(
    0,
    lines.findIndex((line) => MARKER.test(line)),
  );
  const before = lines.slice(0, index).join("");
  const isNested = !tree.children.includes(marker);
  const [summary] = cut(tree, marker, [raw(before + (isNested ? ellipsis() : ""))]);
  marker.value = before + CONTINUE_READING + lines.slice(index + 1).join("");
  return isNested ? toHtml(summary) : toHtml(summary).trimEnd();
}
