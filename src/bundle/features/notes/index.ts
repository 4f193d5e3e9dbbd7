import type { Feature } from "../../context.ts";

export const NOTES_FEATURES: Feature[] = [];
