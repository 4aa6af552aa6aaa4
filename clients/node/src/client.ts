import { setTimeout as sleep } from "node:timers/promises";
import { refuse, toColors } from "./checks.js";
import { Connection, type ClientOptions } from "./connection.js";
import { toConstraints, type Constraints } from "./constraints.js";
import { ColoringError, NoValidColoringError } from "./errors.js";
import { filePieces, type FileInput } from "./files.js";
import { ColoringService } from "./gen/coloring/v1/service_pb.js";
import { nameOf, sendGraph, type GraphInput, type SentGraph } from "./graphs.js";
import { checkHonored, honoredResponses } from "./honored.js";
import { labelCost, labeler, type Naming } from "./labels.js";
import { costOf, toEvents, toInspection, toJob, toVerdict, toWorker } from "./messages.js";
import { refuseUnknown, toSolveOptions, type SolveOptions } from "./options.js";
import type { Accepted, ColoringEvent, Inspection, Job, Solution, Verdict, Worker } from "./types.js";

export interface CallOptions {
  /** Cancels the call, which then throws the signal's reason. */
  signal?: AbortSignal;
}

export interface SubmitOptions extends SolveOptions, CallOptions {
  /** A label. The default is the file's name. */
  name?: string;
  /** Makes the call safe to repeat: the same id returns the same job. */
  requestId?: string;
}

const methods = ColoringService.method;

/** A connection to a gateway. It connects on the first call. */
export class ColoringClient {
  readonly #connection: Connection;
  readonly #reconnectTimeoutMs: number;

  /** @param address host:port, or https://host:port for TLS. The default is $COLORING_SERVER, or localhost:50051. */
  constructor(address: string = process.env.COLORING_SERVER || "localhost:50051", options: ClientOptions = {}) {
    this.#connection = new Connection(address, options);
    this.#reconnectTimeoutMs = options.reconnectTimeoutMs ?? 60_000;
  }

  close(): void {
    this.#connection.close();
  }

  /** Resolves to the best coloring. It is always valid: otherwise this throws a NoValidColoringError. */
  color(graph: GraphInput, options: SolveOptions & CallOptions = {}): Promise<Solution> {
    return validSolution(this.solve(graph, { ...options, omitIntermediateColors: true }));
  }

  /** Searches, and yields the job's events. Leaving the loop stops the search. */
  async *solve(graph: GraphInput, options: SolveOptions & CallOptions = {}): AsyncGenerator<ColoringEvent, void> {
    const { names, ...request } = await this.#request(graph, options);
    const responses = this.#connection.stream(methods.solve, request, options.signal);
    for await (const event of toEvents(honoredResponses(request.constraints, responses))) {
      if (event.type === "accepted" && names) {
        // The gateway leaves out names that count up, such as "1" and "2". The file that it read was not the caller's.
        event.vertexNames = names;
        delete event.reading;
      }
      yield event;
    }
  }

