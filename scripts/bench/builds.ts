import { once } from "node:events";
import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import {
  freePort,
  median,
  type Run,
  repeat,
  report,
  SELVEDGE,
  start,
  timeCommand,
  ZOLA,
} from "./measure.ts";

const seconds = (runs: Run[]): number => median(runs.map((run) => run.seconds));
const megabytes = (runs: Run[]): number => median(runs.map((run) => run.megabytes));

function edit(root: string, text: string): void {
  appendFileSync(join(root, "content/blog/post-5.md"), `\n${text}\n`);
}

/** Builds from nothing with each tool in turn. Returns Zola's time. */
export async function coldBuilds(name: string, root: string, times: number): Promise<number> {
  const zola: Run[] = [];
  const ours = await repeat(times, async () => {
    if (ZOLA) zola.push(await timeCommand([ZOLA, "build"], root));
    for (const made of ["public", ".selvedge", "static/processed_images"]) {
      rmSync(join(root, made), { recursive: true, force: true });
    }
    return timeCommand([...SELVEDGE, "build"], root);
  });
  report(`Cold build, ${name}`, seconds(ours), "s", ["Zola", seconds(zola)]);
  report("  peak memory", megabytes(ours), "MB", ["Zola", megabytes(zola)]);
  return seconds(zola);
}

export async function rebuilds(name: string, root: string, zolaSeconds: number): Promise<void> {
  const runs = await repeat(5, (index) => {
    edit(root, `Edit ${index}.`);
    return timeCommand([...SELVEDGE, "build"], root);
  });
  report(`Build after an edit, ${name}`, seconds(runs), "s", ["Zola's build", zolaSeconds]);
}

async function waitFor(url: string, text: string): Promise<void> {
  const read = (): Promise<string> =>
    fetch(url)
      .then((response) => response.text())
      .catch(() => "");
  const deadline = Date.now() + 300_000;
  while (!(await read()).includes(text)) {
    if (Date.now() > deadline) throw new Error(`${url} never showed "${text}"`);
    await setTimeout(20);
  }
}

async function saveToVisible(command: string[], root: string): Promise<number> {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/blog/post-5/`;
  const server = start([...command, "--port", port], root);
  try {
    await waitFor(url, "minutes");
    const times = await repeat(3, async (index) => {
      await setTimeout(1500);
      const begun = performance.now();
      edit(root, `Saved${port}x${index}`);
      await waitFor(url, `Saved${port}x${index}`);
      return (performance.now() - begun) / 1000;
    });
    return median(times);
  } finally {
    server.kill("SIGINT");
    await once(server, "exit");
  }
}

export async function devEdits(name: string, root: string): Promise<void> {
  const zola = ZOLA ? await saveToVisible([ZOLA, "serve"], root) : Number.NaN;
  report(`Save to visible, ${name}`, await saveToVisible([...SELVEDGE, "dev"], root), "s", [
    "zola serve",
    zola,
  ]);
}
