// The gateway's public JSON API. Paths are relative, so that a proxy may serve the gateway under a prefix.
import { currentKey, replaceKey } from "./key.js";

/** @import { ChunkJson, EventJson } from "../node/src/gen/coloring/v1/event_pb.js" */
/** @import * as Service from "../node/src/gen/coloring/v1/service_pb.js" */

const unavailable = 14;

export class ApiError extends Error {
  /**
   * @param {string} message
   * @param {boolean} passing Whether the same request may succeed later.
   */
  constructor(message, passing) {
    super(message);
    this.passing = passing;
  }
}

/**
 * @param {File} file
 * @param {Record<string, string>} description Fields of GraphFile.
 * @returns {Promise<Service.UploadGraphResponseJson>}
 */
export const uploadGraph = (file, description) => postFile("v1/graphs", file, description);

/**
 * @param {File} file
 * @param {Record<string, string>} description Fields of GraphFile.
 * @param {AbortSignal} signal
 * @returns {Promise<Service.InspectGraphResponseJson>}
 */
export const inspectGraph = (file, description, signal) => postFile("v1/inspect", file, description, signal);

/**
 * @param {Service.CreateJobRequestJson} request
 * @returns {Promise<Service.CreateJobResponseJson>}
 */
export const createJob = (request) => post("v1/jobs", request);

/**
 * @param {Service.VerifyColoringRequestJson} request
 * @returns {Promise<Service.VerifyColoringResponseJson>}
 */
export const verifyColoring = (request) => post("v1/verify", request);

/**
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {Promise<Service.GetJobResponseJson>}
 */
export const getJob = (id, signal) => json(jobPath(id), { signal });

/**
 * @param {number} pageSize
 * @param {string} pageToken
 * @returns {Promise<Service.ListJobsResponseJson>}
 */
export const listJobs = (pageSize, pageToken) =>
  json(`v1/jobs?${new URLSearchParams({ pageSize: String(pageSize), pageToken })}`);

/** @returns {Promise<Service.ListWorkersResponseJson>} */
export const listWorkers = () => json("v1/workers");

/** @param {string} id */
export const cancelJob = (id) => post(`${jobPath(id)}/cancel`, {});

/** @param {string} id */
export const deleteJob = (id) => json(jobPath(id), { method: "DELETE" });

/**
 * Saves the job's best coloring under the file name that the gateway gives it.
 * @param {string} id
 * @param {string} format
 */
