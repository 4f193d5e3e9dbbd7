// The runtime that a release's generated entry point imports.
import type { Release } from "../render/release.ts";
import { decodeValue } from "../store/encoding.ts";
import type { TemplateSet } from "../tera/templates.ts";
import { createApp } from "./app.ts";
import type { Bindings } from "./env.ts";
import { ServedSite } from "./site.ts";

export { Comments } from "./comments/object.ts";

export function createWorker(release: string, templates: TemplateSet): ExportedHandler<Bindings> {
  return { fetch: createApp(new ServedSite(decodeValue(release) as Release, templates)).fetch };
}
