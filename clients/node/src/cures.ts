// Words the gateway's advice in this client's terms: `matrixColumns: true`, where the command has --columns.

/** Options that would help. `undefined` stands for a value that only the caller knows. */
export type Cure = Record<string, string | number | boolean | undefined>;

const bareFlags = ["pins", "allowed", "balanced", "weights", "separations", "sizes", "equitable", "stay-near"];
const switches: Record<string, string> = {
  header: "header: true",
  "no-header": "header: false",
  columns: "matrixColumns: true",
  edges: 'kind: "edge"',
  "distance-2": 'kind: "distance-2"',
  initial: "initialColoring",
  ...Object.fromEntries(bareFlags.map((flag) => [flag, camelCase(flag)])),
};
const flagsWithNumbers = "colors|target-colors|capacity|spread";
const flagsWithValues = "graph|format|encoding|layout|sheet|name-attribute|[a-z]+-column|algorithm";
const wordsAfterABareFlag = "is|are|and|or|if|for|needs|counts|must|cannot";
const quoted = String.raw`"(?:[^"\\]|\\.)*"`;
const value = String.raw`${quoted}|'[^']*'(?:\\''[^']*')*|[\p{L}\p{N}_+-]+(?:[.,][\p{L}\p{N}_+-]+)*`;
const textOrFlag = new RegExp(
  String.raw`${quoted}|(?<![\w-])--(?:(?<toggle>${Object.keys(switches).join("|")})(?![\w-])|` +
    String.raw`(?<count>${flagsWithNumbers})(?![\w-])(?: (?<numbers>\d+(?:,\d+)*|[KN])\b)?|` +
    String.raw`(?<flag>${flagsWithValues})(?![\w-])(?: (?!(?:${wordsAfterABareFlag}) |--)(?<given>${value}))?)` +
    String.raw`(?<more> (?=--))?|(?<![\w.-])(?:options|constraints)\.(?<field>[a-z][a-z_.]*)`,
  "gu",
);

/** Rewrites the command's flags and the request's fields. Quoted text is the user's own, and stays as it is. */
export function respell(message: string): string {
  return message.replace(textOrFlag, (text, ...parts: unknown[]) => {
    const { toggle, count, numbers, flag, given, more, field } = parts.at(-1) as Record<string, string | undefined>;
    const separator = more ? ", " : "";
    if (toggle) {
      return `${switches[toggle]}${separator}`;
    }
    if (count) {
      const literal = count === "spread" ? `[${numbers?.replaceAll(",", ", ")}]` : numbers;
      return `${camelCase(count)}${numbers ? `: ${literal}` : ""}${separator}`;
    }
    if (flag) {
      return `${flag === "graph" ? "graphNumber" : camelCase(flag)}${assignment(given)}${separator}`;
    }
    return field ? camelCase(field).replace(/Limit\b/, "LimitMs") : text;
  });
}

/** The API's fields as this client's options. */
export function toCure(fields: Iterable<[string, string]>): Cure {
  return Object.fromEntries(Array.from(fields, ([name, text]) => [camelCase(name), toValue(name, text)]));
}

function toValue(name: string, text: string): Cure[string] {
  if (["header", "matrix_columns", "weights", "separations", "equitable"].includes(name)) {
    return text !== "false";
  }
  if (text === "") {
    return undefined;
  }
  return name === "graph_number" ? Number(text) : text;
}

function assignment(given: string | undefined): string {
  if (given === undefined) {
    return "";
  }
  const unquoted = given.replace(/^'|'$/g, "").replaceAll("'\\''", "'");
  return `: ${/^(\d+$|"|N$)/.test(given) ? given : JSON.stringify(unquoted)}`;
}

export function camelCase(name: string): string {
  return name.replace(/[_-](.)/g, (_, letter: string) => letter.toUpperCase());
}
