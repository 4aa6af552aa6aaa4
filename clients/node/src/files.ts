import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { refuse } from "./checks.js";

/** A column's header or a sheet's name, or its number from 1. */
type NameOrNumber = string | number;

/** How to read a file. What is left out is detected. */
export interface FileOptions {
  /** A format's name. */
  format?: string;
  /** Whether a table's first row names its columns. */
  header?: boolean;
  encoding?: string;
  /** Which graph of a file that holds several, from 1. */
  graphNumber?: number;
  /** Color the columns of a sparse matrix. */
  matrixColumns?: boolean;
  /** How a table holds its pairs. */
  layout?: "pairs" | "wide" | "lists" | "grid";
  /** The column of one end of each edge. */
  sourceColumn?: NameOrNumber;
  /** The column of the other end. */
  targetColumn?: NameOrNumber;
  /** A membership table's column of groups, such as students. The members of a group must differ. */
  groupColumn?: NameOrNumber;
  /** The column of members, such as exams. They are what is colored. */
  memberColumn?: NameOrNumber;
  /** The column of the edges' values, where 0 means no edge. */
  weightColumn?: NameOrNumber;
  /** A workbook's sheet. */
  sheet?: NameOrNumber;
  /** Name the vertices by this attribute, such as "label". */
  nameAttribute?: string;
}

export type FileInput = FileOptions & ({ path: string } | { content: Uint8Array | string; name?: string });

/** It keeps a message far below gRPC's default limit of 4 MiB. */
const pieceBytes = 1 << 20;

/** The options that the first gateways do not know, and silently ignore. */
const choices = [
  ...(["layout", "sheet", "nameAttribute", "sourceColumn", "targetColumn"] as const),
  ...(["groupColumn", "memberColumn", "weightColumn"] as const),
];

export function choicesOf(file: FileInput): (typeof choices)[number][] {
  return choices.filter((name) => (file[name] ?? "") !== "");
}

export function fileName(file: FileInput): string {
  return "path" in file ? basename(file.path) : (file.name ?? "");
}

/** Even an empty file is one piece. */
export async function* filePieces(file: FileInput, keepValues = false) {
  const description = { ...describe(file), keepValues };
  const contents = "path" in file ? createReadStream(file.path, { highWaterMark: pieceBytes }) : slices(file.content);
  let isEmpty = true;
  for await (const content of contents as AsyncIterable<Uint8Array> | Iterable<Uint8Array>) {
    isEmpty = false;
    yield { ...description, content };
  }
  if (isEmpty) {
    yield { ...description, content: new Uint8Array() };
  }
}

function describe(file: FileInput) {
  // Plain JavaScript has no compiler to catch group_column, and the file would be read without it.
  for (const given of Object.keys(file)) {
    const meant = choices.find((name) => name.toLowerCase() === given.replace(/[_-]/g, "").toLowerCase());
    if (meant && meant !== given) {
      refuse(`Unknown option "${given}". Write ${meant}.`);
    }
  }
  const { format, header, encoding, graphNumber, matrixColumns } = file;
  const chosen = Object.fromEntries(choicesOf(file).map((name) => [name, String(file[name])]));
  return { name: fileName(file), format, header, encoding, graphNumber, matrixColumns, ...chosen };
}

function* slices(content: Uint8Array | string): Generator<Uint8Array> {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let start = 0; start < bytes.length; start += pieceBytes) {
    yield bytes.subarray(start, start + pieceBytes);
  }
}
