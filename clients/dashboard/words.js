// Numbers, times and states as people read them.

/** @import * as Events from "../node/src/gen/coloring/v1/event_pb.js" */

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** @type {Partial<Record<Events.ProofKindJson, string>>} */
const proofKinds = {
  PROOF_KIND_CLIQUE: "a clique",
  PROOF_KIND_ODD_CYCLE: "an odd cycle",
  PROOF_KIND_MYCIELSKI: "a Mycielski graph",
  PROOF_KIND_INDEPENDENT_SETS: "independent sets",
  PROOF_KIND_EXHAUSTIVE: "an exhaustive search",
  PROOF_KIND_SIZES: "the sizes",
  PROOF_KIND_SEPARATIONS: "the separations",
  PROOF_KIND_EVEN_CLASSES: "the even sizes",
};

/** @param {number | string | undefined} value */
export const number = (value) => Number(value ?? 0).toLocaleString("en", { maximumSignificantDigits: 17 });

/** @param {number} value */
export const shortNumber = (value) => compact.format(value);

/**
 * @param {number | string | undefined} value
 * @param {string} one
 */
export const count = (value, one, many = `${one}s`) => `${number(value)} ${Number(value) === 1 ? one : many}`;

/** @param {number} leftOut */
export const more = (leftOut) => (leftOut > 0 ? [`and ${number(leftOut)} more`] : []);

/** @param {string | undefined} duration A Duration in JSON, such as "1.5s". */
export const seconds = (duration) => parseFloat(duration ?? "0");

/** @param {number} time Seconds. */
export function timeSpan(time) {
  if (time < 0.9995) {
    return `${Number((time * 1000).toFixed(time < 0.01 ? 1 : 0))}\u00a0ms`;
  }
  if (time < 120) {
    return `${Number(time.toFixed(1))}\u00a0s`;
  }
  const [size, unit] = time < 7200 ? [60, "min"] : [3600, "h"];
  return `${Number((time / size).toFixed(1))}\u00a0${unit}`;
}

/** @param {Events.JobStateJson | undefined} state */
export const isActive = (state) => state === "JOB_STATE_QUEUED" || state === "JOB_STATE_RUNNING";

/**
 * @param {Events.JobStateJson | undefined} state
 * @param {Events.FinishedJson | undefined} result
 * @returns {{ label: string, tone: string }}
 */
export function jobBadge(state, result) {
  switch (state) {
    case "JOB_STATE_QUEUED":
      return { label: "○ Queued", tone: "plain" };
    case "JOB_STATE_RUNNING":
      return { label: "● Running", tone: "busy" };
    case "JOB_STATE_CANCELED":
      return { label: "■ Canceled", tone: "plain" };
    case "JOB_STATE_FAILED":
      return { label: "✕ Failed", tone: "bad" };
    default:
      return result?.valid
        ? { label: result.optimal ? "★ Optimal" : "✓ Done", tone: "good" }
        : { label: result?.impossible ? "✕ Impossible" : "▲ Not valid", tone: "warn" };
  }
}

/** @param {Events.ProofJson} proof */
export function describeProof({ kind = "PROOF_KIND_UNSPECIFIED", checked }) {
  return `proved by ${proofKinds[kind] ?? "the solver"}, ${checked ? "checked" : "not checked"}`;
}
