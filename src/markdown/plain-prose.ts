// Most of what people write is prose with a little emphasis, code and links, and micromark spends
// most of its time on it. This reads that small subset directly, and declines anything else.
import type { PhrasingContent } from "mdast";

export type Locate = (start: number, end: number) => NonNullable<PhrasingContent["position"]>;

/** Text in which no character can start or end anything. */
const TEXT = "[^*_`[\\]<&\\\\\\n]";
const EDGE = "[\\p{L}\\p{N}]";
const WORDS = `${EDGE}(?:${TEXT}*${EDGE})?`;
const PIECE = new RegExp(
  [
    `(?:${TEXT}|(?<! )\\n(?=\\p{L}))+`,
    `(?<![*_\\p{L}\\p{N}\\p{M}])(\\*\\*|\\*|_)(${WORDS})\\1(?=[ \\n.,;:!?)]|$)`,
    "(?<!`)`([^` \\n](?:[^`\\n]*[^` \\n])?)`(?!`)",
    `(?<!!)\\[(${TEXT}+)\\]\\(([\\w:/.#?=%@+,-]+)\\)`,
  ].join("|"),
  "uy",
);

/** The nodes of a paragraph that starts at `offset`, or undefined if it needs the real parser. */
export function readPlainProse(
  text: string,
  offset: number,
  locate: Locate,
): PhrasingContent[] | undefined {
  const nodes: PhrasingContent[] = [];
  const words = (value: string, start: number): PhrasingContent => ({
    type: "text",
    value,
    position: locate(start, start + value.length),
  });
  for (PIECE.lastIndex = 0; PIECE.lastIndex < text.length; ) {
    const match = PIECE.exec(text);
    if (!match) return undefined;
    const [whole, marker, stressed = "", code, label, url = ""] = match;
    const start = offset + match.index;
    const position = locate(start, start + whole.length);
    if (marker) {
      const type = marker.length === 2 ? "strong" : "emphasis";
      nodes.push({ type, children: [words(stressed, start + marker.length)], position });
    } else if (code) nodes.push({ type: "inlineCode", value: code, position });
    else if (label)
      nodes.push({ type: "link", title: null, url, children: [words(label, start + 1)], position });
    else nodes.push({ type: "text", value: whole, position });
  }
  return nodes;
}
