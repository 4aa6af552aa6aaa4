// Turns the generated messages into plain objects that JSON.stringify can write.
import { timestampDate, type Duration } from "@bufbuild/protobuf/wkt";
import { respell, toCure } from "./cures.js";
import { ColoringError } from "./errors.js";
import type * as costs from "./gen/coloring/v1/cost_pb.js";
import * as events from "./gen/coloring/v1/event_pb.js";
import type * as graphs from "./gen/coloring/v1/graph_pb.js";
import * as readings from "./gen/coloring/v1/reading_pb.js";
import * as service from "./gen/coloring/v1/service_pb.js";
import type {
  ColoringEvent,
  ColumnRole,
  Cost,
  Edge,
  Inspection,
  Job,
  JobState,
  Proof,
  Reading,
  Result,
  StopReason,
  Verdict,
  Worker,
} from "./types.js";

/** One call's events with their chunks merged in, up to "finished". Kinds that a newer gateway adds are skipped. */
export async function* toEvents(responses: AsyncIterable<{ event?: events.Event }>): AsyncGenerator<ColoringEvent> {
  let chunks: events.Chunk[] = [];
  for await (const { event } of responses) {
    if (event?.kind.case === "chunk") {
      chunks.push(event.kind.value);
    } else if (event) {
      const whole = toEvent(event, event.chunked ? chunks : []);
      chunks = event.chunked ? [] : chunks;
      if (whole) {
        yield whole;
      }
      if (whole?.type === "finished") {
        return;
      }
    }
  }
  throw new ColoringError("UNAVAILABLE", "The gateway ended the stream before the job's result.");
}

export function toJob(job: service.Job | undefined): Job {
  if (!job?.createTime) {
    throw new ColoringError("INTERNAL", "The gateway's answer holds no job.");
  }
  return {
    jobId: job.jobId,
    name: job.displayName,
    state: word<JobState>(events.JobState[job.state]),
    created: timestampDate(job.createTime),
    elapsedMs: milliseconds(job.elapsed),
    vertexCount: job.vertexCount,
    edgeCount: Number(job.edgeCount),
    colorCount: job.result?.valid ? job.result.colorCount : undefined,
    lowerBound: job.result?.lowerBound ?? 0,
    ...(job.damaged && { damaged: true }),
    ...costOf(job.result ?? {}),
  };
}

export function toVerdict(verdict: service.VerifyColoringResponse): Verdict {
  const { valid, colorCount, conflicts, conflictingEdges, disallowedVertices } = verdict;
  return {
    valid,
    colorCount,
    conflicts: Number(conflicts),
    conflictingEdges: conflictingEdges.map(toEdge),
    disallowedVertices,
    ...readingOf(verdict),
  };
}

export function toInspection(response: service.InspectGraphResponse): Inspection {
  return {
    ...readingOf(response),
    refusal: respell(response.refusal),
    vertexCount: response.vertexCount,
    edgeCount: Number(response.edgeCount),
    warnings: response.warnings.map(respell),
    firstRows: response.firstRows.map((row) => row.cells),
    firstEdges: response.firstEdges.map(({ source, target }) => [source, target]),
    otherReadings: response.otherReadings.map(({ description, options }) => ({
      description,
      options: toCure(Object.entries(options)),
    })),
    sheets: response.sheets,
  };
}

export function toWorker({ address, state, threads, jobs, vectorWidth }: service.Worker): Worker {
  return { address, state: word<Worker["state"]>(service.WorkerState[state]), threads, jobs, vectorWidth };
}

