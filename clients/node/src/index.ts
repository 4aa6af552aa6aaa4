export { ColoringClient, type CallOptions, type SubmitOptions } from "./client.js";
export type { ClientOptions } from "./connection.js";
export { ColoringError, NoValidColoringError } from "./errors.js";
export type { GraphInput } from "./graphs.js";
export type { Algorithm, Constraints, SolveOptions } from "./options.js";
export type * from "./types.js";
