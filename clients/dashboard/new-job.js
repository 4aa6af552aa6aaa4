// Takes a chosen or dropped file, or a sample, through its review to a job.
import * as api from "./api.js";
import { byId, html, setText } from "./dom.js";
import { clearError, showError } from "./notices.js";
import { startJob } from "./requests.js";
import { review, reviewed } from "./review.js";
import { chosenColors, chosenConstraints, chosenTerms } from "./rules.js";
import { samples } from "./samples.js";

/** @import { AlgorithmJson } from "../node/src/gen/coloring/v1/options_pb.js" */
/** @import { Rules } from "./rules.js" */

const searchForm = byId("new-job", HTMLFormElement);
const problemForm = byId("review", HTMLFormElement);
const chooser = byId("file", HTMLInputElement);

let isStarting = false;

async function solve() {
  const subject = reviewed();
  if (!subject || isStarting) {
    return;
  }
  if (!searchForm.checkValidity()) {
    searchForm.querySelector("details")?.setAttribute("open", "");
    searchForm.reportValidity();
    return;
  }

  isStarting = true;
  clearError();
  setText("solve", "Uploading…");
  try {
    const terms = chosenTerms();
    const settings = { displayName: subject.file.name, options: chosenOptions(), constraints: chosenConstraints() };
    const { graphId } = await api.uploadGraph(subject.file, subject.description);
    await startJob({ request: { graph: { graphId }, ...settings }, terms });
  } catch (error) {
    showError(error);
  } finally {
    isStarting = false;
    setText("solve", "Solve");
  }
}

function chosenOptions() {
  const fields = new FormData(searchForm);
  /** @param {string} name */
  const text = (name) => String(fields.get(name) ?? "").trim();
  /** @param {string} name */
  const whole = (name) => (text(name) ? Number(text(name)) : undefined);
  const colors = chosenColors();
  return {
    timeLimit: `${Number(text("timeLimit")).toFixed(3)}s`,
    algorithm: /** @type {AlgorithmJson} */ (`ALGORITHM_${text("algorithm").toUpperCase().replace("-", "_")}`),
    targetColors: colors ? undefined : whole("targetColors"),
    colors,
    workers: whole("workers"),
  };
}

/**
 * @param {File} file
 * @param {Record<string, string>} [reading]
 * @param {Rules} [rules]
 */
function open(file, reading, rules) {
  clearError();
  review(file, reading, rules);
}

/** @param {FileList | null | undefined} files */
function openOne(files) {
  if (files && files.length > 1) {
    showError("Drop one file at a time.");
  } else if (files?.length) {
    open(files[0]);
  }
}

export function offerNewJobs() {
  for (const { title, note, make, reading, rules } of samples) {
    const button = html("button", { type: "button" }, title, html("span", { class: "caption" }, note));
    byId("samples").appendChild(button).addEventListener("click", () => open(make(), reading, rules));
  }
  chooser.addEventListener("change", () => {
    openOne(chooser.files);
    // Otherwise choosing the same file again would be no change.
    chooser.value = "";
  });
  problemForm.addEventListener("submit", (event) => {
    event.preventDefault();
    solve();
  });

  // The whole page takes a drop, since a near miss would make the browser open the file.
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    document.body.classList.remove("dragging");
    openOne(event.dataTransfer?.files);
  });
}
