import type { Feature } from "../../context.ts";

export const LONG_FORM_FEATURES: Feature[] = [];
