// The job in view: it follows the job's events, and redraws at most once a frame.
import { Answer } from "./answer.js";
import * as api from "./api.js";
import { drawCost } from "./cost-card.js";
import { inPageTerms } from "./cures.js";
import { byId, html, setText, update } from "./dom.js";
import { drawFigures, drawImprovements, drawTiles } from "./figures.js";
import { JobStory } from "./job-story.js";
import { refreshLists } from "./lists.js";
import { showError } from "./notices.js";
import { Picture } from "./picture.js";
import { orderOf } from "./requests.js";
import { summarize } from "./summary.js";
import { applyTerms, hasGroups } from "./terms.js";
import { count, isActive, jobBadge } from "./words.js";

/** @type {Record<string, string | undefined>} */
const kindNotes = { COLORING_KIND_EDGE: " · edge coloring", COLORING_KIND_DISTANCE_2: " · distance 2" };

/** @type {{ id: string, story: JobStory, picture: Picture, answer: Answer } | undefined} */
let shown;
let following = new AbortController();
let drawPending = false;

/** @param {string | undefined} id The job to show, or none for the welcome. */
export async function showJob(id) {
  following.abort();
  const { signal } = (following = new AbortController());
  shown = undefined;
  byId("job").hidden = true;
  byId("welcome").hidden = Boolean(id);
  document.title = "ColoringGrpc";
  if (!id) {
    return;
  }

  try {
    const { job = {} } = await api.patiently(() => api.getJob(id, signal), signal);
    signal.throwIfAborted();
    const story = new JobStory(job, orderOf(id));
    const { picture } = (shown = { id, story, picture: new Picture(story), answer: new Answer(story) });
    byId("job").hidden = false;
    setText("job-link", "Copy link");
    draw();
    byId("job-name").focus();

    for await (const event of api.watchJob(id, signal)) {
      signal.throwIfAborted();
      story.add(event);
      if (event.accepted) {
        picture.load(signal).catch(showError);
      }
      drawSoon();
    }
    await Promise.all([refreshLists(), countLoads(story)]);
  } catch (error) {
    if (!signal.aborted) {
      byId("welcome").hidden = Boolean(shown);
      showError(error);
    }
  }
}

/**
 * A job without a cost reports no loads. A check under a capacity that nothing reaches counts them.
 * @param {JobStory} story
 */
async function countLoads(story) {
  const { order, colors, classes, colorsEdges, accepted } = story;
  if (order && !classes && colors.length > 0 && !colorsEdges && hasGroups(accepted.reading)) {
    const request = { graph: order.request.graph, colors, constraints: { capacity: String(Number.MAX_SAFE_INTEGER) } };
    // The upload may have expired, and the answer does without the loads.
    const verdict = await api.verifyColoring(request).catch(() => undefined);
    story.classes = verdict?.cost?.classes;
    drawSoon();
  }
}

function drawSoon() {
  if (!drawPending) {
    drawPending = true;
    requestAnimationFrame(() => {
      drawPending = false;
      draw();
    });
  }
}

function draw() {
  // Behind a file's review the charts have no size. The resize on its close draws them.
  if (!shown || byId("job").clientWidth === 0) {
    return;
  }
  const { story, picture, answer } = shown;
  applyTerms(byId("job"), story.terms);
  drawHead(story);
  drawTiles(story);
  drawCost(story);
  answer.draw();
  picture.draw();
  drawFigures(story);
  drawImprovements(story);
}

/** @param {JobStory} story */
function drawHead(story) {
  const { job, state, result } = story;
  const name = job.displayName || `Job ${job.jobId}`;
  const { label, tone } = jobBadge(state, result ?? job.result);
  const kind = kindNotes[job.kind ?? ""] ?? "";
  document.title = `${name} · ColoringGrpc`;
  setText("job-name", name);
  setText("job-state", label);
  setText("job-size", `${count(job.vertexCount, "vertex", "vertices")} · ${count(job.edgeCount, "edge")}${kind}`);
  setText("job-summary", summarize(story));
  byId("job-state").dataset.tone = byId("job-summary").dataset.tone = tone;

  const reading = story.accepted.reading?.summary ?? "";
  byId("job-reading").hidden = reading === "";
  setText("job-reading", reading);

  const warnings = story.accepted.warnings ?? [];
  byId("job-warnings").hidden = warnings.length === 0;
  update(byId("job-warnings"), warnings.map((warning) => html("li", {}, `Warning: ${inPageTerms(warning)}`)));

  if (!isActive(state) && document.activeElement === byId("job-cancel")) {
    byId("job-name").focus();
  }
  byId("job-cancel").hidden = !isActive(state);
  byId("job-delete").hidden = isActive(state);
  byId("job-download", HTMLButtonElement).disabled = story.colors.length === 0 && story.improvements.length === 0;
}

/**
 * @param {string} button
 * @param {(id: string) => Promise<unknown>} act
 */
function onClick(button, act) {
  byId(button).addEventListener("click", () => shown && act(shown.id).catch(showError));
}

onClick("job-cancel", api.cancelJob);
onClick("job-download", (id) => api.saveColoring(id, byId("job-format", HTMLSelectElement).value));
onClick("job-delete", async (id) => {
  if (confirm("Delete this job and its coloring?")) {
    await api.deleteJob(id);
    location.hash = "";
  }
});
onClick("job-link", async () => {
  // Browsers offer the clipboard only over HTTPS and on localhost.
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(location.href);
    setText("job-link", "Copied");
  } else {
    prompt("The link to this job:", location.href);
  }
});
onClick("solve-again", async () => shown?.answer.pins.solveAgain());
byId("answer-search").addEventListener("input", drawSoon);
byId("answer-classes").addEventListener("click", ({ target }) => {
  if (target instanceof HTMLButtonElement) {
    shown?.answer.pins.ask(Number(target.dataset.key));
  }
});
byId("picture-switch").addEventListener("click", () => shown?.picture.switchView());
new ResizeObserver(drawSoon).observe(byId("job"));
