import type { MessageInitShape } from "@bufbuild/protobuf";
import { choose, int32, int64, refuse, toColors } from "./checks.js";
import { ColoringKind, type ConstraintsSchema, type EarlierColoringSchema } from "./gen/coloring/v1/constraints_pb.js";
import { labeler } from "./labels.js";
import type { Solution } from "./types.js";

const kinds = { vertex: ColoringKind.VERTEX, edge: ColoringKind.EDGE, "distance-2": ColoringKind.DISTANCE_2 };

type Vertex = number | string;
type EarlierResult = Pick<Solution, "colors" | "vertexNames" | "firstVertexNumber" | "edges">;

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
  /** Each edge's value is what a conflict on it costs, and the factor of its `spread` penalty. */
  weights?: boolean;
  /** Penalties for an edge whose ends are 1, 2, 3 and so on colors apart. Their sum is lowered. It needs `colors`. */
  spread?: Iterable<number>;
  /** Each edge's value is the least distance between its ends' colors. Every count of colors then means the span. */
  separations?: boolean;
  /** No class's sizes add up to more than this. */
  capacity?: number;
  /** A Map, or pairs. Any other vertex has size 1, or in a membership table its number of groups. */
  sizes?: Iterable<readonly [vertex: number | string, size: number]>;
  /** The classes' numbers of vertices differ by at most 1. With `colors`, there are exactly that many classes. */
  equitable?: boolean;
  /** Change as few vertices as possible from an earlier result, a Map or pairs, or one color a vertex (-1 for none). */
  stayNear?: EarlierResult | Iterable<readonly [vertex: number | string, color: number]> | Iterable<number>;
}

export type WireConstraints = MessageInitShape<typeof ConstraintsSchema>;

export const constraintNames = [
  ...(["kind", "pins", "allowed", "balanced", "weights", "spread"] satisfies (keyof Constraints)[]),
  ...(["separations", "capacity", "sizes", "equitable", "stayNear"] satisfies (keyof Constraints)[]),
];

export function toConstraints(constraints: Constraints): WireConstraints {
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
    weights: toSwitch(constraints.weights, "weights"),
    spread: list(constraints.spread, "spread must be an array such as [16, 8, 4, 2, 1].").map((penalty) =>
      int32(penalty, "A penalty in spread"),
    ),
    separations: toSwitch(constraints.separations, "separations"),
    capacity: int64(constraints.capacity, "capacity"),
    sizes: pairs(constraints.sizes, "sizes").map(([vertex, size]) => ({
      vertex: toVertex(vertex),
      size: int32(size, `The size of ${vertex}`),
    })),
    equitable: toSwitch(constraints.equitable, "equitable"),
    stayNear: constraints.stayNear === undefined ? undefined : toEarlierColoring(constraints.stayNear),
  };
}

function toEarlierColoring(earlier: Required<Constraints>["stayNear"]): MessageInitShape<typeof EarlierColoringSchema> {
  const byVertex = (colors: (readonly [Vertex, number])[]) => ({
    vertices: colors.map(([vertex, color]) => ({
      vertex: toVertex(vertex),
      color: int32(color, `The color of ${vertex} in stayNear`),
    })),
  });
  if (isResult(earlier)) {
    // By name, since vertices may have come and gone.
    const label = labeler(earlier);
    return byVertex(earlier.colors.map((color, vertex) => [String(label(vertex)), color]));
  }
  const items = list<unknown>(earlier, "stayNear must be a result, a Map, an array of pairs or an array of colors.");
  return items.every((item) => Array.isArray(item))
    ? byVertex(items as [Vertex, number][])
    : { colors: toColors(items as number[], "stayNear") };
}

function isResult(earlier: unknown): earlier is EarlierResult {
  return typeof earlier === "object" && earlier !== null && "colors" in earlier && "vertexNames" in earlier;
}

/** Protobuf would report a column's name or an array of values without the option's name. */
function toSwitch(value: unknown, what: string): boolean | undefined {
  return value === undefined || typeof value === "boolean" ? value : refuse(`${what} is true or false.`);
}

function pairs<T>(values: Iterable<T> | undefined, what: string): T[] {
  return list(values, `${what} must be a Map, or an array of pairs.`);
}

/** A plain object is not iterable, and Array.from would take it for no constraints at all. */
function list<T>(values: Iterable<T> | undefined, refusal: string): T[] {
  if (values === undefined) {
    return [];
  }
  return typeof values === "object" && values !== null && Symbol.iterator in values ? [...values] : refuse(refusal);
}

function toVertex(vertex: Vertex) {
  return typeof vertex === "string"
    ? { case: "name" as const, value: vertex }
    : { case: "index" as const, value: int32(vertex, "A constrained vertex") };
}
