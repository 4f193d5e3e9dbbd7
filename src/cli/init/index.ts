import type { Command } from "commander";

export function addInit(program: Command): void {
  program
    .command("init")
    .description("write a new site, or the Workers files for an existing one")
    .argument("[dir]", "the site's folder", ".")
    .option("--no-install", "do not run `npm install`, even to add a newer Node")
    .action(async (dir: string, { install }: { install: boolean }) => {
      const { initSite } = await import("./site.ts");
      initSite(dir, { install, isNodeTooOld: false });
    });
}
