// Writes dist/: the command line as JavaScript, and the worker's runtime as one module.
// Node does not strip types under node_modules, so an installed package cannot run the source.
import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
execSync("tsc --noCheck", { stdio: "inherit" });
const { bundleRuntime } = await import("../dist/bundle/installation.js");
writeFileSync("dist/runtime.js", await bundleRuntime());
