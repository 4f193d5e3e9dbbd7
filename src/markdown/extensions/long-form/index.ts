import type { MarkdownExtension } from "../../types.ts";

export const LONG_FORM_EXTENSIONS: MarkdownExtension[] = [];
