import type { Image, Link } from "mdast";
import type { Fields } from "../../tera/value.ts";
import { addAttributes, findAll } from "../tree.ts";
import type { Attributes, MarkdownDocument, MarkdownExtension } from "../types.ts";

const RELATIONS = [
  ["external_links_target_blank", "noopener"],
  ["external_links_no_follow", "nofollow"],
  ["external_links_no_referrer", "noreferrer"],
  ["external_links_external", "external"],
] as const;

function externalAttributes(settings: Fields): Attributes {
  const relations = RELATIONS.filter(([setting]) => settings[setting]).map(([, name]) => name);
  const className = settings.external_links_class;
  return {
    class: typeof className === "string" ? className : undefined,
    rel: relations.join(" ") || undefined,
    target: settings.external_links_target_blank ? "_blank" : undefined,
  };
}

function resolve(node: Link | Image, document: MarkdownDocument): void {
  const isExternal = node.type === "link" && /^https?:/.test(node.url);
  const link = isExternal ? { url: node.url } : document.host.resolveLink(node.url, node.type);
  if (link.problem) document.report(node, link.problem.message, link.problem.isError);
  if (isExternal) addAttributes(node, externalAttributes(document.settings));
  document.result.links.push({ ...link, offset: document.offsetOf(node) });
  node.url = link.url;
}

export const links: MarkdownExtension = {
  transform(tree, document) {
    for (const node of findAll(tree, "link", "image")) {
      resolve(node, document);
      if (node.type === "image" && document.settings.lazy_async_image) {
        addAttributes(node, { loading: "lazy", decoding: "async" });
      }
    }
  },
};