  /** Stores a job that goes on without this process. */
  async submit(graph: GraphInput, { name, requestId, ...options }: SubmitOptions = {}): Promise<Job> {
    const request = { ...(await this.#request(graph, options)), displayName: name ?? nameOf(graph), requestId };
    const { job } = await this.#connection.unary(methods.createJob, request, options.signal);
    const created = toJob(job);
    try {
      checkHonored(request.constraints, job?.honoredConstraints ?? []);
    } catch (error) {
      // It solves another problem, and its result could later be taken for the answer.
      await this.cancelJob(created.jobId).then(() => this.deleteJob(created.jobId)).catch(() => {});
      throw error;
    }
    return created;
  }

  /**
   * Yields a stored job's events from the first, with no gap or repeat where the connection breaks.
   * Leaving the loop leaves the job running.
   */
  async *watch(jobId: string, { signal }: CallOptions = {}): AsyncGenerator<ColoringEvent, void> {
    const request = { jobId, afterSequence: 0n };
    let brokenSince: number | undefined;
    for (;;) {
      try {
        for await (const event of toEvents(this.#connection.stream(methods.watchJob, request, signal))) {
          brokenSince = undefined;
          if (event.type !== "progress") {
            request.afterSequence = BigInt(event.sequence);
          }
          yield event;
        }
        return;
      } catch (error) {
        const waited = performance.now() - (brokenSince ??= performance.now());
        if (!(error instanceof ColoringError) || error.code !== "UNAVAILABLE" || waited >= this.#reconnectTimeoutMs) {
          throw error;
        }
        const pause = Math.min(100 + waited / 2, 2_000) * (0.5 + Math.random() / 2);
        await sleep(pause, undefined, { signal }).catch(() => signal?.throwIfAborted());
      }
    }
  }

  /** Waits for a stored job's end, and resolves as `color` does. */
  result(jobId: string, options: CallOptions = {}): Promise<Solution> {
    return validSolution(this.watch(jobId, options));
  }

  async getJob(jobId: string, { signal }: CallOptions = {}): Promise<Job> {
    return toJob((await this.#connection.unary(methods.getJob, { jobId }, signal)).job);
  }

  /** Yields this key's stored jobs, newest first. */
  async *listJobs({ signal }: CallOptions = {}): AsyncGenerator<Job, void> {
    let pageToken = "";
    do {
      const page = await this.#connection.unary(methods.listJobs, { pageToken }, signal);
      yield* page.jobs.map(toJob);
      pageToken = page.nextPageToken;
    } while (pageToken);
  }

  /** Ends a stored job. `result` still returns its best coloring. */
  async cancelJob(jobId: string, { signal }: CallOptions = {}): Promise<Job> {
    return toJob((await this.#connection.unary(methods.cancelJob, { jobId }, signal)).job);
  }

  /** Removes a job that has ended. */
  async deleteJob(jobId: string, { signal }: CallOptions = {}): Promise<void> {
    await this.#connection.unary(methods.deleteJob, { jobId }, signal);
  }

  /** Has the gateway check a coloring against the graph and the constraints, and work out its cost. */
  async verify(
    graph: GraphInput,
    colors: Iterable<number>,
    { signal, ...constraints }: Constraints & CallOptions = {},
  ): Promise<Verdict> {
    refuseUnknown(constraints);
    const request = {
      colors: toColors(colors, "the coloring"),
      constraints: toConstraints(constraints),
      ...(await sendGraph(this.#connection, graph, constraints, signal)),
    };
    const response = await this.#connection.unary(methods.verifyColoring, request, signal);
    checkHonored(request.constraints, response.honoredConstraints);
    const { cost } = costOf(response);
    return cost
      ? { ...toVerdict(response), cost: labelCost(cost, await this.#naming(request, constraints, signal)) }
      : toVerdict(response);
  }

  /** Shows how a file is read, and the other readings that would fit. It solves nothing. */
  async inspect(file: FileInput, { signal }: CallOptions = {}): Promise<Inspection> {
    if (typeof file !== "object" || !("path" in file || "content" in file)) {
      refuse("inspect takes { path } or { content }.");
    }
    async function* requests() {
      for await (const piece of filePieces(file)) {
        yield { file: piece };
      }
    }
    return toInspection(await this.#connection.upload(methods.inspectGraph, requests(), signal));
  }

  async listWorkers({ signal }: CallOptions = {}): Promise<Worker[]> {
    return (await this.#connection.unary(methods.listWorkers, {}, signal)).workers.map(toWorker);
  }

  async #request(graph: GraphInput, { signal, ...options }: SolveOptions & CallOptions) {
    refuseUnknown(options);
    return {
      options: toSolveOptions(options),
      constraints: toConstraints(options),
      ...(await sendGraph(this.#connection, graph, options, signal)),
    };
  }

  /** Only the gateway knows a file's names and the order of the edges, and only a search's first event tells them. */
  async #naming({ graph, names }: SentGraph, { kind }: Constraints, signal?: AbortSignal): Promise<Naming> {
    if (kind !== "edge" && (names || graph.source?.case === "edges")) {
      return { vertexNames: names ?? [], firstVertexNumber: 0, edges: [] };
    }
    const request = { graph, options: toSolveOptions({ algorithm: "dsatur" }), constraints: toConstraints({ kind }) };
    for await (const event of toEvents(this.#connection.stream(methods.solve, request, signal))) {
      if (event.type === "accepted") {
        return { ...event, vertexNames: names ?? event.vertexNames };
      }
    }
    throw unaccepted();
  }
}

async function validSolution(events: AsyncIterable<ColoringEvent>): Promise<Solution> {
  let accepted: Accepted | undefined;
  for await (const event of events) {
    if (event.type === "accepted") {
      accepted = event;
    } else if (event.type === "finished" && accepted) {
      const { warnings, vertexNames, firstVertexNumber, edges, reading } = accepted;
      const { cost, ...result } = event;
      const solution = {
        ...result,
        ...{ warnings, vertexNames, firstVertexNumber, edges, reading },
        witnessLabels: event.proof?.witness.map(labeler(accepted)),
        ...(cost && { cost: labelCost(cost, accepted) }),
      };
      if (!solution.valid) {
        throw new NoValidColoringError(solution);
      }
      return solution;
    }
  }
  throw unaccepted();
}

function unaccepted(): ColoringError {
  return new ColoringError("INTERNAL", "The gateway sent a result without accepting the graph.");
}
