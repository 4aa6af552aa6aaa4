// What the best coloring so far costs: its parts, how it fell, and the pairs at each distance.
import { drawFall } from "./charts.js";
import { costParts, fallingPart, valueOf } from "./cost-parts.js";
import { byId, html, setText, update } from "./dom.js";
import { capitalized } from "./terms.js";
import { count, number } from "./words.js";

/** @import { JobStory } from "./job-story.js" */

/** @param {JobStory} story */
export function drawCost(story) {
  const { cost, terms } = story;
  byId("cost").hidden = !cost;
  if (!cost) {
    return;
  }

  update(byId("cost-parts"), costParts(story).map((part) => {
    const value = valueOf(cost, part);
    const tone = part.isRule ? { "data-tone": value > 0 ? "warn" : "good" } : undefined;
    const text = html("dd", {}, part.isRule && value === 0 ? "✓ None" : part.describe(value));
    return html("div", { id: `cost-${part.key}`, ...tone }, html("dt", {}, part.title), text);
  }));

  const { distances = [] } = cost;
  const weightTitle = terms.unit && story.has("weights") ? capitalized(`${terms.unit}s`) : "Weight";
  byId("cost-distances").hidden = distances.length === 0;
  setText("cost-weight-title", weightTitle);
  update(byId("cost-rows"), distances.map((row) => {
    const cells = [count(row.distance, terms.color), ...[row.pairs, row.weight, row.cost].map((n) => number(n))];
    return html("tr", {}, ...cells.map((cell) => html("td", {}, cell)));
  }));

  const falling = fallingPart(story);
  byId("cost-figure").hidden = !falling;
  if (falling) {
    setText("cost-chart-title", `${falling.part.title}, over time`);
    drawFall(byId("cost-chart"), story, falling.points, falling.part.title);
  }
}
