// Color classes, and the hues that stand for them. Every figure also shows a class by its number or its place.

/**
 * Steps of the golden angle keep neighboring numbers far apart in hue. All are light enough for dark text.
 * @param {number} color
 */
export function hueOf(color) {
  return `oklch(${[0.74, 0.82, 0.68][color % 3]} 0.14 ${(262 + color * 137.508) % 360})`;
}

/**
 * The classes in the order of their colors, which may have gaps.
 * @param {number[]} colors
 */
export function classesOf(colors) {
  /** @type {Map<number, number>} */
  const sizes = new Map();
  for (const color of colors) {
    sizes.set(color, (sizes.get(color) ?? 0) + 1);
  }
  return Array.from(sizes, ([color, size]) => ({ color, size })).sort((a, b) => a.color - b.color);
}
