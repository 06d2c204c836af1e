// Where a part may lie among the others of its sheet, for moving it by hand. It errs on the safe side
// by a hair, and the server's checker has the last word.

import { gapsFor } from "../machine/settings.js";
import {
  boundsOf,
  clampsOf,
  emptyBox,
  extend,
  flatten,
  mover,
  shapeOfSheet,
  sizeOf,
} from "../shapes.js";
import { blockAround } from "./blocks.js";

/**
 * @typedef {Point & {stray: number}} Corner
 * @typedef {{rings: Corner[][], box: Box}} Body
 */

const HALVINGS = 22;

/** @param {Corner[][]} rings @returns {Body} */
function bodyOf(rings) {
  const box = emptyBox();
  for (const { x, y, stray } of rings[0]) {
    extend(box, x - stray, y - stray);
    extend(box, x + stray, y + stray);
  }
  return { rings, box };
}

/** @param {Point} p @param {Point} a @param {Point} b */
function distanceTo(p, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = Math.min(
    1,
    Math.max(0, ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy || 1)),
  );
  return Math.hypot(a.x + along * dx - p.x, a.y + along * dy - p.y);
}

/** @param {Point} p @param {Point} a @param {Point} b */
const sideOf = (p, a, b) => (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);

/** Those that come within `reach` of the box. @param {Body} body @param {Box} box @param {number} reach */
const edgesNear = ({ rings }, box, reach) =>
  rings.flatMap((ring) =>
    ring
      .map((a, i) => [a, ring[(i + 1) % ring.length]])
      .filter(
        ([a, b]) =>
          Math.max(
            Math.min(a.x, b.x) - box.right,
            box.left - Math.max(a.x, b.x),
            Math.min(a.y, b.y) - box.top,
            box.bottom - Math.max(a.y, b.y),
          ) <=
          reach + a.stray,
      ),
  );

/** @param {Body} one @param {Body} other @param {number} gap */
function edgesMeet(one, other, gap) {
  const theirs = edgesNear(other, one.box, gap);
  return (
    theirs.length > 0 &&
    edgesNear(one, other.box, gap).some(([a, b]) =>
      theirs.some(([c, d]) => {
        const least = gap + a.stray + c.stray;
        if (
          Math.min(a.x, b.x) - Math.max(c.x, d.x) > least ||
          Math.min(c.x, d.x) - Math.max(a.x, b.x) > least
        )
          return false;
        if (
          Math.min(a.y, b.y) - Math.max(c.y, d.y) > least ||
          Math.min(c.y, d.y) - Math.max(a.y, b.y) > least
        )
          return false;
        const crosses =
          sideOf(c, a, b) * sideOf(d, a, b) < 0 && sideOf(a, c, d) * sideOf(b, c, d) < 0;
        return (
          crosses ||
          Math.min(
            distanceTo(a, c, d),
            distanceTo(b, c, d),
            distanceTo(c, a, b),
            distanceTo(d, a, b),
          ) < least
        );
      }),
    )
  );
}

/** @param {Body} body @param {Point} p */
function holds({ rings }, p) {
  let inside = false;
  for (const ring of rings) {
    ring.forEach((a, i) => {
      const b = ring[(i + 1) % ring.length];
      if (a.y > p.y !== b.y > p.y && sideOf(p, a, b) > 0 === b.y > a.y) inside = !inside;
    });
  }
  return inside;
}

/** @param {Body} a @param {Body} b @param {number} gap */
function clash(a, b, gap) {
  if (
    Math.max(
      a.box.left - b.box.right,
      b.box.left - a.box.right,
      a.box.bottom - b.box.top,
      b.box.bottom - a.box.top,
    ) > gap
  )
    return false;
  return holds(a, b.rings[0][0]) || holds(b, a.rings[0][0]) || edgesMeet(a, b, gap);
}

export class Fitting {
  /** @type {WeakMap<Placement, Body>} */ #bodies = new WeakMap();
  /** @type {Map<string, Corner[][]>} */ #rings = new Map();
  #parts;
  #gaps;
  #hasCommonCuts;
  #hair;
  #room;
  #stock;
  #clamps;

