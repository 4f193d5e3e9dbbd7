import { styleText } from "node:util";
import { type Fault, formatFault } from "../site/fault.ts";

/** A mistake of the user's that is not in a file. It is shown without a stack trace. */
export class UserError extends Error {}

export function printFaults(faults: Fault[]): void {
  for (const fault of faults.toSorted((a, b) => Number(a.isError) - Number(b.isError))) {
    const colour = (label: string): string =>
      styleText(fault.isError ? "red" : "yellow", label, { stream: process.stderr });
    console.error(formatFault(fault).replace(/^\w+/, colour));
  }
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}
