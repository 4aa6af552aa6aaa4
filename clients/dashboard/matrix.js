// A graph as its adjacency matrix, ordered by class. A valid coloring leaves every square on the diagonal empty.
import { classesOf, hueOf } from "./classes.js";
import { html } from "./dom.js";

/** @import { JobStory } from "./job-story.js" */

const size = 1000;
const band = 14;
const origin = band + 6;

/**
 * @param {JobStory} story
 * @param {number[]} endpoints
 */
export function drawMatrix(story, endpoints) {
  const { colors, colorsEdges } = story;
  const vertexCount = story.accepted.vertexCount ?? 0;
  const figure = html("canvas", { width: size, height: size, role: "img", "aria-label": "The adjacency matrix" });
  const pen = /** @type {CanvasRenderingContext2D} */ (figure.getContext("2d"));
  const pitch = (size - origin) / vertexCount;
  const ordered = !colorsEdges && colors.length > 0;
  const classes = ordered ? classesOf(colors) : [];
  const places = ordered ? placesByClass(colors, classes) : undefined;
  /** @param {number} vertex */
  const at = (vertex) => origin + (places?.[vertex] ?? vertex) * pitch;

  // Dots grow as they get fewer, and fade as they come to cover each other.
  const dot = Math.max(pitch, Math.min(3, 600 / Math.sqrt(endpoints.length)));
  const cover = (endpoints.length * dot ** 2) / size ** 2;
  pen.fillStyle = "#7d879e";
  pen.globalAlpha = colorsEdges ? 1 : Math.min(0.7, 0.25 / cover);
  const stride = 2 * Math.ceil(endpoints.length / 1e6);
  for (let end = 0; end < endpoints.length; end += stride) {
    if (colorsEdges && colors.length > 0) {
      pen.fillStyle = hueOf(colors[end / 2]);
    }
    pen.fillRect(at(endpoints[end]), at(endpoints[end + 1]), dot, dot);
    pen.fillRect(at(endpoints[end + 1]), at(endpoints[end]), dot, dot);
  }

  let start = origin;
  for (const { color, size: members } of classes) {
    const length = members * pitch;
    const gap = length > 8 ? 2 : 0;
    pen.fillStyle = hueOf(color);
    pen.globalAlpha = 1;
    pen.fillRect(start, 0, length - gap, band);
    pen.fillRect(0, start, band, length - gap);
    // Translucent, so that the square hides no edge.
    pen.globalAlpha = 0.8;
    pen.fillRect(start, start, length, length);
    start += length;
  }

  const conflicts = colorsEdges ? [] : (story.result?.conflictingEdges ?? []);
  Object.assign(pen, { globalAlpha: 1, fillStyle: "#c2182f", font: "bold 34px sans-serif" });
  Object.assign(pen, { textAlign: "center", textBaseline: "middle" });
  for (const { source = 0, target = 0 } of conflicts) {
    pen.fillText("×", at(source) + pitch / 2, at(target) + pitch / 2);
  }

  const marks = conflicts.length > 0 ? "Each × is a conflict." : "";
  const meaning = story.isValid ? "No edge falls inside one." : marks;
  const caption = ordered
    ? `The adjacency matrix, ordered by class. The squares on the diagonal are the classes. ${meaning}`
    : "The adjacency matrix: a dot for each edge.";
  return { figure, caption };
}

/**
 * Each vertex's row, by a counting sort.
 * @param {number[]} colors
 * @param {{ color: number, size: number }[]} classes
 */
function placesByClass(colors, classes) {
  /** @type {Map<number, { next: number }>} */
  const cursors = new Map();
  let start = 0;
  for (const { color, size } of classes) {
    cursors.set(color, { next: start });
    start += size;
  }
  return Int32Array.from(colors, (color) => /** @type {{ next: number }} */ (cursors.get(color)).next++);
}
