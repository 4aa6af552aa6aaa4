// The user's own words for a problem: slots and exams, where the gateway has colors and vertices.

/** @import { ReadingJson } from "../node/src/gen/coloring/v1/reading_pb.js" */

/**
 * @typedef {object} Terms
 * @property {string} plan What a coloring is.
 * @property {string} color
 * @property {[one: string, many: string]} member
 * @property {string} [unit] What loads and weights count.
 */

/** @type {Record<string, Terms | undefined>} By the values of the menu "This is". */
const vocabularies = {
  timetable: { plan: "timetable", color: "slot", member: ["exam", "exams"], unit: "student" },
  channels: { plan: "plan", color: "channel", member: ["site", "sites"] },
  groups: { plan: "split", color: "group", member: ["person", "people"] },
};

/** @type {Terms} */
const plain = { plan: "coloring", color: "color", member: ["member", "members"] };

/** @param {string} name */
export const termsNamed = (name) => vocabularies[name] ?? plain;

/**
 * Only an enrollment says what it is, by the header of its groups.
 * @param {ReadingJson | undefined} reading
 */
export function guessTerms(reading) {
  const groups = reading?.columns?.filter(({ role }) => role === "COLUMN_ROLE_GROUP") ?? [];
  return groups.some(({ name = "" }) => /student|pupil|candidate/i.test(name)) ? "timetable" : "";
}

/**
 * Whether the file lists groups, such as students, so that each member's load is its number of them.
 * @param {ReadingJson | undefined} reading
 */
export const hasGroups = (reading) => reading?.format === "membership" || reading?.format === "groups";

/** @param {string} text */
export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * Fills the elements that name a word in `data-term`.
 * @param {HTMLElement} root
 * @param {Terms} terms
 */
export function applyTerms(root, { color, unit }) {
  /** @type {Record<string, string | undefined>} */
  const words = { color, colors: `${color}s`, Colors: capitalized(`${color}s`), units: unit ? `${unit}s` : "" };
  for (const element of root.querySelectorAll("[data-term]")) {
    const word = words[element.getAttribute("data-term") ?? ""] ?? "";
    if (element.textContent !== word) {
      element.textContent = word;
    }
  }
}
