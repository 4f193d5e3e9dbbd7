import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { describe } from "vitest";
import { atEnd } from "./site.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((dir) => NAMES.map((name) => join(dir, name)));
export const CHROMIUM = process.env.CHROMIUM || onPath.find((path) => existsSync(path));

if (!CHROMIUM && process.env.REQUIRE_BROWSER) throw new Error("Chromium is required, but missing");

/** Like `describe`, but reported as skipped on a machine without Chromium. */
export const describeInBrowser = describe.skipIf(!CHROMIUM);

export async function launchBrowser() {
  const browser = await chromium.launch({
    executablePath: CHROMIUM,
    args: ["--disable-gpu", "--disable-quic"],
  });
  atEnd(() => browser.close());
  return browser;
}
