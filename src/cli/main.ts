import { Command, CommanderError } from "commander";
import { VERSION } from "../bundle/installation.ts";
import { SiteError } from "../site/fault.ts";
import { addBuild } from "./build.ts";
import { addCheck } from "./check.ts";
import { addComments } from "./comments/index.ts";
import { addDev } from "./dev.ts";
import { addPreview } from "./preview.ts";
import { printFaults, UserError } from "./report.ts";

const COMMANDS = [addBuild, addCheck, addDev, addPreview, addComments];

/** Runs a command, and returns the exit status: 1 for a fault in the site, 2 for a wrong call. */
export async function main(argv: string[]): Promise<number> {
  const program = new Command("selvedge")
    .description("Serves a folder of Markdown from Cloudflare Workers.")
    .version(VERSION)
    .exitOverride();
  for (const add of COMMANDS) add(program);
  try {
    await program.parseAsync(argv);
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof SiteError) printFaults(error.faults);
    else if (error instanceof UserError) console.error(`error: ${error.message}`);
    else throw error;
    return 1;
  }
}
