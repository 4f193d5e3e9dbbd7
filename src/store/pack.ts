// The pack format. A pack is `selvedge-pack 1`, a line break, and then, deflated and in base 64,
// one line for each record: its name as JSON, a tab, and its value. It is text because KV's bulk
// read returns nothing else.
import type { Value } from "../tera/value.ts";
import { decodeValue, digest, hashName } from "./encoding.ts";

export const PACK_VERSION = 1;
export const PACK_HEADER = `selvedge-pack ${PACK_VERSION}\n`;
/** Packs can be refilled from the Worker's own copy, so they expire and need no clean-up. */
export const PACK_TTL_SECONDS = 90 * 24 * 3600;

/** A binary tree over the bits of a name's hash. A leaf is a pack's KV key, or null if empty. */
export type PackTree = string | null | [PackTree, PackTree];
export type Shelf = "small" | "list" | "body" | "search";
export type PackIndex = Record<Shelf, PackTree>;

/** Records of one size and use are packed together, so that a listing loads no bodies. */
export function shelfOf(name: string): Shelf {
  if (name.startsWith("body:") || name.startsWith("call:")) return "body";
  if (name.startsWith("search:")) return "search";
  return name.startsWith("list:") ? "list" : "small";
}

/** The key of the one pack that can hold a record. */
export function packKeyOf(index: PackIndex, name: string): string | null {
  let tree = index[shelfOf(name)];
  for (let bits = hashName(name); Array.isArray(tree); bits >>>= 1) tree = tree[bits & 1 ? 1 : 0];
  return tree;
}

export function packKey(hash: string): string {
  return `pack-${hash}`;
}

export class Pack {
  /** Characters held, for the isolate's budget. */
  readonly size: number;
  readonly #encoded = new Map<string, string>();
  readonly #decoded = new Map<string, Value>();

  constructor(lines: string) {
    this.size = lines.length;
    for (const line of lines.split("\n")) {
      const tab = line.indexOf("\t");
      this.#encoded.set(JSON.parse(line.slice(0, tab)), line.slice(tab + 1));
    }
  }

  /** Opens a stored pack. One that does not match its key gives undefined. */
  static async open(key: string, stored: string): Promise<Pack | undefined> {
    if (!stored.startsWith(PACK_HEADER) || packKey(await digest(stored)) !== key) return undefined;
    const binary = atob(stored.slice(PACK_HEADER.length));
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
    return new Pack(await new Response(stream).text());
  }

  get(name: string): Value | undefined {
    if (!this.#decoded.has(name)) {
      const json = this.#encoded.get(name);
      if (json === undefined) return undefined;
      this.#decoded.set(name, decodeValue(json));
    }
    return this.#decoded.get(name);
  }
}
