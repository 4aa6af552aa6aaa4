import type { MessageInitShape } from "@bufbuild/protobuf";
import { durationFromMs, type Duration } from "@bufbuild/protobuf/wkt";
import { int32, refuse } from "./errors.js";
import { ColoringKind, type ConstraintsSchema } from "./gen/coloring/v1/constraints_pb.js";
import { Algorithm as WireAlgorithm, type SolveOptionsSchema } from "./gen/coloring/v1/options_pb.js";

const algorithms = {
  auto: WireAlgorithm.AUTO,
  memetic: WireAlgorithm.MEMETIC,
  "dbg-ga": WireAlgorithm.DBG_GA,
  tabu: WireAlgorithm.TABU,
  weighting: WireAlgorithm.WEIGHTING,
  exact: WireAlgorithm.EXACT,
  dsatur: WireAlgorithm.DSATUR,
  rlf: WireAlgorithm.RLF,
  dbg: WireAlgorithm.DBG,
};

const kinds = { vertex: ColoringKind.VERTEX, edge: ColoringKind.EDGE, "distance-2": ColoringKind.DISTANCE_2 };

export type Algorithm = keyof typeof algorithms;

/** What a coloring must satisfy. A vertex is its position from 0, or as a string, its name or number in the file. */
export interface Constraints {
  /** What is colored, and what must differ. The default is "vertex". */
  kind?: keyof typeof kinds;
  /** Vertices that keep a given color: a Map, or pairs. */
  pins?: Iterable<readonly [vertex: number | string, color: number]>;
  /** Vertices that must take a color from a list: a Map, or pairs. */
  allowed?: Iterable<readonly [vertex: number | string, colors: Iterable<number>]>;
  /** Even out the class sizes at the fewest colors found. */
  balanced?: boolean;
}

/** How to search, and when to stop. */
export interface SolveOptions extends Constraints {
  /** How long to search. The default is 10 s. */
  timeLimitMs?: number;
  /** Stop after this long without a better coloring. */
  stallLimitMs?: number;
  /** Stop once a coloring has this many colors or fewer. */
  targetColors?: number;
  /** Hold the number of colors fixed, and look for the fewest conflicts. */
  colors?: number;
  maxIterations?: number;
  seed?: number | bigint | string;
  algorithm?: Algorithm;
  /** Threads on each worker. */
  threads?: number;
  /** Workers that search together. */
  workers?: number;
  /** A coloring to start from. */
  initialColoring?: Iterable<number>;
  /** Leave `colors` out of "improved" events. */
  omitIntermediateColors?: boolean;
  /** Parameters of "dbg-ga". */
  genetic?: {
    populationSize?: number;
    crossoverProbability?: number;
    mutationProbability?: number;
    generations?: number;
  };
}

const optionNames = new Set<string>([
  ...(["kind", "pins", "allowed", "balanced"] satisfies (keyof Constraints)[]),
  ...(["timeLimitMs", "stallLimitMs", "targetColors", "colors", "maxIterations"] satisfies (keyof SolveOptions)[]),
  ...(["seed", "algorithm", "threads", "workers", "genetic"] satisfies (keyof SolveOptions)[]),
  ...(["initialColoring", "omitIntermediateColors"] satisfies (keyof SolveOptions)[]),
]);

export function toSolveOptions(options: SolveOptions): MessageInitShape<typeof SolveOptionsSchema> {
  const count = (name: "targetColors" | "colors" | "threads" | "workers") =>
    options[name] === undefined ? undefined : int32(options[name], name);
  return {
    timeLimit: duration(options.timeLimitMs, "timeLimitMs"),
    stallLimit: duration(options.stallLimitMs, "stallLimitMs"),
    targetColors: count("targetColors"),
    colors: count("colors"),
    maxIterations: int64(options.maxIterations, "maxIterations"),
    seed: int64(options.seed, "seed"),
    algorithm: choose(algorithms, options.algorithm ?? "auto", "algorithm"),
    threads: count("threads"),
    workers: count("workers"),
    initialColoring: toColors(options.initialColoring ?? [], "initialColoring"),
    omitIntermediateColors: options.omitIntermediateColors,
    genetic: options.genetic,
  };
}

export function toConstraints(constraints: Constraints): MessageInitShape<typeof ConstraintsSchema> {
  // Plain JavaScript has no compiler to catch a mistyped constraint, and the coloring would ignore it.
  for (const name of Object.keys(constraints).filter((given) => !optionNames.has(given))) {
    refuse(`Unknown option "${name}". The options are ${[...optionNames].join(", ")}.`);
  }
  return {
    kind: choose(kinds, constraints.kind ?? "vertex", "kind"),
    pins: pairs(constraints.pins, "pins").map(([vertex, color]) => ({
      vertex: toVertex(vertex),
      color: int32(color, `The pin of ${vertex}`),
    })),
    allowed: pairs(constraints.allowed, "allowed").map(([vertex, colors]) => ({
      vertex: toVertex(vertex),
      colors: toColors(colors, "allowed"),
    })),
    balanced: constraints.balanced,
  };
}

export function toColors(colors: Iterable<number>, what: string): number[] {
  const description = `A color in ${what}`;
  return Array.from(colors, (color) => int32(color, description));
}

/** A plain object is not iterable, and Array.from would take it for no constraints at all. */
function pairs<T>(values: Iterable<T> | undefined, what: string): T[] {
  if (values === undefined) {
    return [];
  }
  return Symbol.iterator in values ? [...values] : refuse(`${what} must be a Map, or an array of pairs.`);
}

function toVertex(vertex: number | string) {
  return typeof vertex === "string"
    ? { case: "name" as const, value: vertex }
    : { case: "index" as const, value: int32(vertex, "A constrained vertex") };
}

function choose<T>(choices: Record<string, T>, name: string, what: string): T {
  const choice = Object.hasOwn(choices, name) ? choices[name] : undefined;
  return choice ?? refuse(`Unknown ${what} "${name}". Choose one of ${Object.keys(choices).join(", ")}.`);
}

function duration(milliseconds: number | undefined, what: string): Duration | undefined {
  if (milliseconds === undefined) {
    return undefined;
  }
  return Number.isFinite(milliseconds) ? durationFromMs(milliseconds) : refuse(`${what} must be a finite number.`);
}

function int64(value: number | bigint | string | undefined, what: string): bigint | undefined {
  if (value === undefined) {
    return undefined;
  }
  const fits = /^-?\d+$/.test(String(value)) && BigInt.asIntN(64, BigInt(value)) === BigInt(value);
  return fits ? BigInt(value) : refuse(`${what} is ${value}, not a whole number below 2^63.`);
}
