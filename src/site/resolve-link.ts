import type { ResolvedLink } from "../markdown/types.ts";
import { suggest } from "./fault.ts";
import type { Document } from "./model.ts";
import { type ContentPath, decodeLeniently } from "./paths.ts";
import type { Settings } from "./settings.ts";

export interface LinkTargets {
  settings: Settings;
  documents: Map<ContentPath, Document>;
}

function resolveInternal(url: string, { documents, settings }: LinkTargets): ResolvedLink {
  const [path = "", anchor] = url.slice(2).split("#");
  const file = decodeLeniently(path);
  const target = documents.get(file);
  if (!target) {
    const hint = suggest(file, documents.keys());
    const message = `the link \`${url}\` leads to no page${hint ? `; ${hint}` : ""}`;
    return { url, problem: { message, isError: settings.linkChecker.internalIsError } };
  }
  const fragment = anchor === undefined ? "" : `#${anchor}`;
  return { url: target.permalink + fragment, target: file, anchor };
}

/** Where a link in Markdown leads. `from` is undefined for text that belongs to no page. */
export function resolveLink(
  url: string,
  from: Document | undefined,
  targets: LinkTargets,
): ResolvedLink {
  if (url.startsWith("@/")) return resolveInternal(url, targets);
  if (!from || url === "" || url === "#" || /^(\/|\.\.|[\w+.-]+:)/.test(url)) return { url };
  if (!url.startsWith("#")) return { url: from.permalink + url };
  return { url: from.permalink + url, target: from.file, anchor: url.slice(1) };
}
