import type { RenderInput } from "../input.ts";
import type { Functions } from "./index.ts";

/** The worker puts a page's thread here, after the page has been cached. */
export const THREAD_MARK = "<!--selvedge:comments-->";

export function commentFunctions({ info }: RenderInput): Functions {
  return { comments: () => (info.features.comments ? THREAD_MARK : "") };
}
