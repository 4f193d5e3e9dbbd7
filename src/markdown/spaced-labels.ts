// Zola allows a space in a footnote's label, as in `[^my note]`, and GitHub's parser does not. A
// stand-in of the same length takes each space's place while the text is parsed.
import type { Root } from "mdast";
import { findAll } from "./tree.ts";

const STAND_IN = "\ufdd0";

export function hideLabelSpaces(source: string): string {
  if (!source.includes("[^")) return source;
  let text = source;
  for (const [, label = ""] of source.matchAll(/^ {0,3}(\[\^[^\]\s]+(?: [^\]\s]+)+\]):/gm)) {
    text = text.replaceAll(label, () => label.replaceAll(" ", STAND_IN));
  }
  return text;
}

export function restoreLabelSpaces(tree: Root): void {
  for (const node of findAll(tree, "footnoteReference", "footnoteDefinition")) {
    node.label &&= node.label.replaceAll(STAND_IN, " ");
  }
  for (const node of findAll(tree, "text", "code", "inlineCode", "html")) {
    node.value = node.value.replaceAll(STAND_IN, " ");
  }
}
