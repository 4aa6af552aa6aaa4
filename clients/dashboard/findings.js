// The lists beside an answer's classes, all by name: what clashes, what has moved, and the lower bound's witness.
import { byId, html, setText, update } from "./dom.js";
import { count, describeProof, more, number } from "./words.js";

/** @import { JobStory } from "./job-story.js" */

const mostListed = 200;

/** @param {JobStory} story */
export function drawFindings(story) {
  drawClashes(story);
  drawMoves(story);
  drawWitness(story);
}

/** @param {JobStory} story */
function drawClashes(story) {
  const { conflicts = 0, conflictingEdges = [], cost } = story.result ?? {};
  const hasValues = story.has("weights") || story.has("separations");
  const clashes = (hasValues && cost?.heaviestConflicts) || conflictingEdges.slice(0, mostListed);
  const order = hasValues && clashes.length > 1 ? ", the heaviest first" : "";
  const lines = clashes.map((clash) => describeClash(story, clash));
  drawList("clashes", count(conflicts, "clash", "clashes") + order, lines, Number(conflicts));
}

/**
 * @param {JobStory} story
 * @param {{ source?: number, target?: number, weight?: number | string }} clash
 */
function describeClash(story, { source = 0, target = 0, weight }) {
  const { colors, terms: { color, unit } } = story;
  const pair = `${story.name(source)} and ${story.name(target)}`;
  if (story.has("separations")) {
    const needed = Math.abs(colors[source] - colors[target]) + Number(weight);
    return `${pair} have ${color}s ${colors[source]} and ${colors[target]}, and should be ${number(needed)} apart`;
  }
  const cost = weight === undefined ? "" : `: ${unit ? "" : "weight "}${story.describeAmount(Number(weight))}`;
  return `${pair} share ${color} ${colors[source]}${cost}`;
}

/** @param {JobStory} story */
function drawMoves(story) {
  const { moves = 0, moved = [] } = story.result?.cost ?? {};
  const lines = moved.slice(0, mostListed).map(({ vertex = 0, oldColor = 0, newColor = 0 }) =>
    `${story.name(vertex)}: from ${story.terms.color} ${oldColor} to ${newColor}`,
  );
  drawList("moves", `${count(moves, ...story.terms.member)} moved`, lines, Number(moves));
}

/**
 * @param {string} id
 * @param {string} title
 * @param {string[]} lines
 * @param {number} total
 */
function drawList(id, title, lines, total) {
  byId(id).hidden = lines.length === 0;
  setText(`${id}-title`, title);
  update(byId(`${id}-list`), [...lines, ...more(total - lines.length)].map((line) => html("li", {}, line)));
}

/** @param {JobStory} story */
function drawWitness(story) {
  const { proof = {}, terms: { color } } = story;
  const { witness = [], listsUnmet, lowerBound = 0 } = proof;
  const need = listsUnmet ? `cannot all keep their allowed ${color}s` : `alone need ${count(lowerBound, color)}`;
  const names = witness.slice(0, mostListed).map((member) => html("span", { class: "member" }, story.name(member)));
  const rest = more(witness.length - names.length).map((note) => html("span", { class: "caption" }, note));
  byId("witness").hidden = witness.length < 2;
  setText("witness-title", `These ${number(witness.length)} ${need}: ${describeProof(proof)}`);
  update(byId("witness-list"), [...names, ...rest]);
}
