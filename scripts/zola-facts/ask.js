import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** What Zola (the binary in ZOLA) prints for a template, once for each `item`. */
export function askZola(template, items) {
  const site = mkdtempSync(join(tmpdir(), "zola-facts-"));
  for (const folder of ["content", "templates"]) mkdirSync(join(site, folder));
  writeFileSync(join(site, "config.toml"), 'base_url = "https://example.com"');
  writeFileSync(join(site, "items.json"), JSON.stringify(items));
  writeFileSync(
    join(site, "templates/index.html"),
    `{% for item in load_data(path="items.json") %}${template}\n{% endfor %}`,
  );
  execFileSync(process.env.ZOLA ?? "zola", ["build"], { cwd: site });
  const lines = readFileSync(join(site, "public/index.html"), "utf8").split("\n");
  rmSync(site, { recursive: true });
  return lines;
}
