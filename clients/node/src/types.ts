import type { Cure } from "./cures.js";

/** Vertices and colors count from 0. */
export type Edge = [source: number, target: number];

export type JobState = "queued" | "running" | "succeeded" | "canceled" | "failed" | "unknown";

export type StopReason =
  | "optimal"
  | "target_reached"
  | "time_limit"
  | "stall_limit"
  | "iteration_limit"
  | "canceled"
  | "completed"
  | "deadline"
  | "impossible"
  | "failed"
  | "unknown";

interface EventBase {
  jobId: string;
  sequence: number;
  /** Search time spent so far. */
  elapsedMs: number;
}

/** The graph, as the gateway read it. Always first. */
export interface Accepted extends EventBase {
  type: "accepted";
  vertexCount: number;
  edgeCount: number;
  /** What was dropped or assumed. */
  warnings: string[];
  /** The name of each vertex. Empty where the input numbers them consecutively. */
  vertexNames: string[];
  /** Without names, the number that the input gives to vertex 0. */
  firstVertexNumber: number;
  /** For edge coloring: the edges, in the order that colorings follow. */
  edges: Edge[];
  /** How the file was read. Absent for edges. */
  reading?: Reading;
}

/** How a file was read. */
export interface Reading {
  /** All of it in one line, for people. */
  summary: string;
  format: string;
  layout: string;
  sheet: string;
  /** A table's columns, numbered from 1. */
  columns: { number: number; name: string; role: ColumnRole }[];
  /** How many of each kind were skipped, merged or dropped, such as { repeated_edges: 2 }. */
  notes: Record<string, number>;
}

export type ColumnRole = "source" | "target" | "group" | "member" | "weight" | "unused" | "unknown";

/** How a file would be read. */
export interface Inspection {
  /** Absent if the file would be refused. */
  reading?: Reading;
  refusal: string;
  vertexCount: number;
  edgeCount: number;
  warnings: string[];
  firstRows: string[][];
  firstEdges: [source: string, target: string][];
  /** The likeliest first. Their options replace the format, the layout and the columns. */
  otherReadings: { description: string; options: Cure }[];
  sheets: string[];
}

/** A valid coloring with fewer colors than any before. */
export interface Improved extends EventBase {
  type: "improved";
  colorCount: number;
  colors: number[];
  lowerBound: number;
  method: string;
  worker: string;
  cost?: Cost;
}

/** A coloring that costs less than any before, and is no "improved". It need not be valid, and may have more colors. */
export interface CostLowered extends Omit<Improved, "type"> {
  type: "costLowered";
  valid: boolean;
  conflicts: number;
}

/**
 * What a coloring costs, under any constraint from `weights` to `stayNear`. Colorings compare by the first five parts
 * in order, with the number of colors before `spread` unless it is fixed. A valid one has 0 for the first three. Only a
 * result and a verdict have the lists filled.
 */
export interface Cost {
  /** The load above `capacity`, summed over the classes. */
  overload: number;
  /** Under `equitable`, the vertices that would have to change class to make the classes even. */
  unevenness: number;
  /** The conflicts' total weight. Under `separations`, the distances that they lack. With neither, their number. */
  conflictWeight: number;
  /** Under `stayNear`, the vertices whose color has changed. */
  moves: number;
  /** The sum over the edges of weight times penalty. */
  spread: number;
  /** Under `separations`, the highest color less the lowest, plus 1. */
  span: number;
  /** The heaviest first. At most 100. */
  heaviestConflicts: { edge: Edge; weight: number }[];
  /** The edges at each distance that `spread` has a penalty for, their weight, and their part of the spread. */
  distances: { distance: number; pairs: number; weight: number; cost: number }[];
  /** The classes in use, each with its sum of sizes. At most the lowest 10,000. */
  classes: { color: number; vertexCount: number; load: number }[];
  /** At most the first 10,000. */
  moved: { vertex: number; oldColor: number; newColor: number }[];
}

