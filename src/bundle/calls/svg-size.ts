/** An SVG's size as Zola reads it: its `viewBox` if it lacks a width or height, with units ignored. */
export function svgSize(text: string): { width: number; height: number } | undefined {
  const tag = /<svg\b[^>]*>/.exec(text)?.[0] ?? "";
  const attribute = (name: string): string =>
    new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1] ?? "";
  const stated = [attribute("width"), attribute("height")].map(Number.parseFloat);
  const box = attribute("viewBox")
    .trim()
    .split(/[\s,]+/)
    .slice(2)
    .map(Number);
  const [width, height] = stated.some(Number.isNaN) ? box : stated;
  if (width === undefined || height === undefined) return undefined;
  return { width: Math.floor(width), height: Math.floor(height) };
}
