// A job's figures: the tiles, the charts below the answer, and the table of improvements.
import { drawClasses, drawColors, drawConflicts } from "./charts.js";
import { classesOf } from "./classes.js";
import { describeCost } from "./cost-parts.js";
import { byId, html, setText, update } from "./dom.js";
import { capitalized } from "./terms.js";
import { count, describeProof, number, seconds, shortNumber, timeSpan } from "./words.js";

/** @import { JobStory } from "./job-story.js" */

// A cost may fall thousands of times.
const mostRows = 500;

/** @param {JobStory} story */
export function drawTiles(story) {
  const { job, result, improvements, bounds, attempts, proof, elapsed, iterations, terms: { plan, color } } = story;
  const [best, bound, attempt] = [improvements.at(-1), bounds.at(-1), attempts.at(-1)];
  setText("colors-title", story.has("separations") ? `Span of ${color}s` : capitalized(`${color}s`));
  if (best?.valid) {
    setTile("colors", number(best.value), `by ${best.method} after ${timeSpan(best.time)}`);
  } else {
    setTile("colors", result?.valid ? number(result.colorCount) : "–", result?.valid ? "" : `no valid ${plan}`);
  }

  const reason = proof && proof.lowerBound === bound?.value ? describeProof(proof) : "no fewer can work";
  setTile("bound", bound ? number(bound.value) : "–", bound ? reason : "");

  if (result?.valid || result?.colors?.length) {
    setTile("conflicts", number(result.conflicts), `in the result, with ${count(result.colorCount, color)}`);
  } else if (attempt && !result) {
    setTile("conflicts", number(attempt.value), `while trying ${count(attempt.colors, color)}`);
  } else if (best?.cost) {
    setTile("conflicts", number(best.conflicts), "in the best so far");
  } else {
    setTile("conflicts", "–", "");
  }

  const limit = job.options?.timeLimit ? `of ${timeSpan(seconds(job.options.timeLimit))} · ` : "";
  setTile("time", timeSpan(elapsed), `${limit}${shortNumber(iterations)} iterations`);
}

/** @param {JobStory} story */
export function drawFigures(story) {
  // Where the aim is a cost, its own chart tells the search's progress.
  byId("colors-figure").hidden = story.lowersCost;
  byId("conflicts-figure").hidden = story.lowersCost;
  if (!story.lowersCost) {
    drawColors(byId("colors-chart"), story);
    drawConflicts(byId("conflicts-chart"), story);
  }
  drawLoads(story);
}

/** @param {JobStory} story */
export function drawImprovements(story) {
  const titles = [capitalized(`${story.terms.color}s`), ...(story.cost ? ["Cost"] : []), "After", "Method", "Worker"];
  const rows = story.improvements.slice(-mostRows).map(({ value, cost, time, method, worker }) => {
    const cells = [number(value), ...(cost ? [describeCost(story, cost)] : []), timeSpan(time), method, worker];
    return html("tr", {}, ...cells.map((cell) => html("td", {}, cell)));
  });
  update(byId("improvements-head"), titles.map((title) => html("th", {}, title)));
  update(byId("improvements"), rows.reverse());
}

/**
 * Each class's load where the result has one, and otherwise its size.
 * @param {JobStory} story
 */
function drawLoads(story) {
  const { loads, terms, colorsEdges } = story;
  const classes = loads ? Array.from(loads, ([color, size]) => ({ color, size })) : classesOf(story.colors);
  /** @param {number} size */
  const members = (size) => (colorsEdges ? count(size, "edge") : count(size, ...terms.member));
  /** @type {(color: number, size: number) => string} */
  const describe = (color, size) =>
    capitalized(`${terms.color} ${color}: ${loads ? story.describeAmount(size) : members(size)}`);
  drawClasses(byId("classes-chart"), classes, describe, story.result ? story.capacity : Infinity);

  const loadWord = terms.unit ? `${terms.unit}s` : "load";
  const sizes = classes.map(({ size }) => size).sort((a, b) => a - b);
  setText("classes-title", capitalized(`${loads ? loadWord : terms.member[1]} in each ${terms.color}`));
  setText("classes-note", sizes.length > 0 ? `least ${number(sizes[0])}, most ${number(sizes.at(-1))}` : "");
}

/**
 * @param {string} id
 * @param {string} value
 * @param {string} note
 */
function setTile(id, value, note) {
  setText(id, value);
  setText(`${id}-note`, note);
}
