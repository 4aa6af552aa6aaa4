// The picture of a job's graph: dots and lines for a small one, the matrix for a large one.
import { downloadEdges, patiently } from "./api.js";
import { byId, setText } from "./dom.js";
import { drawMatrix } from "./matrix.js";
import { Network } from "./network.js";
import { showEmpty } from "./plot.js";
import { number } from "./words.js";

/** @import { JobStory } from "./job-story.js" */

const maxNetworkVertices = 200;
const maxNetworkEdges = 1500;
const maxSampledEdges = 150_000;

export class Picture {
  /** @type {number[] | undefined} */
  #endpoints;
  /** @type {Network | undefined} */
  #network;
  /** @type {unknown[]} What the figure on the page was drawn from. */
  #drawnFrom = [];
  #asMatrix = false;

  /** @param {JobStory} story */
  constructor(story) {
    this.story = story;
    byId("picture-switch").hidden = true;
    showEmpty(byId("picture"), "Loading the graph.");
    setText("picture-caption", "");
  }

  /** @param {AbortSignal} signal */
  async load(signal) {
    const { job, accepted, colorsEdges } = this.story;
    const { vertexCount = 0, edgeEndpoints = [] } = accepted;
    const endpoints = colorsEdges
      ? edgeEndpoints
      : await patiently(() => downloadEdges(job.jobId ?? "", maxSampledEdges, signal), signal);
    signal.throwIfAborted();
    this.#endpoints = endpoints;
    if (vertexCount <= maxNetworkVertices && endpoints.length <= 2 * maxNetworkEdges) {
      this.#network = new Network(vertexCount, endpoints);
    }
    this.draw();
  }

  switchView() {
    this.#asMatrix = !this.#asMatrix;
    this.draw();
  }

  draw() {
    const { story } = this;
    const from = [story.colors, story.result, this.#asMatrix];
    if (!this.#endpoints || from.every((part, index) => part === this.#drawnFrom[index])) {
      return;
    }
    this.#drawnFrom = from;

    const { figure, caption } =
      this.#network && !this.#asMatrix ? this.#network.draw(story) : drawMatrix(story, this.#endpoints);
    const shown = this.#endpoints.length / 2;
    const sampled = shown < Number(story.accepted.edgeCount) ? ` It shows a sample of ${number(shown)} edges.` : "";
    byId("picture").replaceChildren(figure);
    setText("picture-caption", caption + sampled);
    byId("picture-switch").hidden = !this.#network;
    setText("picture-switch", this.#asMatrix ? "Show as network" : "Show as matrix");
  }
}
