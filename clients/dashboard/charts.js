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
  const labelRoom = 58 + 8 * String(best.value).length;
  const plot = new Plot(box, description, Math.max(0, (bound ?? best).value - 1), first.value, labelRoom);
  const start = Math.max(first.time, 0.001) / 1.3;
  const end = Math.max(elapsed, 2 * start) * (result ? 1.2 : 1);
  /** @param {number} time */
  const x = (time) => plot.x(Math.max(0, Math.log(time / start)) / Math.log(end / start));
  const factors = x(10 * start) - plot.left > 170 ? [1, 2, 5] : [1];
  for (let power = 0.001, room = 0; power <= end; power *= 10) {
    for (const time of factors.map((factor) => factor * power)) {
      if (time >= start && time <= end && x(time) > room) {
        plot.labelAt(x(time), timeSpan(time));
        room = x(time) + 48;
      }
    }
  }

  const upper = plot.steps(improvements, x, end);
  const marks = improvements.slice(-200).map(({ time, value, method }) => {
    const title = svg("title", {}, `${count(value, "color")} after ${timeSpan(time)}, by ${method}`);
    return svg("circle", { cx: x(time), cy: plot.y(value), r: 3.5 }, title);
  });
  const colorsLine = series("colors", upper, ...marks);
  colorsLine.append(svg("text", { x: plot.right + 7, y: plot.y(best.value) + 4 }, count(best.value, "color")));
  if (bound) {
    // The first bounds are often trivial, and would squeeze the rest of the chart.
    const shown = bounds.filter(({ value }) => value >= plot.low);
    const floor = [{ time: first.time, value: plot.low }, ...shown];
    const bottom = plot.steps(floor, (time) => x(Math.max(time, first.time)), end);
    const y = Math.max(plot.y(bound.value), plot.y(best.value) + 15) + 4;
    plot.root.append(
      svg("path", { class: "gap", d: `M${[...upper, ...bottom.reverse()].join("L")}Z` }),
      series("bound", plot.steps(shown, x, end), svg("text", { x: plot.right + 7, y }, `bound ${bound.value}`)),
    );
  }
  plot.root.append(colorsLine);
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
    const corners = points.map(({ time, value }) => `${x(time).toFixed(1)} ${plot.y(value).toFixed(1)}`);
    const line = series("conflicts", corners, svg("circle", { cx: left, cy: y, r: 3.5 }));
    const labelX = Math.min(left - 4, plot.right - 44);
    if (labelX + 48 < room) {
      line.append(svg("text", { x: labelX, y: y - 9 }, `k = ${colors}`));
      room = labelX;
    }
    plot.root.append(line);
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
  const pitch = (plot.right - plot.left) / shown.length;
  const width = Math.min(0.8 * pitch, 96);
  const labelEvery = Math.max(1, roundStep((12 + 7 * String(classes.at(-1)?.color).length) / pitch));
  shown.forEach(({ color, size }, index) => {
    const [x, y] = [plot.left + (index + 0.5) * pitch - width / 2, plot.y(size)];
    const bar = { x, y, width, height: plot.bottom - y, rx: Math.min(3, width / 4), fill: hueOf(color) };
    plot.root.append(svg("rect", bar, svg("title", {}, `Color ${color}: ${describe(size)}`)));
    if (index % labelEvery === 0) {
      plot.labelAt(x + width / 2, String(color));
    }
  });
}

/**
 * @param {string} kind
 * @param {string[]} corners
 * @param {...SVGElement} marks
 */
function series(kind, corners, ...marks) {
  return svg("g", { class: `series ${kind}` }, svg("path", { d: `M${corners.join("L")}` }), ...marks);
}
