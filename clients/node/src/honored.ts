// A gateway that is too old for a constraint would ignore it, and call a coloring valid that breaks it.
import type { WireConstraints } from "./constraints.js";
import { camelCase } from "./cures.js";
import { ColoringError } from "./errors.js";
import type { Event } from "./gen/coloring/v1/event_pb.js";

/** Every gateway knows the other constraints, and the first ones do not say so. */
const newer = ["weights", "spread", "separations", "capacity", "sizes", "equitable", "stayNear"] as const;

export function checkHonored(constraints: WireConstraints, honored: string[]): void {
  const known = honored.map(camelCase);
  const ignored = newer.filter((name) => isSet(constraints[name]) && !known.includes(name));
  if (ignored.length > 0) {
    const message = `This gateway is too old to know ${ignored.join(", ")}, and would solve another problem.`;
    throw new ColoringError("UNIMPLEMENTED", `${message} Upgrade it.`);
  }
}

export async function* honoredResponses(constraints: WireConstraints, responses: AsyncIterable<{ event?: Event }>) {
  for await (const response of responses) {
    if (response.event?.kind.case === "accepted") {
      checkHonored(constraints, response.event.kind.value.honoredConstraints);
    }
    yield response;
  }
}

function isSet(field: unknown): boolean {
  return Array.isArray(field) ? field.length > 0 : field !== undefined && field !== false;
}
