// The parts that common cuts join into one block, by the rule of core/checking/seams.h.

/** @typedef {import("./fitting.js").Body} Body */

const LEAST_JOINT = 5; // In kerfs.

/** @param {Body} body */
const straightEdges = ({ rings }) =>
  rings.flatMap((ring) =>
    ring.flatMap((from, i) => (from.stray === 0 ? [[from, ring[(i + 1) % ring.length]]] : [])),
  );

/** For how long two edges run one kerf apart. @param {Point[]} one @param {Point[]} other @param {number} kerf @param {number} tolerance */
function seamOf([a, b], other, kerf, tolerance) {
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
  const [c, d] = other.map(({ x, y }) => ({
    along: (x - a.x) * dx + (y - a.y) * dy,
    across: (y - a.y) * dx - (x - a.x) * dy,
  }));
  const low = Math.max(0, Math.min(c.along, d.along));
  const high = Math.min(length, Math.max(c.along, d.along));
  const isKerfAt = (/** @type {number} */ along) => {
    const gap = c.across + ((d.across - c.across) * (along - c.along)) / (d.along - c.along);
    return Math.abs(Math.abs(gap) - kerf) <= tolerance;
  };
  return high > low && isKerfAt(low) && isKerfAt(high) ? high - low : 0;
}

/** @param {Body} a @param {Body} b @param {number} kerf @param {number} tolerance */
function areJoined(a, b, kerf, tolerance) {
  const apart = Math.max(
    a.box.left - b.box.right,
    b.box.left - a.box.right,
    a.box.bottom - b.box.top,
    b.box.bottom - a.box.top,
  );
  if (apart > kerf + tolerance) return false;
  const theirs = straightEdges(b);
  let shared = 0;
  for (const edge of straightEdges(a)) {
    for (const other of theirs) shared += seamOf(edge, other, kerf, tolerance);
  }
  return shared > LEAST_JOINT * kerf;
}

/** The indices of one body's block, its own first. @param {Body[]} bodies @param {number} index @param {number} kerf @param {number} tolerance */
export function blockAround(bodies, index, kerf, tolerance) {
  const block = new Set([index]);
  for (const member of block) {
    bodies.forEach((body, other) => {
      if (!block.has(other) && areJoined(bodies[member], body, kerf, tolerance)) block.add(other);
    });
  }
  return [...block];
}
