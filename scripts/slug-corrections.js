// Rewrites src/tera/slug-corrections.json: each character for which Zola's slug is not the one
// that the unidecode package gives. Run it as `ZOLA=/path/to/zola node scripts/slug-corrections.js`.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import unidecode from "unidecode";

/** Living scripts, symbols, common Han characters, presentation forms and emoji. */
const RANGES = [
  [0xa0, 0x10ff],
  [0x1e00, 0x27bf],
  [0x2b00, 0x2bff],
  [0x3000, 0x33ff],
  [0x4e00, 0x9fff],
  [0xfe00, 0xffef],
  [0x1f000, 0x1faff],
];

const characters = RANGES.flatMap(([first, last]) =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index)),
).filter((character) => /\p{Assigned}/u.test(character));

const site = mkdtempSync(join(tmpdir(), "slugs-"));
for (const folder of ["content", "templates"]) mkdirSync(join(site, folder));
writeFileSync(join(site, "config.toml"), 'base_url = "https://example.com"');
writeFileSync(join(site, "all.json"), JSON.stringify(characters));
writeFileSync(
  join(site, "templates/index.html"),
  '{% for c in load_data(path="all.json") %}{{ "0" ~ c ~ "0" | slugify }}\n{% endfor %}',
);
execFileSync(process.env.ZOLA ?? "zola", ["build"], { cwd: site });
const slugs = readFileSync(join(site, "public/index.html"), "utf8").split("\n");
rmSync(site, { recursive: true });

const corrections = characters.flatMap((character, index) => {
  const ours = unidecode(character, "-")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-");
  const theirs = slugs[index].slice(1, -1);
  return ours === theirs ? [] : [[character, theirs]];
});
writeFileSync(
  "src/tera/slug-corrections.json",
  `${JSON.stringify(Object.fromEntries(corrections))}\n`,
);
