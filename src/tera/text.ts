import anyAscii from "any-ascii";

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#x27;",
  "/": "&#x2F;",
};

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"'/]/g, (character) => ENTITIES[character] ?? character);
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) =>
    character === "'" ? "&apos;" : (ENTITIES[character] ?? character),
  );
}

/** Han characters and emoji stand for whole words, so each is set apart from its neighbours. */
const WORD_SIGN = /[\p{sc=Han}\u{1F000}-\u{1FAFF}\p{Emoji_Presentation}]/u;

function transliterate(character: string): string {
  const ascii = anyAscii(character);
  return WORD_SIGN.test(character) ? `${ascii} ` : ascii;
}

export function slugify(text: string): string {
  return text
    .replace(/[^\0-\x7f]/gu, transliterate)
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");
}
