import type { Command } from "commander";
import type { BuiltSite } from "../bundle/build.ts";
import type { BuildOptions } from "../bundle/context.ts";
import { formatFault } from "../site/fault.ts";
import { type SiteOptions, withSiteOptions } from "./options.ts";
import { count, printFaults } from "./report.ts";

/** Builds the site and writes it to `.selvedge/`. */
export async function compile(options: BuildOptions): Promise<BuiltSite> {
  const { buildSite } = await import("../bundle/build.ts");
  const { writeOutput } = await import("../bundle/output.ts");
  const built = await buildSite(options);
  await writeOutput(built);
  return built;
}

export function describeBuild({ drafts: [draft] }: BuiltSite): string {
  return `${count(draft?.site.pages.length ?? 0, "page")} and ${count(draft?.routes.size ?? 0, "route")}`;
}

async function run(options: SiteOptions & { json?: boolean }): Promise<void> {
  const built = await compile(options);
  if (options.json) {
    const [draft] = built.drafts;
    const entries = Object.fromEntries([...built.packs].map(([key, text]) => [key, text.length]));
    const warnings = built.warnings.map(formatFault);
    console.log(
      JSON.stringify({
        pages: draft?.site.pages.length,
        routes: draft?.routes.size,
        entries,
        warnings,
      }),
    );
    return;
  }
  printFaults(built.warnings);
  console.log(`Built ${describeBuild(built)} in ${process.uptime().toFixed(1)} s.`);
}

export function addBuild(program: Command): void {
  withSiteOptions(program.command("build"))
    .description("compile the site into .selvedge/ under its root")
    .option("--json", "print the result as one JSON object")
    .action(run);
}