/** A cost that also names its vertices as the input does. */
export interface LabeledCost extends Cost {
  heaviestConflicts: (Cost["heaviestConflicts"][number] & { labels: [Label, Label] })[];
  moved: (Cost["moved"][number] & { label: Label })[];
}

/** A proof that more colors are needed than was known. */
export interface BoundRaised extends EventBase {
  type: "boundRaised";
  lowerBound: number;
  clique: number[];
  proof?: Proof;
}

/** Why fewer colors will not do. */
export interface Proof {
  kind:
    | "clique"
    | "odd_cycle"
    | "mycielski"
    | "independent_sets"
    | "exhaustive"
    | "sizes"
    | "separations"
    | "even_classes"
    | "unknown";
  /** The witness has no valid coloring with fewer colors. 0 with `listsUnmet`. */
  lowerBound: number;
  /** The witness's allowed colors cannot be met with any number of colors. */
  listsUnmet: boolean;
  /** Vertices that alone need that many colors, under their edges, pins and allowed colors. Empty past 100,000. */
  witness: number[];
  /** The gateway has confirmed the proof with code of its own. Otherwise it rests on the solver's word. */
  checked: boolean;
}

/** Where the search stands, about once a second. */
export interface Progress extends EventBase {
  type: "progress";
  state: JobState;
  tryingColors: number;
  conflicts: number;
  iterations: number;
  waitingFor: string;
}

/** A job's result. The coloring is valid when `valid` is true, and only then. */
export interface Result {
  valid: boolean;
  colorCount: number;
  colors: number[];
  lowerBound: number;
  optimal: boolean;
  conflicts: number;
  /** At most the first 10,000. */
  conflictingEdges: Edge[];
  /** It is proved that the fixed or allowed colors admit no valid coloring. */
  impossible: boolean;
  /** Vertices that must all differ, and so prove `impossible` or `lowerBound`. */
  clique: number[];
  /** The proof of `impossible`, or else of `lowerBound`. */
  proof?: Proof;
  largestClass: number;
  smallestClass: number;
  stopReason: StopReason;
  /** With the stop reason "failed", what went wrong. */
  failure: string;
  iterations: number;
  /** In decimal, since it has 64 bits. */
  seed: string;
  cost?: Cost;
}

/** The result. Last, and exactly once. */
export interface Finished extends EventBase, Result {
  type: "finished";
}

export type ColoringEvent = Accepted | Improved | CostLowered | BoundRaised | Progress | Finished;

/** A result, with what it takes to read its colors under the input's own names. */
export type Solution = Omit<Result, "cost"> &
  Pick<Accepted, "warnings" | "vertexNames" | "firstVertexNumber" | "edges" | "reading"> & {
    /** The proof's witness, under those names. */
    witnessLabels?: Label[];
    cost?: LabeledCost;
  };

/** A vertex's name or number in the input. In an edge coloring, a pair of them. */
export type Label = string | number | (string | number)[];

/** A stored job as it stands. */
export interface Job {
  jobId: string;
  name: string;
  state: JobState;
  created: Date;
  elapsedMs: number;
  vertexCount: number;
  edgeCount: number;
  /** Colors in its best valid coloring, if it has one. */
  colorCount: number | undefined;
  lowerBound: number;
  /** Set if the gateway cannot read its record, so that it can only be deleted. */
  damaged?: true;
  /** That of its best coloring. */
  cost?: Cost;
}

/** The gateway's check of a coloring. */
export interface Verdict {
  valid: boolean;
  colorCount: number;
  conflicts: number;
  conflictingEdges: Edge[];
  /** Vertices whose color breaks their pin or list. */
  disallowedVertices: number[];
  cost?: LabeledCost;
  /** How the file was read. Absent for edges. */
  reading?: Reading;
}

/** A worker, as the gateway sees it. */
export interface Worker {
  address: string;
  state: "connecting" | "ready" | "draining" | "unavailable" | "unknown";
  threads: number;
  jobs: number;
  vectorWidth: number;
}
