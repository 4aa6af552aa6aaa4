import type { status } from "@grpc/grpc-js";
import type { Solution } from "./types.js";

/** A call failed, or its arguments were refused before it was made. */
export class ColoringError extends Error {
  override name = "ColoringError";

  constructor(
    /** The gRPC status, such as "INVALID_ARGUMENT". */
    readonly code: keyof typeof status,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A job ended without a valid coloring. `result` holds the conflicts, and the proof if there is one. */
export class NoValidColoringError extends Error {
  override name = "NoValidColoringError";

  constructor(readonly result: Solution) {
    const cause = result.impossible
      ? "No valid coloring exists with the colors given."
      : `No valid coloring was found (${result.failure || result.stopReason}), though one may exist.`;
    super(result.conflicts > 0 ? `${cause} Conflicts in the best attempt: ${result.conflicts}.` : cause);
  }
}

export function refuse(message: string): never {
  throw new ColoringError("INVALID_ARGUMENT", message);
}

/** Refuses what protobuf would otherwise report without the argument's name. */
export function int32(value: number, what: string): number {
  return (value | 0) === value ? value : refuse(`${what} is ${String(value)}, not a whole number below 2^31.`);
}
