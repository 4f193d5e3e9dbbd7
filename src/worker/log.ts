/** Writes one structured line. Give it no query strings, headers or bodies: they may hold secrets. */
export function logError(
  event: string,
  error: unknown,
  details: Record<string, string | number> = {},
): void {
  const message = error instanceof Error ? error.message : String(error);
  console.error(JSON.stringify({ level: "error", event, message, ...details }));
}
