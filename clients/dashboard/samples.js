// Graphs to try, made here from a fixed seed.

/** @import { Rules } from "./rules.js" */

/** @type {{ title: string, note: string, make: () => File, reading?: Record<string, string>, rules?: Rules }[]} */
export const samples = [
  {
    title: "Exam timetable",
    note: "48 exams, spread",
    make: () => enrollments(360),
    reading: { format: "membership" },
    rules: { goal: "fixed", colors: "14", spread: true, limited: true, capacity: "120" },
  },
  {
    title: "Radio channels",
    note: "60 masts, apart",
    make: () => radioMasts(60, 0.22),
    rules: { terms: "channels", values: "separations" },
  },
  {
    title: "Even teams",
    note: "40 people in 5",
    make: () => formerTeammates(40),
    rules: { terms: "groups", goal: "fixed", colors: "5", even: "equitable" },
  },
  { title: "Queens 9×9", note: "81 vertices", make: () => queens(9) },
  { title: "Random 250", note: "seconds of work", make: () => randomGraph(250) },
  { title: "Random 1000", note: "minutes of work", make: () => randomGraph(1000) },
];

/**
 * Each student sits three exams of a major and one of any subject. Exams that share a student need different slots.
 * @param {number} students
 */
function enrollments(students) {
  const random = seededRandom();
  const subjects = ["Art", "Biology", "Chemistry", "Economics", "French", "History", "Math", "Physics"];
  const anySubject = () => subjects[Math.floor(random() * subjects.length)];
  /** @param {string} subject */
  const examIn = (subject) => `${subject} ${101 + Math.floor(random() * 6)}`;
  const rows = Array.from({ length: students }, (_, student) => {
    const major = anySubject();
    const exams = new Set([major, major, major, anySubject()].map(examIn));
    return Array.from(exams, (exam) => `S${1001 + student},${exam}\n`);
  });
  return new File(["student,exam\n", ...rows.flat()], "enrollments.csv");
}

/**
 * Masts within range of each other need channels that are 1 to 4 apart: the nearer the masts, the further.
 * @param {number} count
 * @param {number} range
 */
function radioMasts(count, range) {
  const random = seededRandom();
  const masts = Array.from({ length: count }, () => ({ x: random(), y: random() }));
  const rows = pairsOf(count).flatMap(([u, v]) => {
    const separation = Math.ceil(4 * (1 - Math.hypot(masts[u].x - masts[v].x, masts[u].y - masts[v].y) / range));
    return separation > 0 ? [`Mast ${u + 1},Mast ${v + 1},${separation}\n`] : [];
  });
  return new File(["source,target,separation\n", ...rows], "radio-masts.csv");
}

/**
 * People who have worked together before should be in different teams.
 * @param {number} count
 */
function formerTeammates(count) {
  const random = seededRandom();
  const names = ["Ada", "Bo", "Cy", "Di", "Eli", "Flo", "Gus", "Hal", "Ida", "Jo"];
  /** @param {number} person */
  const name = (person) => `${names[person % names.length]} ${"KLMNOPRSTW"[Math.floor(person / names.length)]}.`;
  const rows = pairsOf(count).filter(() => random() < 0.2).map(([u, v]) => `${name(u)},${name(v)}\n`);
  return new File(["source,target\n", ...rows], "former-teammates.csv");
}

/**
 * Squares that a queen's move joins need different colors.
 * @param {number} side
 */
function queens(side) {
  return dimacs(`queens-${side}x${side}`, side * side, (u, v) => {
    const [rows, columns] = [Math.floor(u / side) - Math.floor(v / side), (u % side) - (v % side)].map(Math.abs);
    return rows === 0 || columns === 0 || rows === columns;
  });
}

/** @param {number} count */
function randomGraph(count) {
  const random = seededRandom();
  return dimacs(`random-${count}`, count, () => random() < 0.5);
}

/**
 * @param {string} name
 * @param {number} vertexCount
 * @param {(u: number, v: number) => boolean} adjacent
 */
function dimacs(name, vertexCount, adjacent) {
  const lines = pairsOf(vertexCount).filter(([u, v]) => adjacent(u, v)).map(([u, v]) => `e ${u + 1} ${v + 1}\n`);
  return new File([`p edge ${vertexCount} ${lines.length}\n`, lines.join("")], `${name}.col`);
}

/** @param {number} count */
function pairsOf(count) {
  const vertices = [...Array(count).keys()];
  return vertices.flatMap((u) => vertices.slice(u + 1).map((v) => [u, v]));
}

/** Park and Miller's generator, since Math.random takes no seed. */
function seededRandom() {
  let state = 20_250_101;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