  /** @param {NestRequest} request @param {Sheet} sheet @param {Grade} grade Of the parts on it. */
  constructor(request, sheet, grade) {
    this.#gaps = gapsFor(request, grade);
    this.#hasCommonCuts = Boolean(request.machine?.commonCuts);
    this.#parts = new Map(request.parts.map((part) => [part.id, part]));
    const box = boundsOf(shapeOfSheet(sheet));
    this.#hair = 1e-7 * Math.min(sizeOf(box).width, sizeOf(box).height);
    const side = (/** @type {keyof Box} */ name) =>
      Math.max(this.#gaps.margin, request.margins?.[name] ?? 0) - this.#hair;
    this.#room = {
      left: box.left + side("left"),
      right: box.right - side("right"),
      bottom: box.bottom + side("bottom"),
      top: box.top - side("top"),
    };
    this.#stock = sheet.shape && bodyOf(this.#flat(sheet.shape));
    this.#clamps = clampsOf(sheet).map((shape) => bodyOf(this.#flat(shape)));
  }

  /** @param {Placement} placement */
  partOf({ partId }) {
    return /** @type {Part} */ (this.#parts.get(partId));
  }

  /** @param {Placement} placement @param {Placement[]} others */
  isFree(placement, others) {
    const body = this.#bodyAt(placement);
    const { left, right, bottom, top } = this.#room;
    const { margin, spacing, kerf } = this.#gaps;
    // The search leaves parts just at their distance, and touching edges cannot be told from crossing.
    const eased = (/** @type {number} */ gap) => Math.max(this.#hair, gap - 3 * this.#hair);
    if (
      body.box.left < left ||
      body.box.right > right ||
      body.box.bottom < bottom ||
      body.box.top > top
    )
      return false;
    if (
      this.#stock &&
      (!holds(this.#stock, body.rings[0][0]) ||
        edgesMeet(body, this.#stock, eased(margin)) ||
        this.#stock.rings.some(([p]) => holds(body, p)))
    )
      return false;
    const own = spacing + this.partOf(placement).clearance;
    return (
      !this.#clamps.some((clamp) => clash(body, clamp, eased(kerf))) &&
      !others.some((other) =>
        clash(body, this.#bodyAt(other), eased(own + this.partOf(other).clearance)),
      )
    );
  }

  /** The indices of a part and of all that common cuts join it to. @param {Placement[]} placements @param {number} index */
  blockOf(placements, index) {
    if (!this.#hasCommonCuts) return [index];
    const bodies = placements.map((placement) => this.#bodyAt(placement));
    return blockAround(bodies, index, this.#gaps.kerf, 10 * this.#hair);
  }

  /**
   * Takes parts along a way until one touches, in so many steps lest they leap over something.
   * @param {(share: number) => Placement[]} way @param {Placement[]} others @param {number} steps
   */
  farthest(way, others, steps) {
    const isFreeAt = (/** @type {number} */ share) =>
      way(share).every((placement) => this.isFree(placement, others));
    let step = 0;
    while (step < steps && isFreeAt((step + 1) / steps)) step++;
    let [free, blocked] = [step / steps, (step + 1) / steps];
    for (let i = 0; i < HALVINGS && step < steps; i++) {
      const middle = (free + blocked) / 2;
      if (isFreeAt(middle)) free = middle;
      else blocked = middle;
    }
    return way(free);
  }

  /** The nearest free place at its angle, if there is one close by. @param {Placement} placement @param {Placement[]} others */
  nearestFree(placement, others) {
    const { width, height } = sizeOf(this.#bodyAt(placement).box);
    for (let i = 0; i < 600; i++) {
      const [reach, angle] = [(Math.hypot(width, height) * i) / 600, 2.4 * i]; // A sunflower's seeds.
      const moved = {
        ...placement,
        x: placement.x + reach * Math.cos(angle),
        y: placement.y + reach * Math.sin(angle),
      };
      if (this.isFree(moved, others)) return moved;
    }
    return null;
  }

  /** @param {Shape | undefined} shape */
  #flat(shape) {
    return [shape?.outer, ...(shape?.holes ?? [])].map((contour) =>
      flatten(contour, 400 * this.#hair),
    );
  }

  /** @param {Placement} placement */
  boxAt(placement) {
    return this.#bodyAt(placement).box;
  }

  /** @param {Placement} placement */
  #bodyAt(placement) {
    const known = this.#bodies.get(placement);
    if (known) return known;
    const part = this.partOf(placement);
    const rings =
      this.#rings.get(part.id) ??
      this.#flat(part.shape).slice(0, part.keepHolesEmpty ? 1 : undefined);
    this.#rings.set(part.id, rings);
    const move = mover(placement);
    const body = bodyOf(
      rings.map((ring) => ring.map((corner) => ({ ...move(corner), stray: corner.stray }))),
    );
    this.#bodies.set(placement, body);
    return body;
  }
}
