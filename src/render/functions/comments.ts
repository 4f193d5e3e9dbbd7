import type { RenderInput } from "../input.ts";
import type { Functions } from "./index.ts";

export function commentFunctions(_input: RenderInput): Functions {
  return {};
}
