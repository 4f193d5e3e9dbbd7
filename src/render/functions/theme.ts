// What the built-in theme's templates use beside Zola's functions, and `offline()` for any theme.
import { type Arguments, onString } from "../../tera/arguments.ts";
import { member, type Value } from "../../tera/value.ts";
import type { RenderInput } from "../input.ts";
import { basePathOf } from "../release.ts";
import { absoluteUrls, accessible, placeSeries, withoutSidenotes } from "../theme/content.ts";
import { themeRecord } from "../theme/records.ts";
import { pageView, readFields, readList } from "../views.ts";
import { langOf } from "./content.ts";
import type { Filters, Functions } from "./index.ts";

export function themeFunctions(input: RenderInput): Functions {
  const { store, info } = input;
  const lang = (args: Arguments): string => langOf(input, args);
  const pages = (name: string): Value => readList(store, name).map((file) => pageView(store, file));
  return {
    get_navigation: (args) => readFields(store, themeRecord.navigation(lang(args))),
    get_recent: (args) => pages(themeRecord.recent(lang(args))),
    get_unlinked: (args) => pages(themeRecord.unlinked(lang(args))),
    get_archive: (args) =>
      store.get(themeRecord.archive(lang(args), args.integer("number", 1))) ?? { years: [] },
    get_outline: (args) => readFields(store, themeRecord.outline(args.string("path"))),
    get_series: (args) => pages(themeRecord.series(args.string("path"))),
    theme_asset(args) {
      const path = member(info.features.themeAssets, args.string("name"));
      return path ? basePathOf(info.baseUrl) + path : "";
    },
    offline: () => member(info.features.offline, "head") ?? "",
  };
}

export function themeFilters(_input: RenderInput): Filters {
  return {
    absolute_urls: onString((html, args) => absoluteUrls(html, args.string("base"))),
    accessible: onString((html, args) => accessible(html, args.string("task", "Task"))),
    without_sidenotes: onString(withoutSidenotes),
    place_series: onString((html, args) =>
      placeSeries(html, args.string("intro"), args.string("outro")),
    ),
  };
}
