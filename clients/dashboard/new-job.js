// Starts a job from a chosen or dropped file, or from a sample.
import * as api from "./api.js";
import { byId, html, setText } from "./dom.js";
import { linkTo } from "./links.js";
import { clearError, showError } from "./notices.js";
import { samples } from "./samples.js";

/** @import { ColoringKindJson } from "../node/src/gen/coloring/v1/constraints_pb.js" */
/** @import { AlgorithmJson } from "../node/src/gen/coloring/v1/options_pb.js" */

/** @type {Record<string, ColoringKindJson | undefined>} */
const kinds = { edge: "COLORING_KIND_EDGE", "distance-2": "COLORING_KIND_DISTANCE_2" };

const form = byId("new-job", HTMLFormElement);
const chooser = byId("file", HTMLInputElement);

/** @type {File | undefined} */
let lastFile;

/** @param {File} file */
async function start(file) {
  lastFile = file;
  byId("again").hidden = false;
  setText("again", `Run ${file.name} again`);
  if (!form.checkValidity()) {
    form.querySelector("details")?.setAttribute("open", "");
    form.reportValidity();
    return;
  }

  const fields = new FormData(form);
  /** @param {string} name */
  const text = (name) => String(fields.get(name) ?? "").trim();
  /** @param {string} name */
  const whole = (name) => (text(name) ? Number(text(name)) : undefined);
  const reading = ["format", "header", "encoding", "graphNumber"].filter(text).map((name) => [name, text(name)]);
  const algorithm = /** @type {AlgorithmJson} */ (`ALGORITHM_${text("algorithm").toUpperCase().replace("-", "_")}`);

  clearError();
  setText("upload-status", `Uploading ${file.name}…`);
  try {
    await assertReadable(file);
    const { graphId } = await api.uploadGraph(file, {
      ...Object.fromEntries(reading),
      name: file.name,
      matrixColumns: String(text("kind") === "columns"),
    });
    const { job } = await api.createJob({
      graph: { graphId },
      displayName: file.name,
      options: {
        timeLimit: `${Number(text("timeLimit")).toFixed(3)}s`,
        algorithm,
        targetColors: whole("targetColors"),
        colors: whole("colors"),
        workers: whole("workers"),
      },
      constraints: { kind: kinds[text("kind")], balanced: fields.has("balanced") },
    });
    location.hash = linkTo(job?.jobId ?? "");
  } catch (error) {
    showError(error);
  } finally {
    setText("upload-status", "");
  }
}

/**
 * The upload of a folder, or of a file that has changed since it was chosen, fails as if the gateway were down.
 * @param {File} file
 */
async function assertReadable(file) {
  await file.slice(0, 1).arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be read. It may be a folder, or have changed since you chose it.`);
  });
}

/** @param {FileList | null | undefined} files */
function startOne(files) {
  if (files && files.length > 1) {
    showError("Drop one file at a time.");
  } else if (files?.length) {
    start(files[0]);
  }
}

export function offerNewJobs() {
  for (const { title, note, make } of samples) {
    const button = html("button", { type: "button" }, title, html("span", { class: "caption" }, note));
    byId("samples").appendChild(button).addEventListener("click", () => start(make()));
  }
  chooser.addEventListener("change", () => {
    startOne(chooser.files);
    // Otherwise choosing the same file again would be no change.
    chooser.value = "";
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (lastFile) {
      start(lastFile);
    }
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
    startOne(event.dataTransfer?.files);
  });
}
