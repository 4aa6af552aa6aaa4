import {
  create,
  fromBinary,
  toBinary,
  type DescMessage,
  type DescMethod,
  type MessageInitShape,
  type MessageShape,
} from "@bufbuild/protobuf";
import { Client, credentials, Metadata, status, type ServiceError } from "@grpc/grpc-js";
import { readFileSync } from "node:fs";
import { Readable, type Writable } from "node:stream";
import { refuse } from "./checks.js";
import { respell } from "./cures.js";
import { readDetails } from "./details.js";
import { ColoringError } from "./errors.js";

export interface ClientOptions {
  /** The default is $COLORING_API_KEY. */
  apiKey?: string;
  /** A file of PEM certificates to trust for https. The default is $COLORING_CA_FILE, or Node's own. */
  caFile?: string;
  /** For how long a watch tries to get back to a lost gateway. The default is a minute. */
  reconnectTimeoutMs?: number;
}

type Method<I extends DescMessage, O extends DescMessage> = DescMethod & { input: I; output: O };

const channelOptions = {
  // Pings notice a gateway that vanished without closing the connection.
  "grpc.keepalive_time_ms": 20_000,
  "grpc.keepalive_timeout_ms": 20_000,
  // The default grows to two minutes, which would outlast a restart by far.
  "grpc.max_reconnect_backoff_ms": 2_000,
};

/** Calls the generated methods over grpc-js, with promises and async iterators for its callbacks and streams. */
export class Connection {
  readonly #address: string;
  readonly #client: Client;
  readonly #metadata = new Metadata();

  constructor(address: string, { apiKey = process.env.COLORING_API_KEY, caFile }: ClientOptions) {
    const [, scheme, target] = /^(?:(https?):\/\/)?([^/\s]+)\/?$/.exec(address) ?? [];
    if (target === undefined) {
      refuse(`"${address}" is not an address such as localhost:50051 or https://host:50051.`);
    }
    if (scheme !== "https" && caFile !== undefined) {
      refuse("caFile needs an https:// address.");
    }
    if (apiKey) {
      // grpc-js would quote the key in its own error.
      if (/[^ -~]/.test(apiKey)) {
        refuse("An API key holds only printable ASCII characters.");
      }
      this.#metadata.set("authorization", `Bearer ${apiKey}`);
    }

    this.#address = address;
    if (scheme === "https") {
      const trusted = caFile ?? process.env.COLORING_CA_FILE;
      this.#client = new Client(target, credentials.createSsl(trusted ? readFileSync(trusted) : null), channelOptions);
    } else {
      const withPort = /:\d+$/.test(target) ? target : `${target}:50051`;
      this.#client = new Client(withPort, credentials.createInsecure(), channelOptions);
    }
  }

  close(): void {
    this.#client.close();
  }

  unary<I extends DescMessage, O extends DescMessage>(
    method: Method<I, O>,
    request: MessageInitShape<I>,
    signal?: AbortSignal,
  ): Promise<MessageShape<O>> {
    return this.upload(method, [request], signal);
  }

  /** Sends the requests only as fast as the gateway reads them, so that a large file is never all in memory. */
  async upload<I extends DescMessage, O extends DescMessage>(
    method: Method<I, O>,
    requests: Iterable<MessageInitShape<I>> | AsyncIterable<MessageInitShape<I>>,
    signal?: AbortSignal,
  ): Promise<MessageShape<O>> {
    signal?.throwIfAborted();
    const source = Readable.from(requests, { highWaterMark: 1 });
    let cancel = () => {};
    try {
      return await new Promise((resolve, reject) => {
        const call = this.#client.makeClientStreamRequest(...codec(method), this.#metadata, (error, response) =>
          response ? resolve(response) : reject(error ?? new Error("The gateway sent no response.")),
        );
        cancel = () => call.cancel();
        signal?.addEventListener("abort", cancel);
        source.on("error", reject).pipe(call as Writable);
      });
    } catch (error) {
      // A source that failed must not pass for a whole graph.
      cancel();
      throw this.#translate(error, signal);
    } finally {
      signal?.removeEventListener("abort", cancel);
      source.destroy();
    }
  }

  /** Leaving the loop cancels the call. */
  async *stream<I extends DescMessage, O extends DescMessage>(
    method: Method<I, O>,
    request: MessageInitShape<I>,
    signal?: AbortSignal,
  ): AsyncGenerator<MessageShape<O>, void> {
    signal?.throwIfAborted();
    const call = this.#client.makeServerStreamRequest(...codec(method), request, this.#metadata);
    const cancel = () => call.cancel();
    signal?.addEventListener("abort", cancel);
    // The cancel below raises an error after the loop has stopped listening, which would end the process.
    call.on("error", () => {});
    try {
      yield* call as AsyncIterable<MessageShape<O>>;
    } catch (error) {
      throw this.#translate(error, signal);
    } finally {
      signal?.removeEventListener("abort", cancel);
      cancel();
    }
  }

  #translate(error: unknown, signal?: AbortSignal): unknown {
    if (signal?.aborted) {
      return signal.reason;
    }
    if (!isServiceError(error)) {
      return error;
    }
    // The gateway's own errors carry details. These come from a connection that broke, or was never made.
    const [details] = error.metadata.get("grpc-status-details-bin");
    const broken = [status.UNAVAILABLE, status.CANCELLED].includes(error.code) || error.details.includes("RST_STREAM");
    if (details === undefined && broken) {
      const cause = `No connection to the gateway at ${this.#address}: ${error.details.replace(/[. ]+$/, "")}.`;
      const cure = "If none runs there, start one with `coloring serve`.";
      return new ColoringError("UNAVAILABLE", `${cause} ${cure}`, { cause: error });
    }
    const facts = readDetails(details instanceof Uint8Array ? details : new Uint8Array());
    const message = respell(error.details);
    return new ColoringError(status[error.code] as keyof typeof status, message, { cause: error, ...facts });
  }
}

function codec<I extends DescMessage, O extends DescMessage>(method: Method<I, O>) {
  const { input, output }: { input: I; output: O } = method;
  return [
    `/${method.parent.typeName}/${method.name}`,
    (request: MessageInitShape<I>) => Buffer.from(toBinary(input, create(input, request))),
    (bytes: Buffer) => fromBinary(output, bytes),
  ] as const;
}

function isServiceError(error: unknown): error is ServiceError {
  return error instanceof Error && "metadata" in error && error.metadata instanceof Metadata;
}
