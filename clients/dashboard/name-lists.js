// Reads lists by name, as typed, pasted from a spreadsheet or loaded from a CSV file: a name a line, then its numbers.

const largestNumber = 2 ** 31 - 1;
const mostInRange = 100_000;
const headerWords = /colou?r|slot|period|channel|group|team|size|seat|student|load|allowed/i;

/**
 * One number for each name. A name with none says nothing, unless `needsNumber`.
 * @param {string} text
 * @param {boolean} needsNumber
 */
export function readNumbers(text, needsNumber) {
  return readRows(text).flatMap(({ line, name, cells }) => {
    if (cells.length > 1 || (cells.length === 0 && needsNumber)) {
      throw new Error(`line ${line} needs a name and one number.`);
    }
    return cells.map((cell) => ({ name, number: wholeNumber(cell, line) }));
  });
}

/**
 * Colors for each name, where 3-7 is a range. The lines of one name add up.
 * @param {string} text
 */
export function readColorLists(text) {
  const byName = Map.groupBy(readRows(text), ({ name }) => name);
  return Array.from(byName, ([name, rows]) => {
    const colors = rows.flatMap(({ line, cells }) => {
      const words = cells.join(" ").replace(/\s*[-–]\s*/g, "-").split(/[\s,;|]+/).filter(Boolean);
      if (words.length === 0) {
        throw new Error(`line ${line} needs a name and its numbers.`);
      }
      return words.flatMap((word) => expand(word, line));
    });
    return { name, colors: [...new Set(colors)] };
  });
}

/**
 * The text of a file as spreadsheets save it.
 * @param {File} file
 */
export async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const utf16 = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  if (!utf16 && bytes.includes(0)) {
    throw new Error(`${JSON.stringify(file.name)} is not text. Save it as CSV, or paste its columns.`);
  }
  try {
    return new TextDecoder(utf16, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @param {string} text */
function readRows(text) {
  const lines = text.split(/\r\n?|\n/);
  const unquoted = lines.find((line) => line.trim())?.replace(/"[^"]*"/g, "") ?? "";
  const separator = unquoted.includes("\t") ? "\t" : (/[,;]/.exec(unquoted)?.[0] ?? ",");
  const rows = lines.flatMap((content, index) => {
    const [name, ...cells] = splitCells(content, separator);
    // A download puts an apostrophe before a name that a spreadsheet would run.
    const row = { line: index + 1, name: name.replace(/^'(?='*[=+@-])/, ""), cells: cells.filter(Boolean) };
    return name || row.cells.length > 0 ? [row] : [];
  });

  const [first] = rows;
  if (!first?.cells.some((cell) => headerWords.test(cell) && !/\d/.test(cell))) {
    return rows;
  }
  if (first.cells.length > 1) {
    throw new Error(`line ${first.line} names ${first.cells.length + 1} columns. Keep the names and one other.`);
  }
  return rows.slice(1);
}

/**
 * @param {string} line
 * @param {string} separator
 */
function splitCells(line, separator) {
  const cell = new RegExp(`(?:^|${separator})(?: *"((?:[^"]|"")*)" *(?=${separator}|$)|([^${separator}]*))`, "g");
  // The space keeps an empty first cell from hiding the second.
  return Array.from(` ${line}`.matchAll(cell), ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim());
}

/**
 * @param {string} word
 * @param {number} line
 */
function expand(word, line) {
  const [, from = word, to = word] = /^(\d+)-(\d+)$/.exec(word) ?? [];
  const [low, high] = [wholeNumber(from, line), wholeNumber(to, line)];
  if (high < low || high - low >= mostInRange) {
    throw new Error(`line ${line} has the range ${word}, which runs backwards or is too long.`);
  }
  return Array.from({ length: high - low + 1 }, (_, step) => low + step);
}

/**
 * @param {string} word
 * @param {number} line
 */
function wholeNumber(word, line) {
  if (!/^\d+$/.test(word) || Number(word) > largestNumber) {
    throw new Error(`line ${line} has ${JSON.stringify(word)}, which is not a whole number from 0.`);
  }
  return Number(word);
}
