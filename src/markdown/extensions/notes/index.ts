import type { MarkdownExtension } from "../../types.ts";

export const NOTES_EXTENSIONS: MarkdownExtension[] = [];
