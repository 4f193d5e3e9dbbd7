const WORDS_PER_MINUTE = 200;
/** Unicode's word boundaries, near enough: each Han or Hiragana character stands alone. */
const LETTER = "[[\\p{Alphabetic}\\p{M}\\p{N}_]--[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Thai}]]";
const JOINER = "(?<=[\\p{L}\\p{M}])[.:'’·](?=\\p{L})|(?<=\\p{N})[.,;'’](?=\\p{N})";
const WORD = new RegExp(`${LETTER}+(?:(?:${JOINER})${LETTER}+)*|\\p{L}`, "gv");
const ASCII_WORD = /\w+(?:(?:(?<=[a-z])[.:'](?=[a-z])|(?<=\d)[.,;'](?=\d))\w+)*/gi;

export type WordCount = { words: number; minutes: number };

/** Counts the words of Markdown outside its backtick fences. */
export function countWords(markdown: string): WordCount {
  const prose = markdown
    .split("```")
    .filter((_, index) => index % 2 === 0)
    .join("");
  const found = prose.match(/[^\0-\x7f]/.test(prose) ? WORD : ASCII_WORD) ?? [];
  const words = found.filter((word) => /[^_\p{M}]/u.test(word)).length;
  return { words, minutes: Math.ceil(words / WORDS_PER_MINUTE) };
}
