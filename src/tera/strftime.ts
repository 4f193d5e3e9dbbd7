import { fail } from "./error.ts";
import { instantOf, type WallTime } from "./time.ts";

const DAY = 86_400_000;
const MONTHS =
  "January February March April May June July August September October November December";
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const SHORTHANDS: Record<string, string> = {
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  F: "%Y-%m-%d",
  v: "%e-%b-%Y",
  R: "%H:%M",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  r: "%I:%M:%S %p",
  c: "%a %b %e %H:%M:%S %Y",
  h: "%b",
  "+": "%Y-%m-%dT%H:%M:%S%.f%:z",
};
const LITERALS: Record<string, string> = { "%": "%", n: "\n", t: "\t" };

function dayOfYear(clock: Date): number {
  return Math.floor((clock.getTime() - Date.UTC(clock.getUTCFullYear(), 0, 1)) / DAY);
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOf(clock: Date): Date {
  return new Date(clock.getTime() + (3 - ((clock.getUTCDay() + 6) % 7)) * DAY);
}

const NUMBERS: Record<string, [read: (clock: Date) => number, width: number, pad?: string]> = {
  Y: [(c) => c.getUTCFullYear(), 4],
  C: [(c) => Math.floor(c.getUTCFullYear() / 100), 2],
  y: [(c) => c.getUTCFullYear() % 100, 2],
  m: [(c) => c.getUTCMonth() + 1, 2],
  q: [(c) => Math.floor(c.getUTCMonth() / 3) + 1, 1],
  d: [(c) => c.getUTCDate(), 2],
  e: [(c) => c.getUTCDate(), 2, " "],
  w: [(c) => c.getUTCDay(), 1],
  u: [(c) => c.getUTCDay() || 7, 1],
  j: [(c) => dayOfYear(c) + 1, 3],
  U: [(c) => Math.floor((dayOfYear(c) + 7 - c.getUTCDay()) / 7), 2],
  W: [(c) => Math.floor((dayOfYear(c) + 7 - ((c.getUTCDay() + 6) % 7)) / 7), 2],
  G: [(c) => thursdayOf(c).getUTCFullYear(), 4],
  g: [(c) => thursdayOf(c).getUTCFullYear() % 100, 2],
  V: [(c) => Math.floor(dayOfYear(thursdayOf(c)) / 7) + 1, 2],
  H: [(c) => c.getUTCHours(), 2],
  k: [(c) => c.getUTCHours(), 2, " "],
  I: [(c) => c.getUTCHours() % 12 || 12, 2],
  l: [(c) => c.getUTCHours() % 12 || 12, 2, " "],
  M: [(c) => c.getUTCMinutes(), 2],
  S: [(c) => c.getUTCSeconds(), 2],
};

const localeFormats = new Map<string, Intl.DateTimeFormat>();

function localName(
  clock: Date,
  part: "month" | "weekday",
  isShort: boolean,
  locale?: string,
): string {
  if (locale === undefined || /^(en|POSIX)/.test(locale)) {
    const [names, index] =
      part === "month" ? [MONTHS, clock.getUTCMonth()] : [WEEKDAYS, clock.getUTCDay()];
    return (names.split(" ")[index] ?? "").slice(0, isShort ? 3 : undefined);
  }
  const key = `${locale} ${part} ${isShort}`;
  const format = localeFormats.get(key) ?? localeFormat(locale, part, isShort);
  localeFormats.set(key, format);
  const parts = format.formatToParts(clock);
  const index = parts.findIndex(({ type }) => type === part);
  const name = parts[index]?.value ?? "";
  // Chinese, Japanese and Korean name a month by its number and a suffix.
  return /^\d+$/.test(name) ? name + (parts[index + 1]?.value.trim() ?? "") : name;
}

function localeFormat(locale: string, part: string, isShort: boolean): Intl.DateTimeFormat {
  // With a day beside it, a month takes the grammatical case that dates use.
  const options = { [part]: isShort ? "short" : "long", day: "numeric", timeZone: "UTC" } as const;
  try {
    const tag = locale.replace(/[@.].*/, "").replace("_", "-");
    return new Intl.DateTimeFormat(tag, { ...options, calendar: "gregory" });
  } catch {
    fail(`\`${locale}\` is not a known locale`);
  }
}

function formatOffset(offset: number, separator: string): string {
  const two = (value: number): string => String(Math.floor(value)).padStart(2, "0");
  const size = Math.abs(offset);
  return `${offset < 0 ? "-" : "+"}${two(size / 60)}${separator}${two(size % 60)}`;
}

function zoneName(time: WallTime): string {
  if (!time.zone) return time.offset === undefined ? "UTC" : formatOffset(time.offset, ":");
  const names = ["en-US", "en-GB", "en-AU", "en-IN", "ja-JP"].map((locale) =>
    new Intl.DateTimeFormat(locale, { timeZone: time.zone, timeZoneName: "short" })
      .formatToParts(instantOf(time))
      .find(({ type }) => type === "timeZoneName"),
  );
  const abbreviation = names.find((name) => /^[A-Z]+$/.test(name?.value ?? ""));
  return abbreviation?.value ?? formatOffset(time.offset ?? 0, "").replace(/00$/, "");
}

function fraction(clock: Date, specifier: string): string {
  const digits = String(clock.getUTCMilliseconds()).padStart(3, "0");
  if (specifier === ".f") return digits === "000" ? "" : `.${digits}`;
  const width = Number(/\d/.exec(specifier)?.[0] ?? 9);
  return (specifier.startsWith(".") ? "." : "") + digits.padEnd(width, "0");
}

function formatText(time: WallTime, specifier: string, locale?: string): string {
  const { clock, offset = 0 } = time;
  if (/^[bB]$/.test(specifier)) return localName(clock, "month", specifier === "b", locale);
  if (/^[aA]$/.test(specifier)) return localName(clock, "weekday", specifier === "a", locale);
  if (specifier === "p") return clock.getUTCHours() < 12 ? "AM" : "PM";
  if (specifier === "P") return clock.getUTCHours() < 12 ? "am" : "pm";
  if (specifier === "s") return String(Math.floor(instantOf(time) / 1000));
  if (specifier === "Z") return zoneName(time);
  if (specifier.endsWith("z")) return formatOffset(offset, specifier === "z" ? "" : ":");
  if (specifier.endsWith("f")) return fraction(clock, specifier);
  return LITERALS[specifier] ?? fail(`\`%${specifier}\` is not a date format`);
}

export function strftime(time: WallTime, format: string, locale?: string): string {
  return format.replace(/%([-_0]?)(:z|\.?[369]?f|.|$)/gs, (_, flag: string, specifier: string) => {
    const shorthand = SHORTHANDS[specifier];
    if (shorthand) return strftime(time, shorthand, locale);
    const number = NUMBERS[specifier];
    if (!number) return formatText(time, specifier, locale);
    const [read, width, pad = "0"] = number;
    return String(read(time.clock)).padStart(width, { "-": "", _: " ", "0": "0" }[flag] ?? pad);
  });
}
