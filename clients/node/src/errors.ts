import type { status } from "@grpc/grpc-js";
import type { Cure } from "./cures.js";
import type { Solution } from "./types.js";

const labelsShown = 10;

export type ErrorDetails = Partial<Pick<ColoringError, "reason" | "line" | "vertices" | "cures">>;

/** A call failed, or its arguments were refused before it was made. */
export class ColoringError extends Error {
  override name = "ColoringError";
  /** The gateway's name for the error, such as "QUEUE_FULL". */
  readonly reason: string;
  /** The file's line at fault. */
  readonly line: number | undefined;
  /** The vertices at fault, by their positions from 0. */
  readonly vertices: number[];
  /** Options that would help, the likeliest set first. */
  readonly cures: Cure[];

  constructor(
    /** The gRPC status, such as "INVALID_ARGUMENT". */
    readonly code: keyof typeof status,
    message: string,
    options?: ErrorOptions & ErrorDetails,
  ) {
    super(message, options);
    this.reason = options?.reason ?? "";
    this.line = options?.line;
    this.vertices = options?.vertices ?? [];
    this.cures = options?.cures ?? [];
  }
}

/** A job ended without a valid coloring. `result` holds the conflicts, and the proof if there is one. */
export class NoValidColoringError extends Error {
  override name = "NoValidColoringError";

  constructor(readonly result: Solution) {
    const cause = result.impossible
      ? `No valid coloring exists with the colors given${explainProof(result)}.`
      : `No valid coloring was found (${result.failure || result.stopReason}), though one may exist.`;
    const conflicts = result.conflicts > 0 ? ` Conflicts in the best attempt: ${result.conflicts}.` : "";
    super(cause + conflicts + explainCost(result));
  }
}

function explainCost({ cost }: Solution): string {
  const broken = (["overload", "unevenness", "conflictWeight"] as const).filter((part) => cost?.[part]);
  return broken.length > 0 ? ` The cost: ${broken.map((part) => `${part} ${cost?.[part]}`).join(", ")}.` : "";
}

function explainProof({ proof, witnessLabels = [] }: Solution): string {
  if (!proof) {
    return "";
  }
  const shown = witnessLabels.slice(0, labelsShown).map((label) => JSON.stringify(label));
  const more = witnessLabels.length > labelsShown ? ` and ${witnessLabels.length - labelsShown} more` : "";
  const named = shown.join(", ") + more;
  const claim = proof.listsUnmet
    ? `the allowed colors of ${named} cannot all be met`
    : `${named} alone need ${proof.lowerBound} colors`;
  const check = `The proof (${proof.kind}) was ${proof.checked ? "checked" : "not checked"} by the gateway`;
  return named ? `: ${claim}. ${check}` : `. ${check}`;
}
