import type { AddRoutes } from "../features.ts";

export const searchRoutes: AddRoutes[] = [];
