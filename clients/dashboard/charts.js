import { hueOf } from "./classes.js";
import { svg } from "./dom.js";
import { Plot, roundStep, showEmpty } from "./plot.js";
import { count, timeSpan } from "./words.js";

/** @import { JobStory } from "./job-story.js" */

/**
 * Time is on a logarithmic scale, since most improvements come in the first moments.
 * @param {HTMLElement} box
 * @param {JobStory} story
 */
export function drawColors(box, { improvements, bounds, elapsed, result }) {
  const [first, best, bound] = [improvements[0], improvements.at(-1), bounds.at(-1)];
  if (!best) {
    showEmpty(box, result ? "The job found no valid coloring." : "Waiting for the first valid coloring.");
    return;
  }

  const description = `Colors fell from ${first.value} to ${best.value}. The lower bound is ${bound?.value ?? 0}.`;
  const plot = new Plot(box, description, Math.max(0, (bounds[0] ?? best).value - 1), first.value);
  const start = Math.floor(Math.log10(Math.max(first.time, 0.001)));
  const end = Math.max(elapsed, 10 ** (start + 1));
  /** @param {number} time */
  const x = (time) => plot.x(Math.max(0, Math.log10(time) - start) / (Math.log10(end) - start));
  for (let power = start; 10 ** power <= end; power++) {
    plot.labelAt(x(10 ** power), timeSpan(10 ** power));
  }

  const [upper, lower] = [plot.steps(improvements, x, end), plot.steps(bounds, x, end)];
  const label = { x: plot.right, "text-anchor": "end" };
  if (bound) {
    const from = Math.max(first.time, bounds[0].time);
    const clipped = [improvements, bounds].map((points) =>
      plot.steps(points, (time) => x(Math.max(time, from)), end),
    );
    plot.root.append(
      svg("path", { class: "gap", d: `M${[...clipped[0], ...clipped[1].reverse()].join("L")}Z` }),
      svg(
        "g",
        { class: "series bound" },
        svg("path", { d: `M${lower.join("L")}` }),
        svg("text", { ...label, y: boundLabelY(plot, bound.value, best.value) }, `lower bound ${bound.value}`),
      ),
    );
  }
  const marks = improvements.slice(-200).map(({ time, value, method }) => {
    const title = svg("title", {}, `${count(value, "color")} after ${timeSpan(time)}, by ${method}`);
    return svg("circle", { cx: x(time), cy: plot.y(value), r: 3.5 }, title);
  });
  plot.root.append(
    svg(
      "g",
      { class: "series colors" },
      svg("path", { d: `M${upper.join("L")}` }),
      ...marks,
      svg("text", { ...label, y: plot.y(best.value) - 9 }, count(best.value, "color")),
    ),
  );
}

/**
 * @param {HTMLElement} box
 * @param {JobStory} story
 */
export function drawConflicts(box, { attempts, elapsed, result }) {
  const latest = attempts.at(-1);
  if (!latest) {
    showEmpty(box, result ? "Conflicts are shown while a job runs." : "Waiting for the search's first report.");
    return;
  }

  const description = `${count(latest.value, "conflict")} with ${count(latest.colors, "color")}.`;
  const plot = new Plot(box, description, 0, Math.max(...attempts.map((attempt) => attempt.value)));
  const start = Math.floor(attempts[0].time);
  const end = Math.max(elapsed, start + 5);
  /** @param {number} time */
  const x = (time) => plot.x((time - start) / (end - start));
  const unit = end - start > 300 ? 60 : 1;
  const step = unit * Math.max(1, roundStep((end - start) / unit / Math.max(2, (plot.right - plot.left) / 80)));
  for (let time = Math.ceil(start / step) * step; time <= end; time += step) {
    plot.labelAt(x(time), time ? timeSpan(time) : "0");
  }

  // One line for each number of colors. Labels are placed from the latest back, as far as there is room.
  const runs = [...Map.groupBy(attempts, (attempt) => attempt.colors)].reverse();
  let room = Infinity;
  for (const [colors, points] of runs) {
    const [left, y] = [x(points[0].time), plot.y(points[0].value)];
    const line = points.map(({ time, value }) => `${x(time).toFixed(1)} ${plot.y(value).toFixed(1)}`);
    const series = svg("g", { class: "series conflicts" }, svg("path", { d: `M${line.join("L")}` }));
    series.append(svg("circle", { cx: left, cy: y, r: 3.5 }));
    const labelX = Math.min(left - 4, plot.right - 44);
    if (labelX + 48 < room) {
      series.append(svg("text", { x: labelX, y: y - 9 }, `k = ${colors}`));
      room = labelX;
    }
    plot.root.append(series);
  }
}

/**
 * @param {HTMLElement} box
 * @param {{ color: number, size: number }[]} classes
 * @param {(size: number) => string} describe
 */
export function drawClasses(box, classes, describe) {
  if (classes.length === 0) {
    showEmpty(box, "No coloring to show.");
    return;
  }

  const largest = classes.reduce((most, { size }) => Math.max(most, size), 0);
  const plot = new Plot(box, `${count(classes.length, "class", "classes")}, up to ${describe(largest)}.`, 0, largest);
  // With more classes than pixels, an even sample stands for them.
  const stride = Math.ceil(classes.length / Math.max(1, plot.right - plot.left));
  const shown = classes.filter((_, index) => index % stride === 0);
  const pitch = Math.min((plot.right - plot.left) / shown.length, 96);
  const labelEvery = Math.max(1, roundStep((12 + 7 * String(classes.at(-1)?.color).length) / pitch));
  shown.forEach(({ color, size }, index) => {
    const [x, y, width] = [plot.left + (index + 0.1) * pitch, plot.y(size), 0.8 * pitch];
    const bar = { x, y, width, height: plot.bottom - y, rx: Math.min(3, width / 4), fill: hueOf(color) };
    plot.root.append(svg("rect", bar, svg("title", {}, `Color ${color}: ${describe(size)}`)));
    if (index % labelEvery === 0) {
      plot.labelAt(x + width / 2, String(color));
    }
  });
}

/**
 * Above its line where the colors leave room, and otherwise below.
 * @param {Plot} plot
 * @param {number} bound
 * @param {number} best
 */
function boundLabelY(plot, bound, best) {
  return plot.y(bound) + (plot.y(bound) - plot.y(best) > 26 ? -8 : 16);
}
