import type { Feature } from "../../context.ts";

export const COMMENT_FEATURES: Feature[] = [];
