// The gateway advises the command's flags. Here the same advice names the page's controls.

/** @type {Record<string, string | undefined>} */
export const controlNames = {
  format: "Format",
  layout: "Layout",
  sheet: "Sheet",
  encoding: "Encoding",
  graph: "Graph in the file",
  header: "First row “A header”",
  "no-header": "First row “Data”",
  "name-attribute": "Name vertices by",
  "source-column": "One side",
  "target-column": "Other side",
  "group-column": "Who or what is shared",
  "member-column": "What gets a color",
  "weight-column": "Column of numbers",
  columns: "What to color “Matrix columns”",
  edges: "What to color “Edges”",
  "distance-2": "What to color “Distance 2”",
  colors: "“I have this many”",
  "target-colors": "“Stop at colors”",
  algorithm: "“Algorithm”",
  pins: "“Pinned”",
  allowed: "“Allowed”",
  balanced: "even classes “Where possible”",
  equitable: "even classes “Always”",
  weights: "“A weight”",
  separations: "“A separation”",
  spread: "“Spread out”",
  capacity: "“Limit the load”",
  sizes: "“Sizes”",
  "stay-near": "“Stay near”",
};

const textOrName = /"(?:[^"\\]|\\.)*"|(?<![\w-])(?:--|options\.|constraints\.)([a-z][a-z\d_-]*)(?: [KN]\b)?/g;

/**
 * Rewrites flags and the request's fields. Quoted text is the user's own, and stays as it is. So does a flag that only
 * the gateway's operator can set.
 * @param {string} message
 */
export const inPageTerms = (message) =>
  message.replace(textOrName, (text, name) => controlNames[name?.replaceAll("_", "-")] ?? text)
    // The page keeps a file's values whenever they are asked for.
    .replace(", or was uploaded without keep_values", "");

/**
 * A refusal without its closing list of readings, for where those are buttons.
 * @param {string} refusal
 */
export const withoutOffer = (refusal) =>
  refusal.replace(/^((?:"(?:[^"\\]|\\.)*"|[^"])*?) (?:Use|Say which with) --.*$/s, "$1");
