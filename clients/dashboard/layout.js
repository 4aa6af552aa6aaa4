// Places a small graph's vertices by springs, after Fruchterman and Reingold. The same graph gets the same picture.

const rounds = 300;

/**
 * @param {number} vertexCount
 * @param {number[]} endpoints
 * @param {number} spacing The least distance between two vertices.
 * @returns {{ x: number, y: number }[]} Points in the unit square.
 */
export function layOut(vertexCount, endpoints, spacing) {
  // A sunflower's spiral spreads the vertices evenly, and has no symmetry for the springs to get stuck in.
  const points = Array.from({ length: vertexCount }, (_, vertex) => {
    const [radius, angle] = [Math.sqrt((vertex + 0.5) / vertexCount), vertex * 2.39996];
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle), dx: 0, dy: 0 };
  });
  const length = 1.5 / Math.sqrt(vertexCount);

  for (let round = 0; round < rounds; round++) {
    forEachPair(points, (a, b) => push(a, b, (distance) => length ** 2 / distance));
    for (let end = 0; end < endpoints.length; end += 2) {
      push(points[endpoints[end]], points[endpoints[end + 1]], (distance) => -(distance ** 2) / length);
    }
    for (const point of points) {
      // A pull to the center keeps separate components in view.
      point.dx -= point.x;
      point.dy -= point.y;
    }
    move(points, 0.2 * (1 - round / rounds));
  }

  fit(points);
  for (let round = 0; round < 60; round++) {
    forEachPair(points, (a, b) => push(a, b, (distance) => Math.max(0, spacing - distance) / 2));
    move(points, spacing);
    fit(points);
  }
  return points;
}

/** @typedef {{ x: number, y: number, dx: number, dy: number }} Body */

/**
 * @param {Body[]} points
 * @param {(a: Body, b: Body) => void} visit
 */
function forEachPair(points, visit) {
  for (let a = 0; a < points.length; a++) {
    for (let b = 0; b < a; b++) {
      visit(points[a], points[b]);
    }
  }
}

/**
 * @param {Body} a
 * @param {Body} b
 * @param {(distance: number) => number} force Positive to push them apart.
 */
function push(a, b, force) {
  const distance = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2) || 1e-6;
  const scale = force(distance) / distance;
  a.dx += (a.x - b.x) * scale;
  a.dy += (a.y - b.y) * scale;
  b.dx -= (a.x - b.x) * scale;
  b.dy -= (a.y - b.y) * scale;
}

/**
 * @param {Body[]} points
 * @param {number} limit The longest step.
 */
function move(points, limit) {
  for (const point of points) {
    const scale = Math.min(1, limit / (Math.hypot(point.dx, point.dy) || 1));
    point.x += point.dx * scale;
    point.y += point.dy * scale;
    point.dx = point.dy = 0;
  }
}

/** @param {Body[]} points */
function fit(points) {
  const [xs, ys] = [points.map((point) => point.x), points.map((point) => point.y)];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const size = Math.max(right - left, bottom - top) || 1;
  for (const point of points) {
    point.x = 0.5 + (point.x - (left + right) / 2) / size;
    point.y = 0.5 + (point.y - (top + bottom) / 2) / size;
  }
}
