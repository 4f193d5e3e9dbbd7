import type { Feature } from "../../context.ts";
import { BUILT_IN_THEME } from "../../installation.ts";
import { archive } from "./archive.ts";
import { themeAssets } from "./assets.ts";
import { excerpts } from "./excerpts.ts";
import { feedIds } from "./feed-ids.ts";
import { imageSizes } from "./images.ts";
import { navigation } from "./navigation.ts";
import { offline } from "./offline.ts";
import { readingOrder } from "./reading-order.ts";
import { search } from "./search.ts";
import { series } from "./series.ts";
import { strings } from "./strings.ts";

function builtInOnly(feature: Feature): Feature {
  return (build) => (build.theme === BUILT_IN_THEME ? feature(build) : {});
}

/** The menu links to pages that are added before it, and `offline` saves what all the others add. */
export const THEME_FEATURES: Feature[] = [
  imageSizes,
  search,
  ...[strings, themeAssets, excerpts, feedIds, readingOrder, series, archive, navigation].map(
    builtInOnly,
  ),
  offline,
];
