// Before a file is solved: its first rows, how the gateway reads them, and the other ways to read them.
import * as api from "./api.js";
import { inPageTerms, withoutOffer } from "./cures.js";
import { byId, html, setText } from "./dom.js";
import { canChoose, chooseReading, chosenReading, clearDependents, fitMenus } from "./reading-menus.js";
import { needsValues, presetRules, suggestRules } from "./rules.js";
import { count } from "./words.js";

/** @import { ColumnRoleJson } from "../node/src/gen/coloring/v1/reading_pb.js" */
/** @import { InspectGraphResponseJson } from "../node/src/gen/coloring/v1/service_pb.js" */
/** @import { Rules } from "./rules.js" */

/** @type {Partial<Record<ColumnRoleJson, string>>} */
const roles = {
  COLUMN_ROLE_UNUSED: "left out",
  COLUMN_ROLE_SOURCE: "one side",
  COLUMN_ROLE_TARGET: "other side",
  COLUMN_ROLE_GROUP: "shared",
  COLUMN_ROLE_MEMBER: "gets a color",
  COLUMN_ROLE_WEIGHT: "number",
};

const form = byId("review", HTMLFormElement);

/** @type {File | undefined} */
let file;
let inspecting = new AbortController();

/** The file under review, with the fields of GraphFile that the page shows for it. */
export function reviewed() {
  const matrixColumns = String(byId("kind", HTMLSelectElement).value === "columns");
  const keepValues = String(needsValues());
  return file && { file, description: { ...chosenReading(), name: file.name, matrixColumns, keepValues } };
}

/**
 * Starts afresh, since the last file's settings could misread this one.
 * @param {File} chosen
 * @param {Record<string, string>} reading
 * @param {Rules} rules
 */
export function review(chosen, reading = {}, rules = {}) {
  file = chosen;
  form.reset();
  chooseReading(reading);
  presetRules(rules);
  setText("review-name", chosen.name);
  draw({});
  showReview(true);
  inspect();
}

/** @param {boolean} isShown It takes the place of the job in view. */
export function showReview(isShown) {
  form.hidden = !isShown;
  byId("again").hidden = isShown || !file;
  setText("again", `Change the settings for ${file?.name}`);
  if (isShown) {
    byId("review-name").focus();
  }
}

async function inspect() {
  inspecting.abort();
  const { signal } = (inspecting = new AbortController());
  const subject = reviewed();
  if (!subject) {
    return;
  }

  byId("solve", HTMLButtonElement).disabled = true;
  setText("review-size", "Reading…");
  /** @type {InspectGraphResponseJson} */
  const inspection = await api.inspectGraph(subject.file, subject.description, signal)
    .catch((error) => ({ refusal: error.message }));
  if (!signal.aborted) {
    draw(inspection);
  }
}

/** @param {InspectGraphResponseJson} inspection */
function draw(inspection) {
  const { reading, vertexCount, edgeCount, refusal = "", warnings = [], firstEdges = [] } = inspection;
  const { otherReadings = [] } = inspection;
  const offers = otherReadings.filter(({ options = {} }) => canChoose(options));
  const buttonsSayAll = offers.length > 0 && offers.length === otherReadings.length;
  byId("solve", HTMLButtonElement).disabled = !reading;
  setText("review-size", reading ? `${count(vertexCount, "vertex", "vertices")} · ${count(edgeCount, "edge")}` : "");
  setText("review-summary", reading?.summary ?? inPageTerms(buttonsSayAll ? withoutOffer(refusal) : refusal));
  byId("review-summary").dataset.tone = reading ? "good" : "warn";
  byId("review-warnings").replaceChildren(...warnings.map((text) => html("li", {}, `Warning: ${inPageTerms(text)}`)));

  const pairs = firstEdges.map(({ source, target }) => `${source} and ${target}`);
  setText("review-edges", pairs.length > 0 ? `These will differ, for example: ${pairs.slice(0, 3).join("; ")}.` : "");

  byId("review-offers").replaceChildren(...offers.map(({ description, options = {} }) => {
    const label = description ? `Take ${description}` : `Choose ${Object.values(options).join(", ")}`;
    const button = html("button", { type: "button" }, label);
    button.addEventListener("click", () => {
      chooseReading(options);
      byId("review-name").focus();
      inspect();
    });
    return button;
  }));

  suggestRules(reading);
  const names = columnNames(inspection);
  fitMenus(inspection, names);
  drawRows(inspection, names.length);
}

/**
 * A refused table has no known header, so its columns go by the cells of its first full row.
 * @param {InspectGraphResponseJson} inspection
 */
function columnNames({ reading, firstRows = [] }) {
  const rows = firstRows.map(({ cells = [] }) => cells);
  const widest = rows.reduce((most, cells) => (cells.length > most.length ? cells : most), []);
  return widest.map((cell, index) => reading?.columns?.[index]?.name || `Column ${index + 1} (${cell})`);
}

/**
 * @param {InspectGraphResponseJson} inspection
 * @param {number} width
 */
function drawRows({ reading, firstRows = [] }, width) {
  const heads = Array.from({ length: width }, (_, index) => {
    const role = reading?.columns?.[index]?.role ?? "COLUMN_ROLE_UNSPECIFIED";
    const tone = role === "COLUMN_ROLE_UNUSED" ? "plain" : "busy";
    return html("th", {}, roles[role] ? html("span", { class: "badge", "data-tone": tone }, roles[role]) : "");
  });
  const rows = firstRows.map(({ line, cells = [] }) =>
    html("tr", {}, html("th", { scope: "row" }, `${line}`), ...cells.map((cell) => html("td", {}, cell))),
  );
  byId("review-rows").hidden = rows.length === 0;
  byId("review-rows").replaceChildren(html("table", {}, html("tr", {}, html("th", {}, "Line"), ...heads), ...rows));
}

byId("reading-menus").addEventListener("change", ({ target }) => {
  clearDependents(/** @type {HTMLSelectElement} */ (target).name);
  inspect();
});
byId("kind").addEventListener("change", inspect);
byId("values").addEventListener("change", inspect);
byId("again").addEventListener("click", () => showReview(true));
byId("review-close").addEventListener("click", () => showReview(false));
