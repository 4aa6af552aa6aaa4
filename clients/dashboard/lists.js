// The lists of jobs and workers, refreshed while the tab is in view.
import * as api from "./api.js";
import { byId, html, setText, update } from "./dom.js";
import { linkedJob, linkTo } from "./links.js";
import { showError } from "./notices.js";
import { count, isActive, jobBadge, number } from "./words.js";

/** @import { JobJson, WorkerJson, WorkerStateJson } from "../node/src/gen/coloring/v1/service_pb.js" */

const refreshMilliseconds = 2000;
const maxPageSize = 500;

/** @type {Partial<Record<WorkerStateJson, { label: string, tone: string }>>} */
const workerBadges = {
  WORKER_STATE_READY: { label: "✓ Ready", tone: "good" },
  WORKER_STATE_DRAINING: { label: "▲ Draining", tone: "warn" },
  WORKER_STATE_UNAVAILABLE: { label: "✕ Unavailable", tone: "bad" },
};

let jobsWanted = 6;
let latestRefresh = 0;

export async function keepListsFresh() {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, refreshMilliseconds));
    if (!document.hidden) {
      await refreshLists();
    }
  }
}

export async function refreshLists() {
  const refresh = ++latestRefresh;
  try {
    const [{ jobs, more }, { workers = [] }] = await Promise.all([newestJobs(), api.listWorkers()]);
    // An answer that a later one has overtaken would show the past.
    if (refresh === latestRefresh) {
      update(byId("jobs"), jobs.length > 0 ? jobs.map(jobRow) : [emptyRow("No jobs yet.")]);
      update(byId("workers"), workers.length > 0 ? workers.map(workerRow) : [emptyRow("No workers: jobs will wait.")]);
      byId("more-jobs").hidden = !more;
      setText("connection", "");
    }
  } catch (error) {
    setText("connection", `${error instanceof Error ? error.message : error} Trying again.`);
  }
}

async function newestJobs() {
  const jobs = [];
  let token = "";
  do {
    const page = await api.listJobs(Math.min(jobsWanted - jobs.length, maxPageSize), token);
    jobs.push(...(page.jobs ?? []));
    token = page.nextPageToken ?? "";
  } while (token && jobs.length < jobsWanted);
  return { jobs, more: token !== "" };
}

/** @param {JobJson} job */
function jobRow({ jobId = "", displayName, state, result, createTime = "" }) {
  const name = displayName || `Job ${jobId}`;
  const link = html("a", { class: "name", href: linkTo(jobId), title: name, "data-key": `open ${jobId}` }, name);
  if (jobId === linkedJob()) {
    link.setAttribute("aria-current", "true");
  }

  const outcome = outcomeOf(result);
  const note = [outcome, startOf(new Date(createTime))].filter(Boolean).join(" · ");
  const row = html("li", {}, link, badge(jobBadge(state, result)), html("span", { class: "caption" }, note));
  if (isActive(state) || outcome) {
    const verb = isActive(state) ? "Cancel" : "Download";
    const attributes = { class: "small", "aria-label": `${verb} ${name}`, "data-key": `act ${jobId}` };
    const act = isActive(state) ? () => api.cancelJob(jobId).then(refreshLists) : () => api.saveColoring(jobId, "csv");
    row.appendChild(html("button", attributes, verb)).addEventListener("click", () => act().catch(showError));
  }
  return row;
}

/** @param {JobJson["result"]} result */
function outcomeOf({ valid, colorCount, conflicts, cost } = {}) {
  if (valid) {
    return cost?.spread ? `spread ${number(cost.spread)}` : count(colorCount, "color");
  }
  if (Number(conflicts)) {
    return count(conflicts, "conflict");
  }
  return colorCount ? "not valid" : "";
}

/** @param {WorkerJson} worker */
function workerRow({ address = "", state = "WORKER_STATE_CONNECTING", threads = 0, jobs = 0, vectorWidth }) {
  const facts = [count(jobs, "job"), count(threads, "thread"), ...(vectorWidth ? [`${vectorWidth}-bit`] : [])];
  return html(
    "li",
    {},
    html("span", { class: "name", title: address }, address.replace("http://", "")),
    badge(workerBadges[state] ?? { label: "○ Connecting", tone: "plain" }),
    html("span", { class: "caption" }, facts.join(" · ")),
    html("progress", { value: jobs, max: Math.max(threads, jobs, 1), "aria-label": "Jobs beside threads" }),
  );
}

/** @param {{ label: string, tone: string }} state */
function badge({ label, tone }) {
  return html("span", { class: "badge", "data-tone": tone }, label);
}

/** @param {string} text */
function emptyRow(text) {
  return html("li", { class: "caption" }, text);
}

/** @param {Date} time */
function startOf(time) {
  const today = time.toDateString() === new Date().toDateString();
  return time.toLocaleString(undefined, today ? { timeStyle: "short" } : { dateStyle: "medium" });
}

byId("more-jobs").addEventListener("click", () => {
  jobsWanted += 20;
  refreshLists();
});
