import type { Build, Draft } from "./context.ts";
import { startDraft } from "./edition.ts";

/** A draft of the site for each moment at which it changes, oldest first. */
export function draftEditions(build: Build): Draft[] {
  return [startDraft(build, build.documents, 0)];
}
