import { hueOf } from "./classes.js";
import { svg } from "./dom.js";
import { Plot, roundStep, showEmpty } from "./plot.js";
import { count, number, timeSpan } from "./words.js";

/** @import { JobStory, Point } from "./job-story.js" */

/** The marks that a line gets at most. The latest are kept. */
const mostMarks = 200;

/**
 * @param {HTMLElement} box
 * @param {JobStory} story
 */
export function drawColors(box, story) {
  const { bounds, result, terms: { plan, color } } = story;
  const improvements = story.improvements.filter(({ valid }) => valid);
  const [first, best, bound] = [improvements[0], improvements.at(-1), bounds.at(-1)];
  if (!best) {
    showEmpty(box, result ? `The job found no valid ${plan}.` : `Waiting for the first valid ${plan}.`);
    return;
  }

  const description = `Colors went from ${first.value} to ${best.value}. The lower bound is ${bound?.value ?? 0}.`;
  const labelRoom = 18 + 7.5 * count(best.value, color).length;
  const most = improvements.reduce((high, { value }) => Math.max(high, value), 0);
  const plot = new Plot(box, description, Math.max(0, (bound ?? best).value - 1), most, labelRoom);
  const { x, end } = timeAxis(plot, first.time, story);

  const upper = plot.steps(improvements, x, end);
  const marks = improvements.slice(-mostMarks).map(({ time, value, method }) => {
    const title = svg("title", {}, `${count(value, color)} after ${timeSpan(time)}, by ${method}`);
    return svg("circle", { cx: x(time), cy: plot.y(value), r: 3.5 }, title);
  });
  const colorsLine = series("colors", upper, ...marks);
  colorsLine.append(svg("text", { x: plot.right + 7, y: plot.y(best.value) + 4 }, count(best.value, color)));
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
 * @param {Point[]} points One part of the cost. There is at least one point.
 * @param {string} title
 */
export function drawFall(box, story, points, title) {
  const [first, last] = [points[0], points[points.length - 1]];
  const most = points.reduce((high, { value }) => Math.max(high, value), 0);
  const label = number(last.value);
  const description = `${title} went from ${number(first.value)} to ${label}.`;
  const plot = new Plot(box, description, last.value, most, 14 + 7.5 * label.length);
  const { x, end } = timeAxis(plot, first.time, story);
  const marks = [first, last].map(({ time, value }) => svg("circle", { cx: x(time), cy: plot.y(value), r: 3.5 }));
  const text = svg("text", { x: plot.right + 7, y: plot.y(last.value) + 4 }, label);
  plot.root.append(series("colors", plot.steps(points, x, end), ...marks, text));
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
 * @param {(color: number, size: number) => string} describe
 * @param {number} limit The size that none may pass, or Infinity.
 */
export function drawClasses(box, classes, describe, limit) {
  if (classes.length === 0) {
    showEmpty(box, "No coloring to show.");
    return;
  }

  const largest = classes.reduce((most, { size }) => Math.max(most, size), 0);
  const showsLimit = limit <= 2 * largest;
  const description = `${count(classes.length, "class", "classes")}, up to ${number(largest)}.`;
  const plot = new Plot(box, description, 0, showsLimit ? Math.max(largest, limit) : largest);
  // With more classes than pixels, an even sample stands for them.
  const stride = Math.ceil(classes.length / Math.max(1, plot.right - plot.left));
  const shown = classes.filter((_, index) => index % stride === 0);
  const pitch = (plot.right - plot.left) / shown.length;
  const width = Math.min(0.8 * pitch, 96);
  const labelEvery = Math.max(1, roundStep((12 + 7 * String(classes.at(-1)?.color).length) / pitch));
  shown.forEach(({ color, size }, index) => {
    const [x, y] = [plot.left + (index + 0.5) * pitch - width / 2, plot.y(size)];
    const bar = { x, y, width, height: plot.bottom - y, rx: Math.min(3, width / 4), fill: hueOf(color) };
    plot.root.append(svg("rect", bar, svg("title", {}, describe(color, size))));
    if (index % labelEvery === 0) {
      plot.labelAt(x + width / 2, String(color));
    }
  });
  if (showsLimit) {
    const y = plot.y(limit);
    const label = svg("text", { x: plot.right, y: y - 5, "text-anchor": "end" }, `limit ${number(limit)}`);
    plot.root.append(series("limit", [`${plot.left} ${y}`, `${plot.right} ${y}`], label));
  }
}

/**
 * Labels a logarithmic scale of time, since most improvements come in the first moments.
 * @param {Plot} plot
 * @param {number} firstTime
 * @param {JobStory} story
 */
function timeAxis(plot, firstTime, { elapsed, result }) {
  const start = Math.max(firstTime, 0.001) / 1.3;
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
  return { x, end };
}

/**
 * @param {string} kind
 * @param {string[]} corners
 * @param {...SVGElement} marks
 */
function series(kind, corners, ...marks) {
  return svg("g", { class: `series ${kind}` }, svg("path", { d: `M${corners.join("L")}` }), ...marks);
}
