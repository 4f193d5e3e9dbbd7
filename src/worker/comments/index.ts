import type { AddRoutes, PageFilter } from "../features.ts";

export const commentRoutes: AddRoutes[] = [];
export const commentFilters: PageFilter[] = [];
