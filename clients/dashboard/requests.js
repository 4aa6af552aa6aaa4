// Starts jobs, and keeps their requests for as long as the tab lives. The gateway does not hand a job's graph id or
// constraints back, so only a job that was started here can be solved again without losing any.
import * as api from "./api.js";
import { linkTo } from "./links.js";

/** @import { CreateJobRequestJson } from "../node/src/gen/coloring/v1/service_pb.js" */

/**
 * @typedef {object} Order
 * @property {CreateJobRequestJson} request
 * @property {string} terms The name of the user's terms.
 */

/**
 * Starts a job, and shows it.
 * @param {Order} order
 */
export async function startJob({ request, terms }) {
  const { job: { jobId = "" } = {} } = await api.createJob(request);
  // These are large, and solving again replaces them.
  const kept = {
    ...request,
    options: { ...request.options, initialColoring: undefined },
    constraints: { ...request.constraints, stayNear: undefined },
  };
  try {
    sessionStorage.setItem(`order:${jobId}`, JSON.stringify({ request: kept, terms }));
  } catch {
    // The storage is full. The job runs all the same, and is not offered for solving again.
  }
  location.hash = linkTo(jobId);
}

/**
 * @param {string} jobId
 * @returns {Order | undefined}
 */
export const orderOf = (jobId) => JSON.parse(sessionStorage.getItem(`order:${jobId}`) ?? "null") ?? undefined;
