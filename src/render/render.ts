import type { UrlPath } from "../site/paths.ts";
import type { RenderedRoute } from "../site/route.ts";
import { renderTemplate } from "../tera/scope.ts";
import type { Fields } from "../tera/value.ts";
import { routeContext } from "./context.ts";
import { environmentFor } from "./functions/index.ts";
import { configOf, type RenderInput } from "./input.ts";
import { minifyHtml } from "./minify.ts";

/** Characters that no XML document may hold, even as a reference. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function renderRoute(input: RenderInput, route: RenderedRoute, path: UrlPath): string {
  const context = routeContext(input, route, path);
  const body = renderTemplate(environmentFor(input, path), route.template, context);
  if (/\.(xml|atom|rss|svg)$/.test(path)) return body.replace(NOT_XML, "");
  return input.info.minifyHtml && /(\/|\.html)$/.test(path) ? minifyHtml(body) : body;
}

/** Renders a template that is not a route: a shortcode, or a view that depends on the request. */
export function renderView(
  input: RenderInput,
  template: string,
  lang: string,
  variables: Fields,
): string {
  const context = { ...variables, config: configOf(input, lang), lang };
  return renderTemplate(environmentFor(input, template), template, context);
}
