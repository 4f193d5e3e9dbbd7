import { statSync } from "node:fs";
import { join } from "node:path";
import { type BuiltSite, buildSite } from "../../bundle/build.ts";
import { SiteFiles } from "../../bundle/files.ts";
import { loadSettings } from "../../bundle/load-settings.ts";
import { withLock } from "../../bundle/lock.ts";
import { outputPaths } from "../../bundle/output.ts";
import { staticFiles } from "../../bundle/static-site.ts";
import { writeAtomically } from "../../bundle/write.ts";
import { Faults } from "../../site/fault.ts";
import { UNSET_BASE_URL } from "../../site/paths.ts";
import { describeSchedule } from "../build.ts";
import type { SiteOptions } from "../options.ts";
import { count, printFaults, printWarning, withProgress } from "../report.ts";
import { ExportFolder } from "./folder.ts";
import type { ExportOptions } from "./index.ts";
import { signatureOf } from "./sign.ts";

function lacksBaseUrl(options: SiteOptions): boolean {
  if (!statSync(options.root, { throwIfNoEntry: false })?.isDirectory()) return false;
  // The build reports whatever is wrong with the settings.
  const faults = new Faults();
  const { settings } = loadSettings(options, new SiteFiles(options.root, faults), faults);
  return settings.baseUrl === UNSET_BASE_URL;
}

async function buildStatic(options: SiteOptions): Promise<BuiltSite> {
  const built = await buildSite(options);
  const { folder } = outputPaths(built.build.files.root);
  await withLock(folder, () => {
    writeAtomically(join(folder, ".gitignore"), "*\n");
    built.build.cache.save();
  });
  return built;
}

async function writeSite(built: BuiltSite, folder: ExportFolder, key?: string): Promise<number> {
  const files = [...staticFiles(built)];
  const isSigned = (name: string): boolean => key !== undefined && /\.html?$/.test(name);
  const names = files.flatMap(([name]) => (isSigned(name) ? [name, `${name}.asc`] : name));
  folder.prepare(names);
  await withProgress("Writing files", async (show) => {
    for (const [index, [name, make]] of files.entries()) {
      if (index % 25 === 0) show(index, files.length);
      const data = make();
      folder.write(name, data);
      if (key && isSigned(name)) folder.write(`${name}.asc`, await signatureOf(data, key));
    }
  });
  return names.length;
}

export async function exportSite({ out, sign, ...options }: ExportOptions): Promise<void> {
  const folder = new ExportFolder(out, options.root);
  // A key that cannot sign is found before the folder is touched.
  if (sign !== undefined) await signatureOf("", sign);
  // No worker is there to put the reader's host into links.
  const isHostless = lacksBaseUrl(options);
  const baseUrl = isHostless ? "/" : options.baseUrl;
  const built = await withProgress("Building", () => buildStatic({ ...options, baseUrl }));
  printFaults(built.warnings);
  if (isHostless) {
    printWarning(`there is no base_url, so links start at /, which feed readers may not follow
  hint: pass --base-url https://example.com`);
  }
  console.log(`Exported ${count(await writeSite(built, folder, sign), "file")} to ${out}.`);
  const schedule = describeSchedule(built);
  if (schedule) console.log(`${schedule} Export again then.`);
}
