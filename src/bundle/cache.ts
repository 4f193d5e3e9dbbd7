import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { decodeValue, encodeValue, hashName } from "../store/encoding.ts";
import type { Value } from "../tera/value.ts";
import { engineStamp } from "./installation.ts";
import { writeAtomically } from "./write.ts";

/** An edit rewrites only the shards that it touches. */
const SHARDS = 32;

interface Shard {
  entries: Map<string, unknown>;
  used: Set<string>;
  isChanged: boolean;
}

function header(json: string | Buffer): string {
  return `${engineStamp()} ${crc32(json)}`;
}

/**
 * Results kept between builds. Values are plain data or template values. A damaged file is treated
 * as empty, and entries that a whole build did not use are dropped.
 */
export class BuildCache {
  readonly folder: string;
  /** False under `check`, which writes nothing. */
  readonly isWritable: boolean;
  readonly #shards = new Map<string, Shard>();

  constructor(folder: string, isWritable = true) {
    this.isWritable = isWritable;
    this.folder = folder;
  }

  #load(file: string): Map<string, unknown> {
    try {
      const bytes = readFileSync(join(this.folder, file));
      const json = bytes.subarray(bytes.indexOf("\n") + 1);
      if (bytes.toString("utf8", 0, bytes.indexOf("\n")) !== header(json)) return new Map();
      return new Map(decodeValue(json.toString()) as [string, Value][]);
    } catch {
      return new Map();
    }
  }

  #shard(kind: string, key: string): Shard {
    const file = `${kind}-${hashName(key) % SHARDS}`;
    const shard = this.#shards.get(file) ?? {
      entries: this.#load(file),
      used: new Set(),
      isChanged: false,
    };
    this.#shards.set(file, shard);
    shard.used.add(key);
    return shard;
  }

  get<T>(kind: string, key: string): T | undefined {
    return this.#shard(kind, key).entries.get(key) as T | undefined;
  }

  set<T>(kind: string, key: string, value: T): T {
    const shard = this.#shard(kind, key);
    shard.entries.set(key, value);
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
        const json = encodeValue([...shard.entries] as Value);
        writeAtomically(join(this.folder, file), `${header(json)}\n${json}`);
      }
      shard.isChanged = false;
      shard.used.clear();
    }
  }
}
