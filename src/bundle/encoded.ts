import type { Records } from "../site/records.ts";
import { encodeValue } from "../store/encoding.ts";
import type { Entry } from "../store/writer.ts";
import type { Value } from "../tera/value.ts";
import { hashOf } from "./hash.ts";

export interface HashedRecord extends Entry {
  hash: string;
}

/** Hashes of values that earlier builds or editions in this process have already encoded. */
const known = new WeakMap<object, Omit<HashedRecord, "name">>();

function measure(value: Value): Omit<HashedRecord, "name"> {
  const isObject = typeof value === "object" && value !== null;
  let facts = isObject ? known.get(value) : undefined;
  if (!facts) {
    const json = encodeValue(value);
    facts = { size: json.length, hash: hashOf(json) };
    if (isObject) known.set(value, facts);
  }
  return facts;
}

/** A record's size and hash. A missing record has them too, since its absence can matter. */
export function hashRecord(records: Records, name: string): HashedRecord {
  return { name, ...measure(records.get(name) ?? null) };
}
