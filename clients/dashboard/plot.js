// The frame that the charts share: scales, grid lines and labels.
import { html, svg } from "./dom.js";
import { shortNumber } from "./words.js";

/** @import { Point } from "./job-story.js" */

export class Plot {
  left = 36;
  top = 18;

  /**
   * Replaces what the box holds with an empty plot whose value axis covers `low` to `high`.
   * @param {HTMLElement} box
   * @param {string} description What the chart says, for those who cannot see it.
   * @param {number} low
   * @param {number} high
   * @param {number} margin Room for labels on the right.
   */
  constructor(box, description, low, high, margin = 8) {
    const { clientWidth: width, clientHeight: height } = box;
    this.right = width - margin;
    this.bottom = height - 22;
    this.root = svg("svg", { width, height, role: "img", "aria-label": description });
    box.replaceChildren(this.root);

    const step = Math.max(1, roundStep((high - low) / Math.max(2, (this.bottom - this.top) / 36)));
    this.low = Math.floor(low / step) * step;
    this.high = Math.max(Math.ceil(high / step) * step, this.low + step);
    for (let value = this.low; value <= this.high; value += step) {
      const y = this.y(value);
      this.root.append(
        svg("line", { class: "grid", x1: this.left, x2: this.right, y1: y, y2: y }),
        svg("text", { x: this.left - 7, y: y + 4, "text-anchor": "end" }, axisNumber(value)),
      );
    }
  }

  /** @param {number} share From 0 at the left edge to 1 at the right. */
  x(share) {
    return this.left + share * (this.right - this.left);
  }

  /** @param {number} value */
  y(value) {
    return this.bottom - ((value - this.low) / (this.high - this.low)) * (this.bottom - this.top);
  }

  /**
   * @param {number} x
   * @param {string} text
   */
  labelAt(x, text) {
    const anchor = x > this.right - 14 ? "end" : "middle";
    this.root.append(svg("text", { x, y: this.bottom + 18, "text-anchor": anchor }, text));
  }

  /**
   * The corners of a line that holds each value until the next, and the last one until `end`.
   * @param {Point[]} points
   * @param {(time: number) => number} x
   * @param {number} end
   */
  steps(points, x, end) {
    return points.flatMap(({ time, value }, index) =>
      [time, points[index + 1]?.time ?? end].map((at) => `${x(at).toFixed(1)} ${this.y(value).toFixed(1)}`),
    );
  }
}

/**
 * @param {HTMLElement} box
 * @param {string} text
 */
export function showEmpty(box, text) {
  box.replaceChildren(html("p", { class: "empty" }, text));
}

/**
 * The least of 1, 2, 5, 10, 20 and so on that is no less than `rough`.
 * @param {number} rough
 */
export function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough || 1));
  return ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10) * power;
}

/** @param {number} value */
function axisNumber(value) {
  return value < 10_000 ? String(value) : shortNumber(value);
}
