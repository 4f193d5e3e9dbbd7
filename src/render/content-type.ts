import mime from "mime/lite";
import type { Route } from "../site/route.ts";

function feedType(path: string): string | undefined {
  if (path.endsWith("atom.xml")) return "application/atom+xml";
  if (path.endsWith("rss.xml")) return "application/rss+xml";
  return path.endsWith(".json") ? "application/feed+json" : undefined;
}

export function contentTypeOf(path: string, route?: Route): string {
  const feed = route?.kind === "feed" ? feedType(path) : undefined;
  const type = path.endsWith("/") ? "text/html" : (feed ?? mime.getType(path) ?? "text/plain");
  return /^text\/|json$|xml$/.test(type) ? `${type}; charset=utf-8` : type;
}
