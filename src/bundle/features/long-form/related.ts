// Pages that are alike in their words. Each page keeps a few telling words, and each word a few
// pages, so the work grows with the number of pages and not with the number of pairs.
import { compareBytes } from "../../../tera/value.ts";

const WORDS_COUNTED = 80;
const WORDS_KEPT = 24;
const PAGES_PER_WORD = 32;
const LEAST_SIMILARITY = 0.05;
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}`;
/** Scripts without spaces are read as pairs of characters. */
const WORD = new RegExp(
  String.raw`(?=([${UNSPACED}]{2}))|(\p{sc=Hangul}{2,}|[[\p{L}\p{M}]--[${UNSPACED}]]{4,40})`,
  "gv",
);

export type WordCounts = [word: string, count: number][];
type Weights = [word: string, weight: number][];

/** A text's most used words. Long words count for more, as they are less often mere grammar. */
export function countWords(text: string): WordCounts {
  const counts = new Map<string, number>();
  for (const [, pair, spaced] of text.toLowerCase().matchAll(WORD)) {
    const word = pair ?? spaced ?? "";
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const rank = ([word, count]: WordCounts[number]): number => count * Math.min(word.length, 9);
  return [...counts].sort((a, b) => rank(b) - rank(a)).slice(0, WORDS_COUNTED);
}

/** TF-IDF. Rarity moves in whole steps, so that one more page seldom reorders the others. */
function weigh(counts: WordCounts, pagesWith: Map<string, number>, total: number): Weights {
  const weights: Weights = [];
  for (const [word, count] of counts) {
    const pages = pagesWith.get(word) ?? 1;
    const rarity = Math.clz32(pages) - Math.clz32(total) + 1;
    const isCommon = pages > Math.max(2, total / 2);
    if (!isCommon) weights.push([word, (1 + Math.log(count)) * rarity]);
  }
  const length = Math.hypot(...weights.map(([, weight]) => weight));
  return weights
    .filter(([word]) => (pagesWith.get(word) ?? 0) > 1)
    .sort((a, b) => b[1] - a[1] || compareBytes(a[0], b[0]))
    .slice(0, WORDS_KEPT)
    .map(([word, weight]) => [word, weight / length]);
}

/** Returns a function from a text's index to the indexes of the texts most like it. */
export function similarTexts(texts: WordCounts[]): (index: number, limit: number) => number[] {
  const pagesWith = new Map<string, number>();
  for (const counts of texts) {
    for (const [word] of counts) pagesWith.set(word, (pagesWith.get(word) ?? 0) + 1);
  }
  const weights = texts.map((counts) => weigh(counts, pagesWith, texts.length));
  const holders = new Map<string, [index: number, weight: number][]>();
  for (const [index, words] of weights.entries()) {
    for (const [word, weight] of words) {
      if (!holders.has(word)) holders.set(word, []);
      holders.get(word)?.push([index, weight]);
    }
  }
  for (const list of holders.values()) list.sort((a, b) => b[1] - a[1]).splice(PAGES_PER_WORD);
  return (index, limit) => {
    const scores = new Map<number, number>();
    for (const [word, weight] of weights[index] ?? []) {
      for (const [other, its] of holders.get(word) ?? []) {
        if (other !== index) scores.set(other, (scores.get(other) ?? 0) + weight * its);
      }
    }
    const near = [...scores].filter(([, score]) => score >= LEAST_SIMILARITY);
    near.sort((a, b) => b[1] - a[1] || a[0] - b[0]);
    return near.slice(0, limit).map(([other]) => other);
  };
}
