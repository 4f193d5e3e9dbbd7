#!/usr/bin/env node
// This file runs on any Node, so that an old one gets advice and not a syntax error.
import { existsSync, readdirSync, statSync } from "node:fs";
import module from "node:module";

const [major, minor] = process.versions.node.split(".").map(Number);
const isTooOld = major < 22 || (major === 22 && minor < 19);

const TOO_OLD = `error: Selvedge and Wrangler need Node 22.19 or later, and this is ${process.version}
  hint: run \`npm install --save-dev node@24\` in the site, and \`npx\` will use that Node`;

const at = (path) => new URL(`../${path}`, import.meta.url);

/** The package has only compiled code. A checkout uses that too, unless its source is newer. */
function mainModule() {
  const [source, compiled] = [at("src/cli/main.ts"), at("dist/cli/main.js")];
  if (!existsSync(source)) return compiled;
  const compiledAt = statSync(at("dist/runtime.js"), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const isNewer = (path) => statSync(at(`src/${path}`)).mtimeMs > compiledAt;
  return readdirSync(at("src"), { recursive: true }).some(isNewer) ? source : compiled;
}

if (!isTooOld) {
  module.enableCompileCache?.();
  const { main } = await import(mainModule());
  process.exitCode = await main(process.argv);
} else if (process.argv[2] === "init" && existsSync(at("dist/cli/old-node.js"))) {
  const { initOnOldNode } = await import(at("dist/cli/old-node.js"));
  process.exitCode = initOnOldNode(process.argv.slice(3));
} else {
  console.error(TOO_OLD);
  process.exitCode = 1;
}
