// Finds the Markdown files of a site, and the files that belong to them.
import { join } from "node:path";
import { readDocuments } from "../site/documents.ts";
import type { ContentFile } from "../site/model.ts";
import { folderOf, nameOf } from "../site/paths.ts";
import { compareBytes } from "../tera/value.ts";
import type { Build } from "./context.ts";
import { ignoreTest } from "./globs.ts";

function isMarkdown(path: string): boolean {
  return path.endsWith(".md");
}

/** An `index.md` owns all that is under its folder, and an `_index.md` what lies beside it. */
function assetsOf(path: string, others: string[]): string[] {
  const folder = folderOf(path);
  if (/^_index\./.test(nameOf(path))) return others.filter((other) => folderOf(other) === folder);
  if (!/^index\./.test(nameOf(path)) || folder === "") return [];
  return others.filter((other) => other.startsWith(`${folder}/`));
}

export function loadContent(build: Build): void {
  const { files, settings, faults } = build;
  const folder = files.path("content");
  const paths = files.list(folder, ignoreTest(settings.ignoredContent, "content"));
  const others = paths
    .filter((path) => !isMarkdown(path))
    .sort((a, b) => compareBytes(a.toLowerCase(), b.toLowerCase()));
  const found = paths
    .filter((path) => isMarkdown(path) && !nameOf(path).startsWith("."))
    .map(
      (path): ContentFile => ({
        ...files.read(join(folder, path)),
        path,
        assets: assetsOf(path, others),
      }),
    );
  build.documents = readDocuments(found, settings, build.options.drafts ?? false, faults);
  for (const document of build.documents) {
    if (document.kind === "page" && !document.render) continue;
    const start = document.file.lastIndexOf("/") + 1;
    for (const asset of document.assets) {
      const path = document.path + asset.slice(start);
      // A file in `static` wins over a page's own.
      if (!build.assets.served.has(path))
        build.assets.served.set(path, { file: join(folder, asset) });
    }
  }
}
