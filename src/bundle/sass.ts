import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { CompileResult, Exception } from "sass";
import type { Build } from "./context.ts";
import { hashOf } from "./hash.ts";

interface Compiled {
  css: string;
  /** Each file that was read, with its hash. */
  inputs: [string, string][];
}

function hashFile(path: string, build: Build): string {
  return build.files.isFile(path) ? hashOf(readFileSync(path)) : "";
}

/**
 * Zola's Sass ignores an `@extend` whose target is missing, and themes rely on that. An empty rule
 * for the target has the same effect here.
 */
function compileLeniently(sass: typeof import("sass"), path: string): CompileResult {
  const syntax = path.endsWith(".sass") ? "indented" : "scss";
  const options = {
    url: pathToFileURL(path),
    syntax,
    style: "compressed",
    logger: sass.Logger.silent,
  } as const;
  let source = readFileSync(path, "utf8").replace(/^\ufeff/, "");
  for (;;) {
    try {
      return sass.compileString(source, options);
    } catch (error) {
      const target = /Use "@extend (.+) !optional"/.exec((error as Exception).sassMessage)?.[1];
      const rule = `\n${target}${syntax === "scss" ? " {}" : ""}\n`;
      if (!target || source.includes(rule)) throw error;
      source += rule;
    }
  }
}

async function compile(path: string, build: Build): Promise<Compiled | undefined> {
  const sass = await import("sass");
  const { files, faults } = build;
  try {
    const { css, loadedUrls } = compileLeniently(sass, path);
    const inputs = loadedUrls.map((url) => fileURLToPath(url));
    const outside = inputs.find((input) => !files.isAllowed(input));
    if (!outside) return { css, inputs: inputs.map((input) => [input, hashFile(input, build)]) };
    faults.error(
      { file: files.nameOf(path) },
      `this loads ${files.nameOf(outside)}, which is outside the site's folder`,
    );
  } catch (error) {
    if (!(error instanceof sass.Exception)) throw error;
    const { span, sassMessage }: Exception = error;
    const file = files.nameOf(span.url ? fileURLToPath(span.url) : path);
    const excerpt = span.context?.split("\n")[0];
    faults.error(
      { file, line: span.start.line + 1, column: span.start.column + 1, excerpt },
      sassMessage,
    );
  }
  return undefined;
}

async function compileFolder(folder: string, build: Build): Promise<void> {
  const names = build.files.list(folder);
  for (const name of names.filter((n) => /\.s[ac]ss$/.test(n) && !/^[_.]/.test(basename(n)))) {
    const path = join(folder, name);
    // A new file can change which one an import finds, so the folder's listing is in the key.
    const key = hashOf([path, ...names].join("\n"));
    const cached = build.cache.get<Compiled>("sass", key);
    const isFresh = cached?.inputs.every(([input, hash]) => hashFile(input, build) === hash);
    const compiled = isFresh ? cached : await compile(path, build);
    if (!compiled) continue;
    if (!isFresh) build.cache.set("sass", key, compiled);
    build.assets.served.set(`/${name.replace(/s[ac]ss$/, "css")}`, { data: compiled.css });
  }
}

export async function compileSass(build: Build): Promise<void> {
  if (build.theme) await compileFolder(join(build.theme, "sass"), build);
  if (build.settings.compileSass) await compileFolder(build.files.path("sass"), build);
}
