import type { RenderInput } from "../input.ts";
import type { Filters, Functions } from "./index.ts";

export function themeFunctions(_input: RenderInput): Functions {
  return {};
}

export function themeFilters(_input: RenderInput): Filters {
  return {};
}
