import { int32, refuse } from "./checks.js";

type IntegerArray = Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

export interface EdgeInput {
  /**
   * Pairs of vertices, either all numbers from 0 or all names. A typed array holds two numbers an edge: u0, v0, u1, v1
   * and so on. Under `weights` or `separations`, a pair's third item is its value.
   */
  edges: Iterable<readonly number[]> | Iterable<readonly (string | number)[]> | IntegerArray;
  /** Or the values by themselves, one an edge. Only `weights` and `separations` use them. 0 means no edge. */
  values?: Iterable<number>;
  /** With numbers. The default is one more than the highest vertex. */
  vertexCount?: number;
  /** With names: every vertex, isolated ones included. The default is the edges' names in the order that they come. */
  vertices?: Iterable<string>;
}

export interface Edges {
  vertexCount: number;
  endpoints: number[] | IntegerArray;
  /** Set where the vertices have names. */
  names?: string[];
  /** Set where they were asked for. */
  values?: number[];
}

export function readEdges({ edges, vertexCount, vertices, values }: EdgeInput, wantsValues: boolean): Edges {
  const thirdItems: unknown[] | undefined = wantsValues && !values ? [] : undefined;
  const read = ArrayBuffer.isView(edges) ? readTyped(edges, vertices) : readPairs(edges, vertices, thirdItems);
  if (read.names && vertexCount !== undefined) {
    refuse("vertexCount applies only to numbered vertices. List named ones in vertices.");
  }
  return {
    ...read,
    vertexCount: int32(vertexCount ?? read.vertexCount, "vertexCount"),
    values: wantsValues ? checkValues(read, thirdItems ?? [...(values ?? [])]) : undefined,
  };
}

/** Named edges go as a file, so that the gateway knows the names: in pins, in errors and in a stored job. */
export function toNodeLinkJson(names: string[], { endpoints, values }: Edges): Buffer {
  const ids = names.map((name) => JSON.stringify(name));
  const parts = [Buffer.from('{"nodes":[')];
  const appendList = (length: number, item: (index: number) => string) => {
    // One string for all of them could pass the longest that JavaScript allows.
    for (let start = 0; start < length; start += itemsPerPart) {
      const items = Array.from({ length: Math.min(itemsPerPart, length - start) }, (_, offset) => item(start + offset));
      parts.push(Buffer.from((start > 0 ? ",\n" : "") + items.join(",\n")));
    }
  };
  const idAt = (position: number) => ids[endpoints[position] ?? 0];
  appendList(ids.length, (vertex) => `{"id":${ids[vertex]}}`);
  parts.push(Buffer.from('],"links":['));
  const link = (edge: number, weight = "") => `{"source":${idAt(2 * edge)},"target":${idAt(2 * edge + 1)}${weight}}`;
  if (values) {
    const kept = [...values.keys()].filter((edge) => values[edge] !== 0);
    appendList(kept.length, (index) => link(kept[index] ?? 0, `,"weight":${values[kept[index] ?? 0]}`));
  } else {
    appendList(endpoints.length / 2, link);
  }
  return Buffer.concat([...parts, Buffer.from("]}")]);
}

const itemsPerPart = 10_000;

function checkValues({ endpoints, names }: Edges, values: unknown[]): number[] {
  if (values.length !== endpoints.length / 2) {
    refuse(`values needs a number for each of the ${endpoints.length / 2} edges, and has ${values.length}.`);
  }
  const edge = values.findIndex((value) => typeof value !== "number" || !(value >= 0 && value < Infinity));
  if (edge >= 0) {
    const ends = Array.from(endpoints.slice(2 * edge, 2 * edge + 2), (vertex) => show(names?.[vertex] ?? vertex));
    const value = values[edge];
    const fault = value === undefined ? "no value" : `the value ${typeof value === "number" ? value : show(value)}`;
    refuse(`Edge ${edge}, ${ends.join(" - ")}, has ${fault}. Each needs a finite number from 0.`);
  }
  return values as number[];
}

function readTyped(endpoints: IntegerArray, vertices: unknown): Edges {
  if (vertices !== undefined) {
    refuse("vertices applies only to named edges. With numbers, set vertexCount.");
  }
  if (endpoints.length % 2 !== 0) {
    refuse(`A typed array holds two vertices an edge, and this one has the length ${endpoints.length}.`);
  }
  let highest = -1;
  for (let position = 0; position < endpoints.length; position++) {
    const vertex = endpoints[position];
    if (!isVertexNumber(vertex)) {
      refuse(`Edge ${position >> 1} ends at ${vertex}, which is not a vertex number.`);
    }
    highest = Math.max(highest, vertex);
  }
  return { vertexCount: highest + 1, endpoints };
}

/** With `thirdItems`, an edge may have three, and its third is added there. */
function readPairs(edges: Iterable<readonly unknown[]>, vertices?: Iterable<string>, thirdItems?: unknown[]): Edges {
  const endpoints: number[] = [];
  let positions = vertices && listVertices(vertices);
  let highest = -1;
  for (const edge of edges) {
    // A string of two letters has a length too.
    const length = typeof edge === "object" ? edge?.length : 0;
    const [source, target, third] = length === 2 || (length === 3 && thirdItems) ? edge : [];
    thirdItems?.push(third);
    if (endpoints.length === 0 && typeof source === "string") {
      positions ??= new Map();
    }
    if (positions && typeof source === "string" && typeof target === "string") {
      endpoints.push(positionOf(source, positions, !vertices), positionOf(target, positions, !vertices));
    } else if (!positions && isVertexNumber(source) && isVertexNumber(target)) {
      endpoints.push(source, target);
      highest = Math.max(highest, source, target);
    } else {
      const kind = positions ? "names" : "vertex numbers";
      const cure = length === 3 && !thirdItems ? " A third item needs weights or separations, and no values." : "";
      refuse(`Edge ${endpoints.length / 2} is ${show(edge)}, not a pair of ${kind}.${cure}`);
    }
  }
  return { vertexCount: positions?.size ?? highest + 1, endpoints, names: positions && [...positions.keys()] };
}

function listVertices(vertices: Iterable<unknown>): Map<string, number> {
  const positions = new Map<string, number>();
  for (const name of vertices) {
    if (typeof name !== "string" || positions.has(name)) {
      refuse(`vertices must be different strings, and one is ${show(name)}.`);
    }
    positions.set(name, positions.size);
  }
  return positions;
}

function positionOf(name: string, positions: Map<string, number>, mayBeNew: boolean): number {
  if (mayBeNew && !positions.has(name)) {
    positions.set(name, positions.size);
  }
  return positions.get(name) ?? refuse(`An edge ends at ${show(name)}, which is not among the vertices.`);
}

function isVertexNumber(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}

function show(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? `${part}n` : part));
}