export async function saveColoring(id, format) {
  const response = await send(`${jobPath(id)}/coloring?format=${format}`);
  const name = /filename\*=UTF-8''([^;]+)/i.exec(response.headers.get("content-disposition") ?? "")?.[1];
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = name ? decodeURIComponent(name) : `coloring.${format}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * An even sample of the job's edges, two vertices each.
 * @param {string} id
 * @param {number} maxEdges
 * @param {AbortSignal} signal
 */
export async function downloadEdges(id, maxEdges, signal) {
  const pieces = [];
  for await (const message of stream(`${jobPath(id)}/graph?maxEdges=${maxEdges}`, signal)) {
    pieces.push(/** @type {Service.DownloadGraphResponseJson} */ (message).edges?.endpoints ?? []);
  }
  return pieces.flat();
}

/**
 * The job's events from the first, with their chunks merged in, and no gap or repeat where the connection breaks.
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<EventJson>}
 */
export async function* watchJob(id, signal) {
  for (let after = "0"; ; await pause(signal)) {
    /** @type {ChunkJson[]} */
    let chunks = [];
    const hidden = await untilVisible();
    try {
      const path = `${jobPath(id)}/events?afterSequence=${after}`;
      for await (const message of stream(path, AbortSignal.any([signal, hidden]))) {
        const event = /** @type {Service.WatchJobResponseJson} */ (message).event ?? {};
        if (event.chunk) {
          chunks.push(event.chunk);
          continue;
        }
        if (event.chunked) {
          restoreArrays(event, chunks);
          chunks = [];
        }
        after = event.progress ? after : (event.sequence ?? after);
        yield event;
        if (event.finished) {
          return;
        }
      }
    } catch (error) {
      if (!hidden.aborted) {
        throwUnlessPassing(error);
      }
    }
  }
}

/**
 * Repeats a request until the gateway can be reached.
 * @template T
 * @param {() => Promise<T>} request
 * @param {AbortSignal} signal
 */
export async function patiently(request, signal) {
  for (; ; await pause(signal)) {
    try {
      return await request();
    } catch (error) {
      throwUnlessPassing(error);
    }
  }
}

/**
 * A browser opens only six connections to a host, so six tabs that all streamed would starve every other request.
 * @returns {Promise<AbortSignal>} It fires when the tab is hidden again.
 */
async function untilVisible() {
  const changed = () => new Promise((resolve) => addEventListener("visibilitychange", resolve, { once: true }));
  while (document.hidden) {
    await changed();
  }
  const visit = new AbortController();
  changed().then(() => visit.abort());
  return visit.signal;
}

/** @param {unknown} error */
function throwUnlessPassing(error) {
  if (!(error instanceof ApiError && error.passing)) {
    throw error;
  }
}

/** @param {AbortSignal} signal */
async function pause(signal) {
  await new Promise((resolve) => setTimeout(resolve, 500 + 1000 * Math.random()));
  signal.throwIfAborted();
}

/**
 * @param {EventJson} event
 * @param {ChunkJson[]} chunks
 */
function restoreArrays(event, chunks) {
  const colored = event.improved ?? event.costLowered ?? event.finished;
  if (colored) {
    colored.colors = chunks.flatMap((chunk) => chunk.colors ?? []);
  } else if (event.accepted) {
    event.accepted.vertexNames = chunks.flatMap((chunk) => chunk.vertexNames ?? []);
    event.accepted.edgeEndpoints = chunks.flatMap((chunk) => chunk.edgeEndpoints ?? []);
  }
}

/** @param {string} id */
function jobPath(id) {
  return `v1/jobs/${encodeURIComponent(id)}`;
}

/**
 * @param {string} path
 * @param {object} body
 */
function post(path, body) {
  return json(path, { method: "POST", body: JSON.stringify(body), headers: { "content-type": "application/json" } });
}

/**
 * @param {string} path
 * @param {File} file
 * @param {Record<string, string>} description
 * @param {AbortSignal} [signal]
 */
async function postFile(path, file, description, signal) {
  // Sending a folder, or a file that has changed since it was chosen, would fail as if the gateway were down.
  await file.slice(0, 1).arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be read. It may be a folder, or have changed since you chose it.`);
  });
  const headers = { "content-type": "application/octet-stream" };
  return json(`${path}?${new URLSearchParams(description)}`, { method: "POST", body: file, headers, signal });
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
async function json(path, options) {
  return (await send(path, options)).json().catch(connectionLost);
}

/**
 * One message a line. A status in place of a message ends the stream with that error.
 * @param {string} path
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<object>}
 */
async function* stream(path, signal) {
  const reader = (await send(path, { signal })).body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  while (reader) {
    const { done, value } = await reader.read().catch(connectionLost);
    if (done) {
      return;
    }
    const lines = value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    for (const message of lines.filter((line) => line.trim()).map((line) => JSON.parse(line))) {
      if ("code" in message) {
        throw new ApiError(message.message, message.code === unavailable);
      }
      yield message;
    }
  }
}

/**
 * @param {string} path
 * @param {RequestInit} options
 * @returns {Promise<Response>}
 */
async function send(path, options = {}) {
  for (;;) {
    const key = currentKey();
    const headers = { ...options.headers, ...(key ? { authorization: `Bearer ${key}` } : {}) };
    const response = await fetch(path, { ...options, headers, cache: "no-store" }).catch(connectionLost);
    if (response.ok) {
      return response;
    }
    if (response.status !== 401) {
      const status = await response.json().catch(() => ({}));
      const message = status.message || `The gateway answered with HTTP status ${response.status}.`;
      throw new ApiError(message, [502, 503, 504].includes(response.status));
    }
    await replaceKey(key);
  }
}

/**
 * @param {unknown} error
 * @returns {never}
 */
function connectionLost(error) {
  throw error instanceof TypeError ? new ApiError("The gateway cannot be reached.", true) : error;
}
