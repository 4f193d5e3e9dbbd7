import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { decodeValue, encodeValue, hashName } from "../store/encoding.ts";
import type { Value } from "../tera/value.ts";
import { engineStamp } from "./installation.ts";
import { writeAtomically } from "./write.ts";

/** An edit rewrites only the shards that it touches. */
const SHARDS = 32;
const NOTHING = Buffer.alloc(0);

interface Entry {
  value: unknown;
  /** Bytes kept beside the value, which cost nothing to load until they are decoded. */
  attachment: Buffer;
}

interface Shard {
  entries: Map<string, Entry>;
  used: Set<string>;
  isChanged: boolean;
}

function header(body: Buffer): string {
  return `${engineStamp()} ${crc32(body)}\n`;
}

/** A shard is a header line, a line of JSON with the entries, and then their attachments. */
function encodeShard(entries: Map<string, Entry>): Buffer {
  const index = [...entries].map(([key, { value, attachment }]) => [key, value, attachment.length]);
  const attachments = [...entries.values()].map(({ attachment }) => attachment);
  const body = Buffer.concat([Buffer.from(`${encodeValue(index as Value)}\n`), ...attachments]);
  return Buffer.concat([Buffer.from(header(body)), body]);
}

function decodeShard(bytes: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const start = bytes.indexOf("\n") + 1;
  if (bytes.toString("utf8", 0, start) !== header(bytes.subarray(start))) return entries;
  let offset = bytes.indexOf("\n", start) + 1;
  const index = decodeValue(bytes.toString("utf8", start, offset)) as [string, Value, number][];
  for (const [key, value, length] of index) {
    entries.set(key, { value, attachment: bytes.subarray(offset, offset + length) });
    offset += length;
  }
  return entries;
}

/**
 * Results kept between builds. Values are plain data or template values. A damaged file is treated
 * as empty, and when a shard changes it drops the entries that the build did not use.
 */
export class BuildCache {
  readonly folder: string;
  /** False under `check`, which writes nothing. */
  readonly isWritable: boolean;
  readonly #shards = new Map<string, Shard>();

  constructor(folder: string, isWritable = true) {
    this.folder = folder;
    this.isWritable = isWritable;
  }

  #load(file: string): Map<string, Entry> {
    try {
      return decodeShard(readFileSync(join(this.folder, file)));
    } catch {
      return new Map();
    }
  }

  #shard(kind: string, key: string): Shard {
    const file = `${kind}-${hashName(key) % SHARDS}`;
    let shard = this.#shards.get(file);
    if (!shard) {
      shard = { entries: this.#load(file), used: new Set(), isChanged: false };
      this.#shards.set(file, shard);
    }
    shard.used.add(key);
    return shard;
  }

  get<T>(kind: string, key: string): T | undefined {
    return this.#shard(kind, key).entries.get(key)?.value as T | undefined;
  }

  attachment(kind: string, key: string): Buffer {
    return this.#shard(kind, key).entries.get(key)?.attachment ?? NOTHING;
  }

  set<T>(kind: string, key: string, value: T, attachment: Buffer = NOTHING): T {
    const shard = this.#shard(kind, key);
    shard.entries.set(key, { value, attachment });
    shard.isChanged = true;
    return value;
  }

  /** The cached value for a key, made if it is missing. Callers must not change it. */
  async remember<T>(kind: string, key: string, make: () => T | Promise<T>): Promise<T> {
    return this.get<T>(kind, key) ?? this.set(kind, key, await make());
  }

  save(): void {
    for (const [file, shard] of this.#shards) {
      if (shard.isChanged) {
        shard.entries = new Map([...shard.entries].filter(([key]) => shard.used.has(key)));
        writeAtomically(join(this.folder, file), encodeShard(shard.entries));
      }
      shard.isChanged = false;
      shard.used.clear();
    }
  }
}