function toEvent(event: events.Event, chunks: events.Chunk[]): ColoringEvent | undefined {
  const base = { jobId: event.jobId, sequence: Number(event.sequence), elapsedMs: milliseconds(event.elapsed) };
  const allColors = (own: number[]) => own.concat(...chunks.map((chunk) => chunk.colors));
  const { kind } = event;
  switch (kind.case) {
    case "accepted":
      return {
        type: "accepted",
        ...base,
        vertexCount: kind.value.vertexCount,
        edgeCount: Number(kind.value.edgeCount),
        warnings: kind.value.warnings.map(respell),
        vertexNames: kind.value.vertexNames.concat(...chunks.map((chunk) => chunk.vertexNames)),
        firstVertexNumber: Number(kind.value.firstVertexNumber),
        edges: pairUp(kind.value.edgeEndpoints.concat(...chunks.map((chunk) => chunk.edgeEndpoints))),
        ...readingOf(kind.value),
      };
    case "improved":
    case "costLowered": {
      const { colorCount, colors, lowerBound, method, worker } = kind.value;
      const found = { ...base, colorCount, colors: allColors(colors), lowerBound, method, worker };
      const cost = costOf(kind.value);
      return kind.case === "improved"
        ? { type: "improved", ...found, ...cost }
        : { type: "costLowered", ...found, ...cost, valid: kind.value.valid, conflicts: Number(kind.value.conflicts) };
    }
    case "boundRaised": {
      const { lowerBound, clique } = kind.value;
      return { type: "boundRaised", ...base, lowerBound, clique, ...proofOf(kind.value) };
    }
    case "progress":
      return {
        type: "progress",
        ...base,
        state: word<JobState>(events.JobState[kind.value.state]),
        tryingColors: kind.value.tryingColors,
        conflicts: Number(kind.value.conflicts),
        iterations: Number(kind.value.iterations),
        waitingFor: kind.value.waitingFor,
      };
    case "finished":
      return { type: "finished", ...base, ...toResult(kind.value), colors: allColors(kind.value.colors) };
    default:
      return undefined;
  }
}

function toResult(finished: events.Finished): Result {
  return {
    valid: finished.valid,
    colorCount: finished.colorCount,
    colors: finished.colors,
    lowerBound: finished.lowerBound,
    optimal: finished.optimal,
    conflicts: Number(finished.conflicts),
    conflictingEdges: finished.conflictingEdges.map(toEdge),
    impossible: finished.impossible,
    clique: finished.clique,
    ...proofOf(finished),
    largestClass: finished.largestClass,
    smallestClass: finished.smallestClass,
    stopReason: word<StopReason>(events.StopReason[finished.stopReason]),
    failure: finished.failure,
    iterations: Number(finished.iterations),
    seed: String(finished.seed),
    ...costOf(finished),
  };
}

export function costOf({ cost }: { cost?: costs.Cost }): { cost?: Cost } {
  if (!cost) {
    return {};
  }
  return {
    cost: {
      overload: Number(cost.overload),
      unevenness: Number(cost.unevenness),
      conflictWeight: cost.conflictWeight,
      moves: Number(cost.moves),
      spread: cost.spread,
      span: cost.span,
      heaviestConflicts: cost.heaviestConflicts.map(({ source, target, weight }) => ({
        edge: [source, target],
        weight,
      })),
      distances: cost.distances.map(({ distance, pairs, weight, cost: part }) => ({
        distance,
        pairs: Number(pairs),
        weight,
        cost: part,
      })),
      classes: cost.classes.map(({ color, vertexCount, load }) => ({ color, vertexCount, load: Number(load) })),
      moved: cost.moved.map(({ vertex, oldColor, newColor }) => ({ vertex, oldColor, newColor })),
    },
  };
}

function proofOf({ proof }: { proof?: events.Proof }): { proof?: Proof } {
  if (!proof) {
    return {};
  }
  const { kind, lowerBound, listsUnmet, witness, checked } = proof;
  return { proof: { kind: word<Proof["kind"]>(events.ProofKind[kind]), lowerBound, listsUnmet, witness, checked } };
}

function readingOf({ reading }: { reading?: readings.Reading }): { reading?: Reading } {
  if (!reading) {
    return {};
  }
  const { summary, format, layout, sheet } = reading;
  const columns = reading.columns.map(({ number, name, role }) => ({
    number,
    name,
    role: word<ColumnRole>(readings.ColumnRole[role]),
  }));
  const notes = Object.fromEntries(reading.notes.map(({ kind, count }) => [kind, Number(count)]));
  return { reading: { summary, format, layout, sheet, columns, notes } };
}

function toEdge({ source, target }: graphs.Edge): Edge {
  return [source, target];
}

function pairUp(endpoints: number[]): Edge[] {
  return Array.from({ length: endpoints.length / 2 }, (_, edge) => endpoints.slice(2 * edge, 2 * edge + 2) as Edge);
}

function milliseconds(duration: Duration | undefined): number {
  return duration ? Number(duration.seconds) * 1e3 + duration.nanos / 1e6 : 0;
}

/** Turns TIME_LIMIT into "time_limit", and a newer gateway's value into "unknown". */
function word<T extends string>(name: string | undefined): T {
  return (name === undefined || name === "UNSPECIFIED" ? "unknown" : name.toLowerCase()) as T;
}
