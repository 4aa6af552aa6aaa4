// The parts of a job's cost, in the order in which they count, and in the user's terms.
import { count, number } from "./words.js";

/** @import { CostJson } from "../node/src/gen/coloring/v1/cost_pb.js" */
/** @import { JobStory } from "./job-story.js" */

/**
 * @typedef {object} CostPart
 * @property {"overload" | "unevenness" | "conflictWeight" | "moves" | "spread"} key
 * @property {string} title
 * @property {(value: number) => string} describe
 * @property {boolean} [isRule] A valid coloring has none of it.
 */

/**
 * The parts that this job's constraints give a meaning.
 * @param {JobStory} story
 */
export function costParts(story) {
  const { member, color } = story.terms;
  /** @param {number} value */
  const members = (value) => count(value, ...member);
  /** @param {number} value */
  const amount = (value) => (story.result && !story.loads ? members(value) : story.describeAmount(value));
  /** @type {[applies: boolean, part: CostPart][]} */
  const parts = [
    [story.has("capacity"), { key: "overload", title: "Over the limit", describe: amount, isRule: true }],
    [story.has("equitable"), { key: "unevenness", title: `In uneven ${color}s`, describe: members, isRule: true }],
    [true, { key: "conflictWeight", isRule: true, ...conflictPart(story) }],
    [story.has("stay_near"), { key: "moves", title: "Moved", describe: members }],
    [story.has("spread"), { key: "spread", title: "Spread cost", describe: number }],
  ];
  return parts.filter(([applies]) => applies).map(([, part]) => part);
}

/**
 * @param {CostJson | undefined} cost
 * @param {CostPart} part
 */
export const valueOf = (cost, { key }) => Number(cost?.[key] ?? 0);

/**
 * The parts that are not 0, in one line.
 * @param {JobStory} story
 * @param {CostJson | undefined} cost
 */
export function describeCost(story, cost) {
  const paid = costParts(story).filter((part) => valueOf(cost, part) > 0);
  return paid.map((part) => `${part.title}: ${part.describe(valueOf(cost, part))}.`).join(" ");
}

/**
 * The part whose fall tells most: the last one that fell, with the improvements since the parts before it settled.
 * @param {JobStory} story
 */
export function fallingPart(story) {
  const parts = costParts(story);
  const latest = story.improvements.at(-1)?.cost;
  const stages = parts.map((part, rank) => {
    const before = parts.slice(0, rank);
    const steps = story.improvements.filter(({ cost }) => before.every((p) => valueOf(cost, p) === valueOf(latest, p)));
    return { part, points: steps.map(({ time, cost }) => ({ time, value: valueOf(cost, part) })) };
  });
  const fell = stages.findLast(({ part, points }) => points[0]?.value > valueOf(latest, part));
  return fell ?? stages.findLast(({ part }) => valueOf(latest, part) > 0);
}

/** @param {JobStory} story */
function conflictPart(story) {
  const { color, unit } = story.terms;
  if (story.has("separations")) {
    return { title: "Separation lacking", describe: (/** @type {number} */ value) => count(value, color) };
  }
  if (story.has("weights")) {
    return { title: unit ? "In clashes" : "Weight of the clashes", describe: story.describeAmount.bind(story) };
  }
  return { title: "Clashes", describe: number };
}
