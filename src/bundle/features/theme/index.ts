import type { Feature } from "../../context.ts";

export const THEME_FEATURES: Feature[] = [];
