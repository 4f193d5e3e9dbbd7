// Markdown to a tree. Paragraphs of plain prose are read by `plain-prose.ts`, and micromark sees a
// one-letter stand-in for each. If it does not take every stand-in for a paragraph (one was inside
// an HTML block, say), the whole text is parsed again without the short cut.
import type { Nodes, Paragraph, PhrasingContent, Root } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { type Locate, readPlainProse } from "./plain-prose.ts";
import { hideLabelSpaces, restoreLabelSpaces } from "./spaced-labels.ts";
import { childrenOf } from "./tree.ts";
import type { MarkdownExtension } from "./types.ts";

/** A fenced block, to step over; or lines that each start with a letter, between blank lines. */
const BLOCK =
  /^ *(`{3,}|~{3,})[^]*?(?:^ *\1|(?![^]))|(?<=\n\n|(?<![^])\n?)\p{L}.*(?:\n\p{L}.*)*(?=\n\n|\n?(?![^]))/gmu;
/** Characters at which the short cut stops, beside those that an extension claims. */
const UNUSUAL = /[\0\t\r\u2028\u2029|]| $/;

interface StandIn {
  /** Where it is in the shortened text. */
  at: number;
  /** How much has been taken out, up to and including it. */
  removed: number;
  children: PhrasingContent[];
}

export function parseWithMicromark(source: string, extensions: MarkdownExtension[]): Root {
  const text = hideLabelSpaces(source);
  const tree = fromMarkdown(text, {
    extensions: extensions.flatMap(({ syntax }) => syntax ?? []),
    mdastExtensions: extensions.flatMap((extension) => extension.fromMarkdown ?? []),
  });
  if (text !== source) restoreLabelSpaces(tree);
  return tree;
}

function locator(source: string): Locate {
  const starts = [0];
  for (let at = source.indexOf("\n"); at >= 0; at = source.indexOf("\n", at + 1))
    starts.push(at + 1);
  let line = 0;
  const point = (offset: number): ReturnType<Locate>["start"] => {
    while ((starts[line + 1] ?? Infinity) <= offset) line++;
    while ((starts[line] ?? 0) > offset) line--;
    return { line: line + 1, column: offset - (starts[line] ?? 0) + 1, offset };
  };
  return (start, end) => ({ start: point(start), end: point(end) });
}

/** The characters at which an extension's syntax can start inside a paragraph. */
function claimedCharacters(extensions: MarkdownExtension[]): string[] {
  return extensions
    .flatMap(({ syntax }) => Object.keys(syntax?.text ?? {}))
    .map((code) => String.fromCharCode(Number(code)));
}

function shorten(source: string, claimed: string[], locate: Locate): [string, StandIn[]] {
  const standIns: StandIn[] = [];
  let removed = 0;
  const short = source.replace(
    BLOCK,
    (block: string, fence: string | undefined, offset: number) => {
      const isUnusual =
        fence || UNUSUAL.test(block) || claimed.some((mark) => block.includes(mark));
      const children = isUnusual ? undefined : readPlainProse(block, offset, locate);
      if (!children) return block;
      standIns.push({ at: offset - removed, removed: removed + block.length - 1, children });
      removed += block.length - 1;
      return "p";
    },
  );
  return [short, standIns];
}

/** Moves positions back to the source, and fills the stand-ins. Returns how many were paragraphs. */
function expand(tree: Root, standIns: StandIn[], locate: Locate): number {
  const byPlace = new Map(standIns.map((standIn) => [standIn.at, standIn]));
  let index = 0;
  const original = (offset = 0): number => {
    while ((standIns[index]?.at ?? Infinity) < offset) index++;
    while ((standIns[index - 1]?.at ?? -1) >= offset) index--;
    return offset + (standIns[index - 1]?.removed ?? 0);
  };
  let filled = 0;
  const visit = (node: Nodes): void => {
    const { start, end } = node.position ?? {};
    const standIn = node.type === "paragraph" && byPlace.get(start?.offset ?? -1);
    if (start) node.position = locate(original(start.offset), original(end?.offset));
    if (standIn && end?.offset === standIn.at + 1) {
      (node as Paragraph).children = standIn.children;
      filled++;
    } else {
      for (const child of childrenOf(node)) visit(child);
    }
  };
  visit(tree);
  return filled;
}

export function parseMarkdown(source: string, extensions: MarkdownExtension[]): Root {
  if (/[\r\ufeff]/.test(source)) return parseWithMicromark(source, extensions);
  const locate = locator(source);
  const [short, standIns] = shorten(source, claimedCharacters(extensions), locate);
  if (standIns.length === 0) return parseWithMicromark(source, extensions);
  // A lone paragraph, as the `markdown` filter is mostly given, needs no parser at all.
  const tree: Root =
    short === "p"
      ? {
          type: "root",
          children: [{ type: "paragraph", children: [], position: locate(0, 1) }],
          position: locate(0, 1),
        }
      : parseWithMicromark(short, extensions);
  return expand(tree, standIns, locate) === standIns.length
    ? tree
    : parseWithMicromark(source, extensions);
}
