import type { MessageInitShape } from "@bufbuild/protobuf";
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import type { Connection } from "./connection.js";
import { int32, refuse } from "./errors.js";
import type { GraphSchema } from "./gen/coloring/v1/graph_pb.js";
import { ColoringService, type UploadGraphRequestSchema } from "./gen/coloring/v1/service_pb.js";

// Both keep a message far below gRPC's default limit of 4 MiB.
const pieceBytes = 1 << 20;
const pieceEndpoints = 1 << 18;

interface EdgeInput {
  /** Pairs of vertices, which count from 0. */
  edges: Iterable<readonly number[]>;
  /** The default is one more than the highest vertex. */
  vertexCount?: number;
}

interface FileOptions {
  /** A format's name, where it cannot be detected. */
  format?: string;
  /** Whether a table's first row names its columns. */
  header?: boolean;
  encoding?: string;
  /** Which graph of a file that holds several, from 1. */
  graphNumber?: number;
  /** Color the columns of a sparse matrix. */
  matrixColumns?: boolean;
}

type FileInput = FileOptions & ({ path: string } | { content: Uint8Array | string; name?: string });

/** Edges, a file's path or content, or the id of an earlier upload. */
export type GraphInput = EdgeInput | FileInput | { graphId: string };

type Graph = MessageInitShape<typeof GraphSchema>;
type Piece = MessageInitShape<typeof UploadGraphRequestSchema>;

/** Returns a small graph as it is, and uploads a large one in pieces. */
export async function sendGraph(connection: Connection, graph: GraphInput, signal?: AbortSignal): Promise<Graph> {
  if (typeof graph !== "object" || !["edges", "path", "content", "graphId"].some((key) => key in graph)) {
    refuse("A graph is { edges }, { path }, { content } or { graphId }.");
  }
  if ("graphId" in graph) {
    return { source: { case: "graphId", value: graph.graphId } };
  }

  let pieces: Iterable<Piece> | AsyncIterable<Piece>;
  if ("edges" in graph) {
    const { vertexCount, endpoints } = flatten(graph);
    if (endpoints.length <= pieceEndpoints) {
      return { source: { case: "edges", value: { vertexCount, endpoints } } };
    }
    pieces = edgePieces(vertexCount, endpoints);
  } else if ("path" in graph) {
    const status = await stat(graph.path);
    if (status.isFile() && status.size <= pieceBytes) {
      return { source: { case: "file", value: { ...describe(graph), content: await readFile(graph.path) } } };
    }
    pieces = filePieces(graph, createReadStream(graph.path, { highWaterMark: pieceBytes }));
  } else {
    const content = typeof graph.content === "string" ? Buffer.from(graph.content) : graph.content;
    if (content.length <= pieceBytes) {
      return { source: { case: "file", value: { ...describe(graph), content } } };
    }
    pieces = filePieces(graph, slices(content));
  }

  const { graphId } = await connection.upload(ColoringService.method.uploadGraph, pieces, signal);
  return { source: { case: "graphId", value: graphId } };
}

/** The file's name, where the graph has one. */
export function nameOf(graph: GraphInput): string {
  return "path" in graph ? basename(graph.path) : "content" in graph ? (graph.name ?? "") : "";
}

function flatten({ edges, vertexCount }: EdgeInput) {
  const endpoints: number[] = [];
  let highest = -1;
  for (const edge of edges) {
    const [source, target] = edge.length === 2 ? edge : [];
    if (source === undefined || target === undefined || (source | 0) !== source || (target | 0) !== target) {
      refuse(`Edge ${endpoints.length / 2} is ${JSON.stringify(edge)}, not a pair of vertex numbers.`);
    }
    endpoints.push(source, target);
    highest = Math.max(highest, source, target);
  }
  return { vertexCount: int32(vertexCount ?? highest + 1, "vertexCount"), endpoints };
}

function describe(file: FileInput) {
  const { format, header, encoding, graphNumber, matrixColumns } = file;
  return { name: nameOf(file), format, header, encoding, graphNumber, matrixColumns };
}

function* edgePieces(vertexCount: number, endpoints: number[]): Generator<Piece> {
  for (let start = 0; start < endpoints.length; start += pieceEndpoints) {
    const value = { vertexCount, endpoints: endpoints.slice(start, start + pieceEndpoints) };
    yield { piece: { case: "edges", value } };
  }
}

async function* filePieces(file: FileInput, contents: Iterable<Uint8Array> | AsyncIterable<Uint8Array>) {
  for await (const content of contents) {
    yield { piece: { case: "file", value: { ...describe(file), content } } } satisfies Piece;
  }
}

function* slices(content: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < content.length; start += pieceBytes) {
    yield content.subarray(start, start + pieceBytes);
  }
}
