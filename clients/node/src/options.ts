import type { MessageInitShape } from "@bufbuild/protobuf";
import { durationFromMs, type Duration } from "@bufbuild/protobuf/wkt";
import { choose, int32, int64, refuse, toColors } from "./checks.js";
import { constraintNames, type Constraints } from "./constraints.js";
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

export type Algorithm = keyof typeof algorithms;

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
  /** Leave `colors` out of "improved" and "costLowered" events. */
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
  ...constraintNames,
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

/** Plain JavaScript has no compiler to catch a mistyped constraint, and the coloring would ignore it. */
export function refuseUnknown(options: SolveOptions): void {
  for (const name of Object.keys(options).filter((given) => !optionNames.has(given))) {
    refuse(`Unknown option "${name}". The options are ${[...optionNames].join(", ")}.`);
  }
}

function duration(milliseconds: number | undefined, what: string): Duration | undefined {
  if (milliseconds === undefined) {
    return undefined;
  }
  return Number.isFinite(milliseconds) ? durationFromMs(milliseconds) : refuse(`${what} must be a finite number.`);
}
