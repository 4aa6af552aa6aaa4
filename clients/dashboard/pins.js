// Pins that the user sets on an answer, and the next job, which keeps them and stays near that answer.
import { classesOf } from "./classes.js";
import { byId, html, setText } from "./dom.js";
import { startJob } from "./requests.js";
import { applyTerms } from "./terms.js";
import { count } from "./words.js";

/** @import { JobStory } from "./job-story.js" */

const dialog = byId("pin-dialog", HTMLDialogElement);
const menu = byId("pin-color", HTMLSelectElement);
const staysNear = byId("stay-near", HTMLInputElement);

const mostPositions = 1000;

export class Pins {
  /**
   * @param {JobStory} story
   * @param {() => void} onChange
   */
  constructor(story, onChange) {
    this.story = story;
    this.onChange = onChange;
    this.areOffered = Boolean(story.order) && !story.colorsEdges;
    staysNear.checked = true;

    /** By name. A change replaces the map, which is how the page knows to redraw. */
    this.colorOf = new Map(story.order?.request.constraints?.pins?.map(({ name = "", color = 0 }) => [name, color]));
  }

  draw() {
    byId("pins").hidden = !this.areOffered;
    const { size } = this.colorOf;
    setText("pins-note", size > 0 ? `${count(size, "pin")}.` : "Choose a name to pin or move it.");
  }

  /** @param {number} vertex */
  ask(vertex) {
    const name = this.story.name(vertex);
    applyTerms(dialog, this.story.terms);
    setText("pin-title", name);
    menu.replaceChildren(...this.#offeredColors().map((color) => html("option", {}, `${color}`)));
    menu.value = `${this.colorOf.get(name) ?? this.story.colors[vertex]}`;
    byId("unpin").hidden = !this.colorOf.has(name);
    dialog.returnValue = "";
    dialog.addEventListener("close", () => this.#settle(name), { once: true });
    dialog.showModal();
  }

  async solveAgain() {
    const { order, colors } = this.story;
    if (!order) {
      return;
    }
    const options = { ...order.request.options };
    const pins = Array.from(this.colorOf, ([name, color]) => ({ name, color }));
    const constraints = { ...order.request.constraints, pins };
    if (staysNear.checked && colors.length > 0) {
      // Staying near goes with none of these, and keeps what they achieved.
      delete options.algorithm;
      delete options.targetColors;
      delete constraints.balanced;
      constraints.stayNear = { colors };
    } else {
      options.initialColoring = colors;
    }
    await startJob({ ...order, request: { ...order.request, options, constraints } });
  }

  #offeredColors() {
    const { story } = this;
    const used = classesOf(story.colors).map(({ color }) => color);
    const offered = new Set([...used, ...this.colorOf.values()]);
    const limit = story.job.options?.colors ?? Infinity;
    if (story.has("spread") || story.has("separations")) {
      // The colors are positions, so the empty ones differ too.
      const [first, last] = story.has("spread") ? [0, limit - 1] : [used[0], (used.at(-1) ?? 0) + 1];
      for (let color = first; color <= Math.min(last, first + mostPositions); color++) {
        offered.add(color);
      }
    } else if (offered.size < limit) {
      offered.add([...Array(offered.size + 1).keys()].find((color) => !offered.has(color)) ?? 0);
    }
    return [...offered].sort((a, b) => a - b);
  }

  /** @param {string} name */
  #settle(name) {
    this.colorOf = new Map(this.colorOf);
    if (dialog.returnValue === "pin") {
      this.colorOf.set(name, Number(menu.value));
    } else if (dialog.returnValue === "unpin") {
      this.colorOf.delete(name);
    }
    this.onChange();
  }
}
