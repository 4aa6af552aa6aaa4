// Reads the google.rpc.ErrorInfo of a failed call. Its stubs would be one more dependency.
import { fromBinary } from "@bufbuild/protobuf";
import { BinaryReader } from "@bufbuild/protobuf/wire";
import { EmptySchema } from "@bufbuild/protobuf/wkt";
import { toCure } from "./cures.js";
import type { ErrorDetails } from "./errors.js";

const statusFields = { details: 3 };
const anyFields = { type: 1, value: 2 };
const infoFields = { reason: 1, metadata: 3 };
const entryFields = { key: 1, value: 2 };

export function readDetails(status: Uint8Array): ErrorDetails {
  const detail = repeated(status, statusFields.details).find((any) =>
    text(any, anyFields.type).endsWith("/google.rpc.ErrorInfo"),
  );
  const [info = new Uint8Array()] = detail ? repeated(detail, anyFields.value) : [];
  const metadata = new Map(
    repeated(info, infoFields.metadata).map((entry) => [text(entry, entryFields.key), text(entry, entryFields.value)]),
  );
  const cures = [...metadata.keys()].filter((key) => key.startsWith("cure_")).sort();
  return {
    reason: text(info, infoFields.reason),
    line: metadata.has("line") ? Number(metadata.get("line")) : undefined,
    vertices: metadata.get("vertices")?.split(",").map(Number),
    cures: cures
      .map((key) => metadata.get(key) ?? "")
      // A limit is the gateway's setting, and no option.
      .filter((cure) => !cure.startsWith("max_"))
      .map((cure) => toCure(new URLSearchParams(cure))),
  };
}

function repeated(message: Uint8Array, field: number): Uint8Array[] {
  const fields = fromBinary(EmptySchema, message).$unknown ?? [];
  return fields.filter(({ no }) => no === field).map(({ data }) => new BinaryReader(data).bytes());
}

function text(message: Uint8Array, field: number): string {
  return Buffer.concat(repeated(message, field)).toString();
}
