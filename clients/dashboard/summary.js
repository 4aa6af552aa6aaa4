// The sentences that say where a job stands, or how it ended.
import { describeCost } from "./cost-parts.js";
import { count, isActive, number } from "./words.js";

/** @import * as Events from "../node/src/gen/coloring/v1/event_pb.js" */
/** @import { JobStory } from "./job-story.js" */

/** @type {Partial<Record<Events.StopReasonJson, string>>} */
const stopReasons = {
  STOP_REASON_TARGET_REACHED: "The target was reached.",
  STOP_REASON_TIME_LIMIT: "The time limit passed.",
  STOP_REASON_STALL_LIMIT: "The search stopped improving.",
  STOP_REASON_ITERATION_LIMIT: "The iteration limit was reached.",
  STOP_REASON_CANCELED: "The job was canceled.",
  STOP_REASON_COMPLETED: "The algorithm had no more to do.",
};

const mostNamed = 12;

/** @param {JobStory} story */
export function summarize(story) {
  const { result, terms } = story;
  const best = story.improvements.at(-1);
  if (result) {
    return (result.valid ? describeValid(story, result) : describeInvalid(story, result)).filter(Boolean).join(" ");
  }
  if (!isActive(story.state)) {
    return "Loading the result.";
  }
  if (story.state === "JOB_STATE_QUEUED" && (story.waitingFor || !best)) {
    return `Waiting for ${story.waitingFor || "a worker"}.`;
  }
  if (!best?.valid) {
    return best ? `No valid ${terms.plan} yet. Searching.` : "Searching.";
  }
  return `${aValidOne(story, best.value)} so far. Searching for ${story.lowersCost ? "a lower cost" : "fewer"}.`;
}

/**
 * @param {JobStory} story
 * @param {number | undefined} colors
 */
function aValidOne(story, colors) {
  const { plan, color } = story.terms;
  return `A valid ${plan} ${story.has("separations") ? "that spans" : "with"} ${count(colors, color)}`;
}

/**
 * @param {JobStory} story
 * @param {Events.FinishedJson} result
 */
function describeValid(story, result) {
  const found = [`${aValidOne(story, result.colorCount)}.`, describeCost(story, result.cost)];
  if (result.optimal) {
    return [...found, `It is optimal: none ${story.lowersCost ? "costs less" : "has fewer"}.`];
  }
  return [...found, story.lowersCost ? "" : `At least ${number(result.lowerBound)} are needed.`, whyEnded(result)];
}

/**
 * @param {JobStory} story
 * @param {Events.FinishedJson} result
 */
function describeInvalid(story, result) {
  const { plan, color } = story.terms;
  const conflicts = Number(result.conflicts) ? `The best attempt has ${count(result.conflicts, "conflict")}.` : "";
  const attempt = [conflicts, result.cost ? describeCost(story, result.cost) : ""];
  if (!result.impossible) {
    return [`No valid ${plan} was found, though one may exist.`, ...attempt, whyEnded(result)];
  }
  const witness = describeWitness(story, result);
  return [`No valid ${plan} exists with the ${color}s given${witness && `: ${witness}`}.`, ...attempt];
}

/** @param {Events.FinishedJson} result */
function whyEnded({ failure, stopReason = "STOP_REASON_UNSPECIFIED" }) {
  return failure ? `The job failed: ${failure}` : stopReasons[stopReason];
}

/**
 * The vertices that alone make a result impossible.
 * @param {JobStory} story
 * @param {Events.FinishedJson} result
 */
function describeWitness(story, { clique = [], proof: { witness = [], listsUnmet, lowerBound = 0 } = {} }) {
  const { color } = story.terms;
  const members = clique.length > 0 ? clique : witness;
  const more = members.length > mostNamed ? ` and ${number(members.length - mostNamed)} more` : "";
  const names = members.slice(0, mostNamed).map((position) => story.name(position)).join(", ") + more;
  if (clique.length > 0) {
    return `${names} must all differ`;
  }
  const fault = listsUnmet ? `all keep their allowed ${color}s` : `fit in ${count(lowerBound - 1, color)}`;
  return names && `${names} cannot ${fault}`;
}
