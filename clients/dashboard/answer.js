// A job's answer by name: each class with its members and its load, and what the user may pin.
import { classesOf, hueOf } from "./classes.js";
import { byId, html, setText, update } from "./dom.js";
import { drawFindings } from "./findings.js";
import { Pins } from "./pins.js";
import { capitalized } from "./terms.js";
import { count, more } from "./words.js";

/** @import { JobStory } from "./job-story.js" */

// A page with more than this is slow to draw and of no use to read. The search reaches the rest.
const mostClasses = 200;
const mostMembers = 2000;

const byName = new Intl.Collator(undefined, { numeric: true });
const search = byId("answer-search", HTMLInputElement);

export class Answer {
  /** @type {unknown[]} What the card on the page was drawn from. */
  #drawnFrom = [];

  /** @param {JobStory} story */
  constructor(story) {
    this.story = story;
    this.pins = new Pins(story, () => this.draw());
    search.value = "";
  }

  draw() {
    const { colors, result, classes, proof } = this.story;
    const sources = [colors, result, classes, proof, search.value, this.pins.colorOf];
    if (sources.some((source, index) => source !== this.#drawnFrom[index])) {
      this.#drawnFrom = sources;
      byId("answer").hidden = colors.length === 0 && !result?.impossible;
      this.#drawClasses(search.value.trim().toLowerCase());
      drawFindings(this.story);
      this.pins.draw();
    }
  }

  /** @param {string} wanted */
  #drawClasses(wanted) {
    const { colors, loads, terms } = this.story;
    const classes = classesOf(colors);
    const perClass = Math.floor(mostMembers / Math.min(classes.length, mostClasses));
    const found = new Map(classes.map(({ color }) => [color, { shown: /** @type {number[]} */ ([]), matches: 0 }]));
    colors.forEach((color, position) => {
      const members = found.get(color);
      if (members && (!wanted || this.story.name(position).toLowerCase().includes(wanted))) {
        if (members.matches++ < perClass) {
          members.shown.push(position);
        }
      }
    });

    const matching = classes.filter(({ color }) => found.get(color)?.matches);
    update(byId("answer-classes"), matching.slice(0, mostClasses).map(({ color, size }) => {
      const { shown = [], matches = 0 } = found.get(color) ?? {};
      const facts = this.#describeClass(size, loads?.get(color));
      const title = html("div", {}, html("strong", {}, capitalized(`${terms.color} ${color}`)), facts);
      shown.sort((first, second) => byName.compare(this.story.name(first), this.story.name(second)));
      const names = shown.map((position) => this.#member(position));
      const rest = more(matches - shown.length).map((note) => html("span", { class: "caption" }, note));
      const row = html("li", {}, title, html("div", { class: "members" }, ...names, ...rest));
      row.style.setProperty("--color", hueOf(color));
      return row;
    }));

    const hiddenClasses = matching.length - mostClasses;
    const note = hiddenClasses > 0 ? `Not shown: ${count(hiddenClasses, "more class", "more classes")}.` : "";
    setText("answer-note", wanted && matching.length === 0 ? "No name matches." : note);
  }

  /**
   * @param {number} size
   * @param {number | undefined} load
   */
  #describeClass(size, load) {
    const { terms, capacity } = this.story;
    const facts = [count(size, ...terms.member)];
    if (load !== undefined) {
      facts.push(`${terms.unit ? "" : "load "}${this.story.describeAmount(load)}`);
    }
    const isOver = Boolean(this.story.result) && (load ?? size) > capacity;
    const text = facts.join(" · ");
    return html("span", { class: isOver ? "caption over" : "caption" }, isOver ? `${text} ▲ too many` : text);
  }

  /** @param {number} position */
  #member(position) {
    const name = this.story.name(position);
    if (!this.pins.areOffered) {
      return html("span", { class: "member" }, name);
    }
    const pin = this.pins.colorOf.get(name);
    const mark = pin === undefined ? "" : pin === this.story.colors[position] ? " (pinned)" : ` (moves to ${pin})`;
    const style = mark ? "member pinned" : "member";
    return html("button", { type: "button", class: style, "data-key": position }, name + mark);
  }
}
