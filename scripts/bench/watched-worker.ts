import { Miniflare } from "miniflare";
import { localWorkerOptions } from "../../src/cli/local-worker.ts";

/** Wraps the real worker, to fill its KV and to report each request's KV traffic in headers. */
const WRAPPER = `
import worker from "./worker.js";
export * from "./worker.js";
export default {
  async fetch(request, env, context) {
    if (request.method === "PUT") {
      for (const [key, text] of await request.json()) await env.CONTENT.put(key, text);
      return new Response();
    }
    const faults = request.headers.get("x-faults") ?? "";
    const broken = () => Promise.reject(new Error("unavailable"));
    let trips = 0, open = 0, bytes = 0;
    async function get(...args) {
      if (open++ === 0) trips++;
      const found = await env.CONTENT.get(...args);
      open--;
      for (const text of found instanceof Map ? found.values() : [found]) bytes += text?.length ?? 0;
      return found;
    }
    const CONTENT = faults.includes("kv") ? { get: broken, put: broken } : { get, put: (...args) => env.CONTENT.put(...args) };
    const ASSETS = faults.includes("assets") ? { fetch: broken } : env.ASSETS;
    const response = await worker.fetch(request, { ...env, CONTENT, ASSETS }, context);
    const watched = new Response(response.body, response);
    watched.headers.set("x-trips", trips);
    watched.headers.set("x-bytes", bytes);
    return watched;
  },
};`;

export interface Traffic {
  status: number;
  text: string;
  trips: number;
  bytes: number;
  milliseconds: number;
}

/** A built site on workerd, for the benchmark and for tests that count reads. */
export class WatchedWorker {
  readonly #root: string;
  readonly #worker: Miniflare;
  #restarts = 0;

  constructor(root: string) {
    this.#root = root;
    this.#worker = new Miniflare(this.#options());
  }

  #options(): ReturnType<typeof localWorkerOptions> {
    const options = localWorkerOptions(this.#root, 0);
    const manifest = options.workers[0]?.config.manifest;
    if (!manifest) throw new Error("the worker has no modules");
    manifest.modules["watch.js"] = { type: "esm", contents: `${WRAPPER}// ${this.#restarts++}` };
    manifest.mainModule = "watch.js";
    return options;
  }

  async fill(entries: Iterable<[string, string]>): Promise<void> {
    const batches = Map.groupBy(entries, (_, index) => Math.floor(index / 50));
    for (const batch of batches.values()) {
      const response = await this.#worker.dispatchFetch("http://fill.invalid/", {
        method: "PUT",
        body: JSON.stringify(batch),
      });
      await response.text();
    }
  }

  /** Starts a new isolate, with nothing in memory. KV keeps its entries. */
  async restart(): Promise<void> {
    await this.#worker.setOptions(this.#options());
    await this.fill([["warm-up", "opens the KV simulator"]]);
  }

  /** `faults` may name "kv" or "assets", to make that binding fail. */
  async get(url: string, faults = ""): Promise<Traffic> {
    const start = performance.now();
    const response = await this.#worker.dispatchFetch(url, { headers: { "x-faults": faults } });
    const text = await response.text();
    const [trips = 0, bytes = 0] = ["x-trips", "x-bytes"].map((name) =>
      Number(response.headers.get(name)),
    );
    return { status: response.status, text, trips, bytes, milliseconds: performance.now() - start };
  }

  stop(): Promise<void> {
    return this.#worker.dispose();
  }
}
