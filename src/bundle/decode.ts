import type { Faults } from "../site/fault.ts";

/** A text file's bytes as text with `\n` line ends. */
export function decodeText(bytes: Buffer, _name: string, _faults: Faults): string {
  return bytes
    .toString("utf8")
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n");
}
