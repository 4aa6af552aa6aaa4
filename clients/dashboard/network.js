// A small graph as dots and lines. Each colored dot holds its color's number.
import { hueOf } from "./classes.js";
import { svg } from "./dom.js";
import { layOut } from "./layout.js";

/** @import { JobStory } from "./job-story.js" */

const size = 480;

export class Network {
  /**
   * @param {number} vertexCount
   * @param {number[]} endpoints
   */
  constructor(vertexCount, endpoints) {
    this.endpoints = endpoints;
    this.radius = Math.min(18, Math.max(8, 100 / Math.sqrt(vertexCount)));
    const [margin, inner] = [this.radius + 2, size - 2 * (this.radius + 2)];
    this.points = layOut(vertexCount, endpoints, (3 * this.radius) / inner).map(({ x, y }) => ({
      x: margin + x * inner,
      y: margin + y * inner,
    }));
  }

  /** @param {JobStory} story */
  draw(story) {
    const { colors, colorsEdges } = story;
    const conflicts = story.result?.conflictingEdges ?? [];
    const lines = svg("g");
    const dots = svg("g", { "font-size": 1.1 * this.radius });
    for (let edge = 0; 2 * edge < this.endpoints.length; edge++) {
      const [u, v] = this.endpoints.slice(2 * edge, 2 * edge + 2);
      const line = lines.appendChild(this.#line(u, v));
      if (colorsEdges && colors.length > 0) {
        const inConflict = conflicts.some(({ source, target }) => source === edge || target === edge);
        line.classList.add(inConflict ? "conflict" : "colored");
        line.style.setProperty("--color", hueOf(colors[edge]));
        const [a, b] = [this.points[u], this.points[v]];
        dots.append(this.#dot({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, story.name(edge), colors[edge], 0.8));
      }
    }
    for (const { source = 0, target = 0 } of colorsEdges ? [] : conflicts) {
      lines.appendChild(this.#line(source, target)).classList.add("conflict");
    }
    this.points.forEach((point, vertex) => {
      const name = story.vertexName(vertex);
      dots.append(colorsEdges ? this.#dot(point, name, undefined, 0.4) : this.#dot(point, name, colors[vertex], 1));
    });

    const caption =
      `Each number is the color of ${colorsEdges ? "an edge" : "a vertex"}.` +
      (conflicts.length > 0 ? " Dotted lines are conflicts." : "");
    const attributes = { viewBox: `0 0 ${size} ${size}`, role: "img", "aria-label": "The graph as dots and lines" };
    return { figure: svg("svg", attributes, lines, dots), caption };
  }

  /**
   * @param {number} u
   * @param {number} v
   */
  #line(u, v) {
    return svg("line", { x1: this.points[u].x, y1: this.points[u].y, x2: this.points[v].x, y2: this.points[v].y });
  }

  /**
   * @param {{ x: number, y: number }} point
   * @param {string} name
   * @param {number | undefined} color
   * @param {number} scale
   */
  #dot({ x, y }, name, color, scale) {
    const title = svg("title", {}, color === undefined ? name : `${name}: color ${color}`);
    const dot = svg("g", {}, title, svg("circle", { cx: x, cy: y, r: scale * this.radius }));
    if (color !== undefined) {
      dot.style.setProperty("--color", hueOf(color));
      dot.append(svg("text", { x, y }, String(color)));
    }
    return dot;
  }
}
