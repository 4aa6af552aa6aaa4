export { ColoringClient, type CallOptions, type SubmitOptions } from "./client.js";
export type { ClientOptions } from "./connection.js";
export type { Constraints } from "./constraints.js";
export type { Cure } from "./cures.js";
export { ColoringError, NoValidColoringError } from "./errors.js";
export type { FileInput, FileOptions } from "./files.js";
export type { GraphInput } from "./graphs.js";
export type { Algorithm, SolveOptions } from "./options.js";
export type * from "./types.js";
