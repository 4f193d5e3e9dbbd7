import matter from "gray-matter";
import { isTable, type Table } from "../tera/value.ts";
import { DataError, parseToml, parseYaml } from "./data.ts";
import { type Faults, placeAt, type SourceFile } from "./fault.ts";

export interface SplitFile {
  values: Table;
  body: string;
  /** Where the body starts in the file's text. */
  bodyOffset: number;
}

const OPENING = /^\s*(\+\+\+|---)([^\s+-]*)[ \t]*\n/;

function parseBlock(block: string, fence: string): Table {
  const parse = (text: string): object => {
    const values = fence === "+++" ? parseToml(text) : (parseYaml(text) ?? {});
    if (!isTable(values)) throw new DataError("front matter must be keys with values", 0);
    return { values };
  };
  // gray-matter would otherwise use its own engines, one of which runs JavaScript.
  const options = { language: "ours", engines: { ours: parse }, delimiters: "\0" };
  return matter(`\0\n${block}\n\0`, options).data.values ?? {};
}

/** Splits a content file into front matter and Markdown. A fault is reported, and gives undefined. */
export function splitFrontMatter(file: SourceFile, faults: Faults): SplitFile | undefined {
  const opening = OPENING.exec(file.text);
  if (!opening) return { values: {}, body: file.text, bodyOffset: 0 };
  const [{ length: start }, fence = "", language] = opening;
  const closing = new RegExp(`${fence === "+++" ? "\\+{3}" : "^---"}[ \\t]*(\\n|$(?![^]))`, "m");
  const end = closing.exec(file.text.slice(start));
  try {
    if (language) throw new DataError(`front matter is TOML or YAML, not \`${language}\``, -start);
    if (!end) throw new DataError(`the front matter is never closed with \`${fence}\``, -start);
    const values = parseBlock(file.text.slice(start, start + end.index), fence);
    const bodyOffset = start + end.index + end[0].length;
    return { values, body: file.text.slice(bodyOffset), bodyOffset };
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    // gray-matter hands the engine the line break after the fence too.
    faults.error(placeAt(file, Math.max(0, start + error.offset - 1)), error.message);
    return undefined;
  }
}
