import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Exception } from "sass";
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

async function compile(path: string, build: Build): Promise<Compiled | undefined> {
  const sass = await import("sass");
  const { files, faults } = build;
  try {
    const { css, loadedUrls } = sass.compile(path, {
      style: "compressed",
      logger: sass.Logger.silent,
    });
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
