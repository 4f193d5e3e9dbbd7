// A line about each page, for listings and search engines, so that neither needs its body.
import { plainText } from "../../../markdown/plain-text.ts";
import type { Document } from "../../../site/model.ts";
import type { Feature } from "../../context.ts";

const LENGTH = 170;
const NOTE_MARKS = /<sup\b[^]*?<\/sup>|<annotation\b[^]*?<\/annotation>/g;

function excerptOf({ description, rendered }: Document): string {
  if (description) return description;
  const opening =
    rendered?.summary ?? /<p>(?!<(?:a|img) )[^]*?<\/p>/.exec(rendered?.html ?? "")?.[0];
  const text = plainText((opening ?? "").replace(NOTE_MARKS, "")).replace(/\s+/g, " ");
  if (text.length <= LENGTH) return text;
  const cut = text.slice(0, LENGTH).replace(/[,;:.]? \S{0,30}$|\p{Cs}$/u, "");
  return `${cut}…`;
}

export const excerpts: Feature = (build) => ({
  afterMarkdown() {
    for (const document of build.documents) document.variables.excerpt = excerptOf(document);
  },
});
