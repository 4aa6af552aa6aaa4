// The part of the review that asks what the answer must keep to, and what it should cost little of.
import { controlNames } from "./cures.js";
import { byId } from "./dom.js";
import { readColorLists, readNumbers, textOf } from "./name-lists.js";
import { showError } from "./notices.js";
import { applyTerms, guessTerms, hasGroups, termsNamed } from "./terms.js";

/** @import { ColoringKindJson, ConstraintsJson } from "../node/src/gen/coloring/v1/constraints_pb.js" */
/** @import { ReadingJson } from "../node/src/gen/coloring/v1/reading_pb.js" */

/** @typedef {Record<string, string | boolean>} Rules The controls' values, by their names. */

/** @type {Record<string, ColoringKindJson | undefined>} */
const kinds = { edge: "COLORING_KIND_EDGE", "distance-2": "COLORING_KIND_DISTANCE_2" };

const form = byId("review", HTMLFormElement);

/** @type {Set<string>} The controls that the user or a sample has set. No suggestion overrides them. */
let decided = new Set();
/** @type {ReadingJson | undefined} */
let reading;

/** @param {string} name */
const control = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

/** @param {Rules} rules For a form that has just been reset. */
export function presetRules(rules) {
  decided = new Set(Object.keys(rules));
  for (const [name, value] of Object.entries(rules)) {
    Object.assign(control(name), typeof value === "boolean" ? { checked: value } : { value });
  }
  suggestRules(undefined);
}

/**
 * An enrollment is a timetable whose clashes count students, until the user says otherwise.
 * @param {ReadingJson | undefined} latest
 */
export function suggestRules(latest) {
  reading = latest;
  if (!decided.has("terms")) {
    control("terms").value = guessTerms(reading);
  }
  if (!decided.has("values")) {
    const isEnrollment = chosenTerms() === "timetable" && hasGroups(reading);
    const takesWeights = chosenColors() && control("kind").value === "vertex" && control("even").value !== "balanced";
    control("values").value = isEnrollment && takesWeights ? "weights" : "";
  }
  applyTerms(form, termsNamed(chosenTerms()));
  control("penalties").required = control("spread").checked;
  control("capacity").required = control("limited").checked;
}

export const chosenTerms = () => control("terms").value;

export const chosenColors = () => (control("goal").value === "fixed" ? Number(control("colors").value) : undefined);

export const needsValues = () => control("values").value !== "";

/** @returns {ConstraintsJson} */
export function chosenConstraints() {
  const earlier = readList("stay-near", (text) => readNumbers(text, false)).map(toPin);
  const penalties = control("penalties").value.split(/[\s,;]+/).filter(Boolean).map(Number);
  return {
    kind: kinds[control("kind").value],
    pins: readList("pins", (text) => readNumbers(text, false)).map(toPin),
    allowed: readList("allowed", readColorLists),
    balanced: control("even").value === "balanced",
    equitable: control("even").value === "equitable",
    weights: control("values").value === "weights",
    separations: control("values").value === "separations",
    spread: control("spread").checked ? penalties : [],
    capacity: control("limited").checked ? String(control("capacity").valueAsNumber) : undefined,
    sizes: readList("sizes", (text) => readNumbers(text, true)).map(({ name, number }) => ({ name, size: number })),
    stayNear: earlier.length > 0 ? { vertices: earlier } : undefined,
  };
}

/** @param {{ name: string, number: number }} row */
function toPin({ name, number }) {
  return { name, color: number };
}

/**
 * @template T
 * @param {string} name
 * @param {(text: string) => T[]} read
 */
function readList(name, read) {
  try {
    return read(control(name).value);
  } catch (error) {
    byId("name-lists", HTMLDetailsElement).open = true;
    control(name).focus();
    throw new Error(`In ${controlNames[name]}, ${error instanceof Error ? error.message : error}`, { cause: error });
  }
}

/** @param {HTMLInputElement} chooser */
async function loadList(chooser) {
  const [file] = chooser.files ?? [];
  // Otherwise choosing the same file again would be no change.
  chooser.value = "";
  if (file) {
    control(chooser.dataset.list ?? "").value = await textOf(file);
  }
}

form.addEventListener("input", ({ target }) => {
  const changed = /** @type {HTMLInputElement} */ (target);
  // Typing a number means its choice, and a spread needs a number of colors.
  control("limited").checked ||= changed.name === "capacity";
  control("spread").checked ||= changed.name === "penalties";
  if (changed.name === "colors" || (["spread", "penalties"].includes(changed.name) && control("spread").checked)) {
    control("goal").value = "fixed";
  }
  decided.add(changed.name);
  suggestRules(reading);
});
form.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLInputElement && target.dataset.list) {
    loadList(target).catch(showError);
  }
});
