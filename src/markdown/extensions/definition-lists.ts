// Term
// : Its definition, which goes on while lines are indented.
import type { Nodes } from "mdast";
import type { Construct, State, Tokenizer } from "micromark-util-types";
import { childrenOf, element, raw } from "../tree.ts";
import type { ElementNode, MarkdownExtension } from "../types.ts";

declare module "micromark-util-types" {
  interface TokenTypeMap {
    definitionDetails: "definitionDetails";
  }
  interface ContainerState {
    detailsIndent?: number;
  }
}

const COLON = 58;
const isSpace = (code: number | null): boolean => code === 32 || code === -1 || code === -2;
const isLineEnd = (code: number | null): boolean => code === null || code < -2;

const start: Tokenizer = function (effects, ok, nok) {
  let indent = 0;
  const marker: State = (code) => {
    if (indent === 0 || (isSpace(code) && indent < 5)) {
      indent++;
      effects.consume(code);
      return marker;
    }
    if (indent === 1) return nok(code);
    effects.exit("linePrefix");
    if (this.containerState) this.containerState.detailsIndent = indent;
    return ok(code);
  };
  return (code) => {
    effects.enter("definitionDetails", { _container: true });
    effects.enter("linePrefix");
    return marker(code);
  };
};

const goOn: Tokenizer = function (effects, ok, nok) {
  const wanted = this.containerState?.detailsIndent ?? 2;
  let indent = 0;
  const prefix: State = (code) => {
    if (isSpace(code) && indent < wanted) {
      if (indent++ === 0) effects.enter("listItemIndent");
      effects.consume(code);
      return prefix;
    }
    if (indent > 0) effects.exit("listItemIndent");
    return indent === wanted || isLineEnd(code) ? ok(code) : nok(code);
  };
  return prefix;
};

const details: Construct = {
  name: "definitionDetails",
  tokenize: start,
  continuation: { tokenize: goOn },
  exit(effects) {
    effects.exit("definitionDetails");
  },
};

function isElement(node: Nodes | undefined, tag: string): node is ElementNode {
  return node?.type === "element" && node.tag === tag;
}

/** A definition straight under its term is tight: its paragraphs lose their tags. */
function tighten(node: ElementNode, previous: Nodes | undefined): void {
  if ((node.position?.start.line ?? 0) - (previous?.position?.end.line ?? 0) > 1) return;
  if (node.children.filter((child) => child.type === "paragraph").length > 1) return;
  node.children = node.children.flatMap((c): Nodes[] =>
    c.type === "paragraph" ? c.children : [c],
  );
}

function group(parent: Nodes): void {
  const siblings = childrenOf(parent);
  const original = siblings.splice(0);
  for (const [index, node] of original.entries()) {
    group(node);
    const last = siblings.at(-1);
    if (!isElement(node, "dd")) {
      siblings.push(node);
    } else if (last?.type === "paragraph" || isElement(last, "dl")) {
      tighten(node, original[index - 1]);
      const term =
        last.type === "paragraph" && siblings.pop() ? [element("dt", {}, last.children)] : [];
      if (!isElement(siblings.at(-1), "dl")) siblings.push(element("dl", {}, [raw("\n")]));
      childrenOf(siblings.at(-1) as Nodes).push(...term, node);
    } else {
      // With no term before it, the colon was only text.
      if (node.children[0]?.type !== "paragraph")
        node.children.unshift({ type: "paragraph", children: [] });
      childrenOf(node.children[0] as Nodes).unshift({ type: "text", value: ": " });
      siblings.push(...node.children);
    }
  }
}

export const definitionLists: MarkdownExtension = {
  setting: "definition_list",
  trigger: /^[ \t>]*:\s/m,
  syntax: { document: { [COLON]: details } },
  fromMarkdown: {
    enter: {
      definitionDetails(token) {
        this.enter(element("dd", {}, []), token);
      },
    },
    exit: {
      definitionDetails(token) {
        this.exit(token);
      },
    },
  },
  transform: group,
};
