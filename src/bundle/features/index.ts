import type { Feature } from "../context.ts";
import { COMMENT_FEATURES } from "./comments/index.ts";
import { LONG_FORM_FEATURES } from "./long-form/index.ts";
import { NOTES_FEATURES } from "./notes/index.ts";
import { oldConfigVariables } from "./old-settings.ts";
import { THEME_FEATURES } from "./theme/index.ts";
import { themeSearchIndex } from "./zola-search.ts";

/** In the order that their hooks run. */
export const FEATURES: Feature[] = [
  oldConfigVariables,
  ...NOTES_FEATURES,
  ...LONG_FORM_FEATURES,
  ...COMMENT_FEATURES,
  themeSearchIndex,
  ...THEME_FEATURES,
];
