// TOML, YAML and JSON as template values.
import { parse as parseTomlText, TomlDate, TomlError } from "smol-toml";
import { parse as parseYamlText, YAMLError } from "yaml";
import {
  compareBytes,
  entriesOf,
  float,
  integer,
  isTable,
  member,
  type Table,
  table,
  type Value,
} from "../tera/value.ts";

const MAX_DEPTH = 100;

/** Text that could not be parsed. The offset counts from the start of that text. */
export class DataError extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** Converts a parser's output, in which integers are bigints and every number is a float. */
function toValue(parsed: unknown, depth: number): Value {
  if (depth > MAX_DEPTH) throw new DataError(`values are nested more than ${MAX_DEPTH} deep`, 0);
  const convert = (item: unknown): Value => toValue(item, depth + 1);
  if (typeof parsed === "bigint") return integer(parsed);
  if (typeof parsed === "number") return float(parsed);
  if (typeof parsed === "string" || typeof parsed === "boolean") return parsed;
  if (parsed instanceof Date) return parsed.toISOString().replace(".000", "");
  if (Array.isArray(parsed)) return parsed.map(convert);
  if (parsed instanceof Map) return table([...parsed].map(([k, v]) => [String(k), convert(v)]));
  if (typeof parsed !== "object" || parsed === null) return null;
  const entries = Object.entries(parsed).sort(([a], [b]) => compareBytes(a, b));
  return table(entries.map(([key, item]) => [key, convert(item)]));
}

/** The parser rolls 30 February over into March, so impossible days are caught in the text. */
function checkDays(text: string): void {
  for (const match of text.matchAll(/^[^"'#\n]*?=[ \t]*(\d{4}-\d\d-(?:29|3[01]))/gm)) {
    const day = match[1] ?? "";
    const date = new TomlDate(day);
    if (date.isValid() && date.toISOString() === day) continue;
    throw new DataError(
      `there is no such day as ${day}`,
      match.index + match[0].length - day.length,
    );
  }
}

export function parseToml(text: string): Table {
  try {
    const parsed = parseTomlText(text, { integersAsBigInt: true, maxDepth: MAX_DEPTH });
    checkDays(text);
    return toValue(parsed, 0) as Table;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const linesBefore = text.split("\n").slice(0, error.line - 1);
    const offset = linesBefore.reduce((sum, line) => sum + line.length + 1, error.column - 1);
    const cause = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    throw new DataError(`invalid TOML: ${cause}`, offset);
  }
}

export function parseYaml(text: string, format = "YAML"): Value {
  const options = { intAsBigInt: true, mapAsMap: true, merge: true, prettyErrors: false };
  try {
    const uniqueKeys = format === "YAML";
    return toValue(parseYamlText(text, { ...options, uniqueKeys, logLevel: "error" }), 0);
  } catch (error) {
    if (error instanceof DataError || !(error instanceof Error)) throw error;
    const offset = error instanceof YAMLError ? error.pos[0] : 0;
    throw new DataError(`invalid ${format}: ${error.message}`, offset);
  }
}

/** `JSON.parse` would reorder numeric keys and turn 2.0 into 2, so those texts are read as YAML. */
export function parseJson(text: string): Value {
  let parsed: Value;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    throw new DataError(
      `invalid JSON: ${message}`,
      Number(/position (\d+)/.exec(message)?.[1] ?? 0),
    );
  }
  const isDelicate = /"(\d+|\$[^"]*)"\s*:|[:,[]\s*-?(\d+\.0+\b|\d{16})/.test(text);
  return isDelicate ? parseYaml(text.replaceAll("\t", " "), "JSON") : parsed;
}

/** Lays `over` on `base`. Tables merge key by key; anything else is replaced. */
export function mergeTables(base: Table, over: Table): Table {
  const merged = new Map(entriesOf(base));
  for (const [key, value] of entriesOf(over)) {
    const under = member(base, key);
    merged.set(key, isTable(under) && isTable(value) ? mergeTables(under, value) : value);
  }
  return table([...merged].sort(([a], [b]) => compareBytes(a, b)));
}
