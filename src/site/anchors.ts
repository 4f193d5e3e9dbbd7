import type { Heading } from "../markdown/types.ts";
import { type Faults, placeAt, suggest } from "./fault.ts";
import type { Document } from "./model.ts";
import { decodeLeniently } from "./paths.ts";
import type { Settings } from "./settings.ts";

function headingIds(headings: Heading[]): string[] {
  return headings.flatMap(({ id, children }) => [id, ...headingIds(children)]);
}

/** Whether `#anchor` leads somewhere in a piece of HTML. */
export function hasAnchor(html: string, anchor: string): boolean {
  if (anchor === "" || anchor.toLowerCase() === "top") return true;
  const names = [anchor, decodeLeniently(anchor)];
  const attributes = html.matchAll(/\s(?:id|name)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi);
  return attributes.some((match) => names.includes(match[1] ?? match[2] ?? match[3] ?? ""));
}

/** Reports each link to a content file whose anchor is not in that file. */
export function checkAnchors(documents: Document[], settings: Settings, faults: Faults): void {
  const byFile = new Map(documents.map((document) => [document.file, document]));
  for (const { rendered, source, bodyOffset } of documents) {
    for (const { target = "", anchor, offset } of rendered?.links ?? []) {
      const other = byFile.get(target)?.rendered;
      if (anchor === undefined || !other) continue;
      const ids = headingIds(other.toc);
      if (ids.includes(anchor) || hasAnchor(other.html, anchor)) continue;
      faults.add({
        ...placeAt(source, bodyOffset + offset),
        message: `there is no anchor \`#${anchor}\` in ${target}`,
        hint: suggest(anchor, ids),
        isError: settings.linkChecker.internalIsError,
      });
    }
  }
}
