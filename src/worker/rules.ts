// `_headers` and `_redirects`, with Cloudflare's patterns: `*` and `:name`.
import type { HeaderRule, RedirectRule } from "../render/release.ts";

const compiled = new Map<string, RegExp>();

function compile(pattern: string): RegExp {
  const names = new Set<string>();
  const source = pattern.replace(/\*|:[A-Za-z]\w*|[^\w/]/g, (piece) => {
    if (piece !== "*" && piece.length === 1) return `\\${piece}`;
    const name = piece === "*" ? "splat" : piece.slice(1);
    const body = piece === "*" ? ".*" : "[^/]+";
    return names.has(name) ? body : `(?<${names.add(name) && name}>${body})`;
  });
  return new RegExp(`^${source}$`);
}

/** If the URL matches, a function that fills the pattern's placeholders into a text. */
function match(pattern: string, url: URL): ((text: string) => string) | undefined {
  const bare = pattern.replace(/^https?:\/\//, "");
  const regex = compiled.get(bare) ?? compile(bare.replace(/[^\0-\x7f]+/g, encodeURI));
  compiled.set(bare, regex);
  const found = regex.exec(bare === pattern ? url.pathname : url.hostname + url.pathname);
  if (!found) return undefined;
  return (text) =>
    text.replace(/:([A-Za-z]\w*)/g, (written, name) => found.groups?.[name] ?? written);
}

export function findRedirect(rules: RedirectRule[], url: URL): RedirectRule | undefined {
  for (const rule of rules) {
    const fill = match(rule.pattern, url);
    // A placeholder must not turn a path on this site into `//another.host`.
    if (fill)
      return {
        ...rule,
        to: rule.to.startsWith("//") ? fill(rule.to) : fill(rule.to).replace(/^\/+/, "/"),
      };
  }
  return undefined;
}

/** A rule replaces our own value for a header. Two rules for one header are joined. */
export function applyHeaderRules(rules: HeaderRule[], url: URL, headers: Headers): void {
  const seen = new Set<string>();
  for (const { pattern, set, remove } of rules) {
    const fill = match(pattern, url);
    if (!fill) continue;
    for (const name of remove) headers.delete(name);
    for (const [name, value] of set) {
      if (!seen.has(name.toLowerCase())) headers.delete(name);
      seen.add(name.toLowerCase());
      headers.append(name, fill(value));
    }
  }
}
