import { compareBytes } from "../tera/value.ts";
import type { Page, Taxonomy, Term } from "./model.ts";
import { folderPath, slugOf, type UrlPath } from "./paths.ts";
import type { Settings } from "./settings.ts";
import { sortPages } from "./sorting.ts";

/** Spellings that share a slug are one term, under the spelling that sorts first. */
function collectTerms(pages: Page[], name: string, path: UrlPath, settings: Settings): Term[] {
  const slugs = new Map<string, string>();
  const terms = new Map<string, Term>();
  for (const page of pages) {
    for (const spelling of page.taxonomies.get(name) ?? []) {
      const slug = slugs.get(spelling) ?? slugOf(spelling, settings.slugs.taxonomies);
      slugs.set(spelling, slug);
      const term = terms.get(slug) ?? {
        name: spelling,
        slug,
        path: folderPath(path, slug),
        pages: [],
      };
      terms.set(slug, term);
      if (compareBytes(spelling, term.name) < 0) term.name = spelling;
      if (term.pages.at(-1) !== page) term.pages.push(page);
    }
  }
  for (const term of terms.values()) term.pages = sortPages(term.pages, "date").flat();
  return [...terms.values()].sort((a, b) => compareBytes(a.slug, b.slug));
}

export function collectTaxonomies(pages: Page[], settings: Settings): Taxonomy[] {
  return [...settings.languages].flatMap(([lang, language]) => {
    const prefix = lang === settings.defaultLanguage ? "" : lang;
    const own = pages.filter((page) => page.lang === lang);
    return language.taxonomies.map((taxonomy) => {
      const path = folderPath(prefix, settings.taxonomyRoot, taxonomy.slug);
      const terms = collectTerms(own, taxonomy.name, path, settings);
      return { settings: taxonomy, lang, path, terms };
    });
  });
}
