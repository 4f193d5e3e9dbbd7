// Workers assets are public from the moment of a deploy. A file that belongs to a scheduled post is
// therefore made private, and the worker serves it in the editions that have the post.
import type { Document } from "../site/model.ts";
import type { UrlPath } from "../site/paths.ts";
import { encodeValue } from "../store/encoding.ts";
import type { Build, Draft } from "./context.ts";

/** The end of a resized image's name, which no escaping in HTML or in a URL changes. */
const RESIZED_NAME = /\.[0-9a-f]{16}\.\w+/g;

function resizedNamesIn({ records }: Draft): Set<string> {
  const names = new Set<string>();
  for (const record of records.values()) {
    for (const name of encodeValue(record).match(RESIZED_NAME) ?? []) names.add(name);
  }
  return names;
}

export class Embargo {
  readonly #build: Build;
  readonly #withheld = new Map<UrlPath, { asset: string; from: number }>();
  #first: Draft | undefined;
  #publicNames: Set<string> | undefined;

  constructor(build: Build) {
    this.#build = build;
  }

  #withhold(path: UrlPath, from: number): void {
    const { assets } = this.#build;
    const asset = assets.served.get(path);
    if (!asset) return;
    assets.served.delete(path);
    this.#withheld.set(path, { asset: assets.hide(asset), from });
  }

  /** Withholds the files in a page's own folder. */
  withholdFilesOf(page: Document, from: number): void {
    const start = page.file.lastIndexOf("/") + 1;
    for (const file of page.assets) {
      const path = page.path + file.slice(start);
      // A page's folder may hold another page's, and then the later date counts.
      const known = this.#withheld.get(path);
      if (known) known.from = Math.max(known.from, from);
      else this.#withhold(path, from);
    }
  }

  /** Withholds the resized images that a rehearsed edition uses and the first one does not. */
  withholdResized(draft: Draft): void {
    this.#first ??= draft;
    const resized = [...this.#build.assets.served.keys()].filter((path) =>
      path.startsWith("/processed_images/"),
    );
    if (draft !== this.#first && resized.length > 0) {
      this.#publicNames ??= resizedNamesIn(this.#first);
      const used = resizedNamesIn(draft).difference(this.#publicNames);
      for (const path of resized) {
        if (path.match(RESIZED_NAME)?.some((name) => used.has(name)))
          this.#withhold(path, draft.from);
      }
    }
    this.release(draft);
  }

  /** Gives an edition a route to each withheld file whose time has come. */
  release({ from: moment, routes }: Draft): void {
    for (const [path, { asset, from }] of this.#withheld) {
      if (from > moment) continue;
      for (const spelling of [path, path.replace(/\/index\.html$/, "/")]) {
        routes.set(spelling, { kind: "file", asset, isGenerated: false });
      }
    }
  }
}
