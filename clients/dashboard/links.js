// A job's link holds its id after the #, so it survives a reload and needs no route on the gateway.

/** @param {string} id */
export const linkTo = (id) => `#${new URLSearchParams({ job: id })}`;

export const linkedJob = () => new URLSearchParams(location.hash.slice(1)).get("job") ?? undefined;
