#!/usr/bin/env node
// This file runs on any Node, so that an old one gets advice and not a syntax error.
import { existsSync } from "node:fs";
import module from "node:module";

const [major, minor] = process.versions.node.split(".").map(Number);
const isTooOld = major < 22 || (major === 22 && minor < 19);

const TOO_OLD = `error: Selvedge and Wrangler need Node 22.19 or later, and this is ${process.version}
  hint: run \`npm install --save-dev node@24\` in the site, and \`npx\` will use that Node`;

/** A checkout runs its source. The package has only the compiled code. */
function cliModule(name) {
  const source = new URL(`../src/cli/${name}.ts`, import.meta.url);
  const compiled = new URL(`../dist/cli/${name}.js`, import.meta.url);
  return !isTooOld && existsSync(source) ? source : compiled;
}

if (!isTooOld) {
  module.enableCompileCache?.();
  const { main } = await import(cliModule("main"));
  process.exitCode = await main(process.argv);
} else if (process.argv[2] === "init" && existsSync(cliModule("init/old-node"))) {
  const { initOnOldNode } = await import(cliModule("init/old-node"));
  process.exitCode = initOnOldNode(process.argv.slice(3));
} else {
  console.error(TOO_OLD);
  process.exitCode = 1;
}
