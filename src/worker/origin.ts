// Pages are rendered for `base_url`. On any other host, their links are moved to that host.
import { UNSET_BASE_URL } from "../site/paths.ts";

/** These name a page for good, on whichever host it is read. */
const IDENTIFIERS =
  '<link\\b[^>]*\\brel=["\']?canonical[^>]*>|<meta\\b[^>]*og:url[^>]*>|<(?:id|guid)\\b[^>]*>[^<]*|"id":\\s*"[^"]*"';

export function originOf(baseUrl: string): string | undefined {
  return /^https?:\/\/[^/]+/.exec(baseUrl)?.[0];
}

export function isCanonicalHost(baseUrl: string, url: URL): boolean {
  const origin = originOf(baseUrl);
  return !origin || origin === UNSET_BASE_URL || URL.parse(origin)?.host === url.host;
}

/** A function that moves text to the request's origin, or undefined if it is there already. */
export function originRewriter(baseUrl: string, url: URL): ((text: string) => string) | undefined {
  const origin = originOf(baseUrl);
  const isUnset = origin === UNSET_BASE_URL;
  if (!origin || (!isUnset && isCanonicalHost(baseUrl, url))) return undefined;
  // A host is the client's own text, so one that could break out of an attribute is not written.
  if (!/^https?:\/\/[\w.:[\]-]+$/.test(url.origin)) return undefined;
  const [scheme, host = ""] = origin.split("//");
  const literal = host.replace(/\W/g, "\\$&");
  const link = `${scheme}(/|&#x2F;|&amp;#x2F;|\\\\/)\\1${literal}(?![\\w-]|[.:]\\w)`;
  const pattern = new RegExp(isUnset ? link : `${link}|${IDENTIFIERS}`, "g");
  return (text) =>
    text.replace(pattern, (match, slash: string | undefined) =>
      slash === undefined ? match : `${url.protocol}${slash}${slash}${url.host}`,
    );
}

/** Rewrites a stream, holding back the end of each chunk in case a link is cut there. */
export function rewriteStream(
  body: ReadableStream,
  rewrite: (text: string) => string,
): ReadableStream {
  let held = "";
  const transform = new TransformStream<string, string>({
    transform(chunk, controller) {
      const text = held + chunk;
      const tag = text.lastIndexOf("<");
      const cut =
        tag >= 0 && text.length - tag < 4096
          ? tag
          : Math.max(0, text.lastIndexOf(","), text.lastIndexOf("\n"));
      controller.enqueue(rewrite(text.slice(0, cut)));
      held = text.slice(cut);
    },
    flush: (controller) => controller.enqueue(rewrite(held)),
  });
  return body
    .pipeThrough(new TextDecoderStream())
    .pipeThrough(transform)
    .pipeThrough(new TextEncoderStream());
}
