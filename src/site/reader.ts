import {
  describe,
  entriesOf,
  isInteger,
  isTable,
  keysOf,
  member,
  type Table,
  type Value,
} from "../tera/value.ts";
import { type Faults, type Place, placeAt, type SourceFile, suggest } from "./fault.ts";

/** Reads typed values from settings or front matter. A wrong one is reported at its line. */
export class Reader {
  readonly values: Table;
  readonly #sources: SourceFile[];
  readonly #faults: Faults;
  readonly #path: string[];
  readonly #asked = new Set<string>();

  constructor(values: Table, sources: SourceFile[], faults: Faults, path: string[] = []) {
    this.values = values;
    this.#sources = sources;
    this.#faults = faults;
    this.#path = path;
  }

  /** Parsers keep no positions, so the key is looked for in the text, the last file first. */
  placeOf(key: string): Place {
    const literal = (text: string): string => text.replace(/[^\w]/g, "\\$&");
    const pattern = new RegExp(`(?<![\\w-])${literal(key)}["']?[ \\t]*[=:\\].]`, "i");
    for (const source of this.#sources.toReversed()) {
      const text = source.text.replace(/^[ \t]*#.*/gm, (comment) => " ".repeat(comment.length));
      const from = Math.max(0, text.indexOf(this.#path.at(-1) ?? ""));
      const index = text.slice(from).search(pattern);
      if (index >= 0) return placeAt(source, from + index);
    }
    return { file: this.#sources[0]?.name ?? "settings" };
  }

  error(key: string, problem: string, hint?: string): void {
    this.#faults.error(this.placeOf(key), `\`${[...this.#path, key].join(".")}\` ${problem}`, hint);
  }

  warn(key: string, problem: string, hint?: string): void {
    this.#faults.warn(this.placeOf(key), `\`${[...this.#path, key].join(".")}\` ${problem}`, hint);
  }

  /** A key left empty counts as absent. */
  value(key: string): Value | undefined {
    this.#asked.add(key);
    return member(this.values, key) ?? undefined;
  }

  #typed<T extends Value>(key: string, wanted: string, is: (v: Value) => v is T): T | undefined {
    const value = this.value(key);
    if (value === undefined || is(value)) return value;
    this.error(key, `must be ${wanted}, not ${describe(value)}`);
    return undefined;
  }

  string(key: string): string | undefined {
    return this.#typed(key, "text", (value) => typeof value === "string");
  }

  boolean(key: string, fallback: boolean): boolean {
    return this.#typed(key, "true or false", (value) => typeof value === "boolean") ?? fallback;
  }

  count(key: string): number | undefined {
    const isCount = (value: Value): value is number => isInteger(value) && value >= 0;
    const count = this.#typed(key, "a whole number, 0 or more", isCount);
    return count === undefined ? undefined : Number(count);
  }

  strings(key: string): string[] | undefined {
    const isList = (value: Value): value is string[] =>
      Array.isArray(value) && value.every((item) => typeof item === "string");
    return this.#typed(key, "a list of texts", isList);
  }

  choice<const T extends string>(key: string, choices: readonly T[], fallback: T): T {
    const value = this.string(key) ?? fallback;
    const chosen = choices.find((choice) => choice === value);
    if (!chosen) this.error(key, `must be one of ${choices.join(", ")}`, suggest(value, choices));
    return chosen ?? fallback;
  }

  /** A table inside this one, empty if absent. */
  table(key: string): Reader {
    return this.#inner(key, this.#typed(key, "a table", isTable) ?? {});
  }

  tables(key: string): Reader[] {
    const isList = (value: Value): value is Table[] => Array.isArray(value) && value.every(isTable);
    return (this.#typed(key, "a list of tables", isList) ?? []).map((t) => this.#inner(key, t));
  }

  #inner(key: string, values: Table): Reader {
    return new Reader(values, this.#sources, this.#faults, [...this.#path, key]);
  }

  keys(): string[] {
    return keysOf(this.values);
  }

  /** The entries that nothing has asked for. */
  unread(): [string, Value][] {
    return entriesOf(this.values).filter(([key]) => !this.#asked.has(key));
  }

  warnOfUnread(): void {
    for (const [key] of this.unread()) {
      this.warn(key, "is not a known key, and is ignored", suggest(key, this.#asked));
    }
  }
}
