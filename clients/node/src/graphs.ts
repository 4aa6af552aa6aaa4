import type { MessageInitShape } from "@bufbuild/protobuf";
import { refuse } from "./checks.js";
import type { Connection } from "./connection.js";
import type { Constraints } from "./constraints.js";
import { readEdges, toNodeLinkJson, type EdgeInput, type Edges } from "./edges.js";
import { ColoringError } from "./errors.js";
import { choicesOf, fileName, filePieces, type FileInput } from "./files.js";
import type { GraphSchema } from "./gen/coloring/v1/graph_pb.js";
import { ColoringService } from "./gen/coloring/v1/service_pb.js";

/** Edges, a file's path or content, or the id of an earlier upload. */
export type GraphInput = EdgeInput | FileInput | { graphId: string };

type Graph = MessageInitShape<typeof GraphSchema>;

/** What a request carries, and the vertices' names where the caller gave them. */
export interface SentGraph {
  graph: Graph;
  names?: string[];
}

/** It keeps a message far below gRPC's default limit of 4 MiB. */
const pieceEndpoints = 1 << 18;

/** Returns a small graph as it is, and uploads a large one in pieces. */
export async function sendGraph(
  connection: Connection,
  input: GraphInput,
  { weights, separations }: Constraints,
  signal?: AbortSignal,
): Promise<SentGraph> {
  if (typeof input !== "object" || !["edges", "path", "content", "graphId"].some((key) => key in input)) {
    refuse("A graph is { edges }, { path }, { content } or { graphId }.");
  }
  if ("graphId" in input) {
    return { graph: { source: { case: "graphId", value: input.graphId } } };
  }
  const wantsValues = Boolean(weights || separations);
  if (!("edges" in input)) {
    return { graph: await sendFile(connection, input, wantsValues, signal) };
  }

  const edges = readEdges(input, wantsValues);
  if (!edges.names?.length) {
    return { graph: await sendEdges(connection, edges, signal) };
  }
  const file = { content: toNodeLinkJson(edges.names, edges), format: "json" };
  return { graph: await sendFile(connection, file, wantsValues, signal), names: edges.names };
}

/** The file's name, where the graph has one. */
export function nameOf(graph: GraphInput): string {
  return "path" in graph || "content" in graph ? fileName(graph) : "";
}

async function sendEdges(connection: Connection, edges: Edges, signal?: AbortSignal): Promise<Graph> {
  const { vertexCount, endpoints, values } = edges;
  const piece = (start: number) => ({
    case: "edges" as const,
    value: {
      vertexCount,
      endpoints: Array.from(endpoints.slice(start, start + pieceEndpoints)),
      values: values?.slice(start / 2, (start + pieceEndpoints) / 2),
    },
  });
  if (endpoints.length <= pieceEndpoints) {
    return { source: piece(0) };
  }

  function* requests() {
    for (let start = 0; start < endpoints.length; start += pieceEndpoints) {
      yield { piece: piece(start) };
    }
  }
  const { graphId } = await connection.upload(ColoringService.method.uploadGraph, requests(), signal);
  return { source: { case: "graphId", value: graphId } };
}

async function sendFile(
  connection: Connection,
  file: FileInput,
  keepValues: boolean,
  signal?: AbortSignal,
): Promise<Graph> {
  const chosen = choicesOf(file);
  const pieces = filePieces(file, keepValues);
  try {
    // A pipe has no size, so only a second read tells whether the first was all.
    const head = [await pieces.next(), await pieces.next()].flatMap((read) => (read.done ? [] : [read.value]));
    if (head[0] && head.length === 1 && chosen.length === 0) {
      return { source: { case: "file", value: head[0] } };
    }

    async function* requests() {
      for (const values of [head, pieces]) {
        for await (const value of values) {
          yield { piece: { case: "file" as const, value } };
        }
      }
    }
    const { graphId, reading } = await connection.upload(ColoringService.method.uploadGraph, requests(), signal);
    // An upload's answer shows whether the choices were understood, before any job runs on another graph.
    if (chosen.length > 0 && !reading) {
      const message = `This gateway is too old to know ${chosen.join(", ")}, and would read another graph. Upgrade it.`;
      throw new ColoringError("UNIMPLEMENTED", message);
    }
    return { source: { case: "graphId", value: graphId } };
  } finally {
    // It closes the file. Waiting for it would wait for a pipe's next bytes.
    void pieces.return().catch(() => {});
  }
}
