// What a job's events add up to.
import { guessTerms, termsNamed } from "./terms.js";
import { count, number, seconds } from "./words.js";

/** @import { CostJson } from "../node/src/gen/coloring/v1/cost_pb.js" */
/** @import * as Events from "../node/src/gen/coloring/v1/event_pb.js" */
/** @import { JobJson } from "../node/src/gen/coloring/v1/service_pb.js" */
/** @import { Order } from "./requests.js" */

/** @typedef {{ time: number, value: number }} Point */

// Progress comes once a second, and a job may run for days.
const maxAttempts = 1200;

/** @type {Partial<Record<Events.StopReasonJson, Events.JobStateJson>>} */
const endStates = { STOP_REASON_CANCELED: "JOB_STATE_CANCELED", STOP_REASON_FAILED: "JOB_STATE_FAILED" };

export class JobStory {
  /** @type {Events.AcceptedJson} */
  accepted = {};
  /** @type {(Point & { method: string, worker: string, valid: boolean, conflicts: number, cost?: CostJson })[]} */
  improvements = [];
  /** @type {Point[]} */
  bounds = [];
  /** @type {(Point & { colors: number })[]} The fewest conflicts at the number of colors being tried. */
  attempts = [];
  /** @type {number[]} The latest coloring. It need not be valid. */
  colors = [];
  /** @type {Events.ProofJson | undefined} */
  proof;
  /** @type {Events.FinishedJson | undefined} */
  result;
  /** @type {CostJson["classes"]} Those of the result, with their loads. */
  classes;
  elapsed = 0;
  iterations = 0;
  waitingFor = "";

  /**
   * @param {JobJson} job
   * @param {Order} [order] Known where this tab started the job.
   */
  constructor(job, order) {
    this.job = job;
    this.order = order;
    this.capacity = Number(order?.request.constraints?.capacity ?? Infinity);
    this.state = job.state;
    this.colorsEdges = job.kind === "COLORING_KIND_EDGE";
  }

  get terms() {
    return termsNamed(this.order?.terms ?? guessTerms(this.accepted.reading));
  }

  /** That of the latest coloring. Only the result's has its lists. */
  get cost() {
    return this.result?.cost ?? this.improvements.at(-1)?.cost;
  }

  get isValid() {
    return Boolean((this.result ?? this.improvements.at(-1))?.valid);
  }

  /** Whether the aim is a cost, and not the fewest colors. */
  get lowersCost() {
    return this.has("stay_near") || (Boolean(this.job.options?.colors) && (this.has("weights") || this.has("spread")));
  }

  /** Each color's load, where that says more than its number of members. */
  get loads() {
    const { classes = [] } = this;
    const differ = classes.some(({ load = 0, vertexCount }) => Number(load) !== vertexCount);
    return differ ? new Map(classes.map(({ color = 0, load = 0 }) => [color, Number(load)])) : undefined;
  }

  /** @param {string} constraint A field of Constraints. */
  has(constraint) {
    return this.job.honoredConstraints?.includes(constraint) ?? false;
  }

  /** @param {number} amount A load or a weight. */
  describeAmount(amount) {
    const { unit } = this.terms;
    return unit ? count(amount, unit) : number(amount);
  }

  /** @param {Events.EventJson} event */
  add({ elapsed, accepted, improved, costLowered, boundRaised, progress, finished }) {
    const found = improved ? { ...improved, valid: true, conflicts: "0" } : costLowered;
    const time = (this.elapsed = Math.max(this.elapsed, seconds(elapsed)));
    const bound = (found ?? boundRaised ?? finished)?.lowerBound ?? 0;
    if (bound > (this.bounds.at(-1)?.value ?? 0)) {
      this.bounds.push({ time, value: bound });
    }
    const colors = (found ?? finished)?.colors;
    this.colors = colors?.length ? colors : this.colors;
    this.proof = (boundRaised ?? finished)?.proof ?? this.proof;
    this.iterations = Number((progress ?? finished)?.iterations ?? this.iterations);
    this.accepted = accepted ?? this.accepted;

    if (found) {
      const { colorCount: value = 0, method = "", worker = "", valid = false, conflicts = 0, cost } = found;
      this.improvements.push({ time, value, method, worker, valid, conflicts: Number(conflicts), cost });
    } else if (progress) {
      this.#addProgress(time, progress);
    } else if (finished) {
      this.result = finished;
      this.classes = finished.cost?.classes;
      this.state = endStates[finished.stopReason ?? "STOP_REASON_UNSPECIFIED"] ?? "JOB_STATE_SUCCEEDED";
    }
  }

  /** @param {number} vertex */
  vertexName(vertex) {
    return this.accepted.vertexNames?.[vertex] ?? String(BigInt(this.accepted.firstVertexNumber ?? 0) + BigInt(vertex));
  }

  /** @param {number} position A position in a coloring: a vertex, or an edge. */
  name(position) {
    const ends = this.accepted.edgeEndpoints?.slice(2 * position, 2 * position + 2) ?? [];
    return this.colorsEdges ? ends.map((end) => this.vertexName(end)).join("–") : this.vertexName(position);
  }

  /**
   * @param {number} time
   * @param {Events.ProgressJson} progress
   */
  #addProgress(time, { state, waitingFor = "", tryingColors, conflicts }) {
    this.state = state;
    this.waitingFor = waitingFor;
    if (state === "JOB_STATE_RUNNING" && tryingColors) {
      if (this.attempts.length >= maxAttempts) {
        this.attempts = this.attempts.filter((_, index) => index % 2 === 0);
      }
      this.attempts.push({ time, value: Number(conflicts ?? 0), colors: tryingColors });
    }
  }
}
