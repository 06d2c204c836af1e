// A result as it is being changed by hand, and the job that goes on around what is pinned.

import * as api from "../api.js";
import { newSheet } from "../order/stock.js";
import { Fitting } from "./fitting.js";
import { patternsOf } from "../job/scene.js";
import { boundsOf, mover, shapeOfSheet, sizeOf } from "../shapes.js";

/** @typedef {{placements: Placement[], pinned: number[]}} Arrangement Never changed in place. */

const STRIP_ROOM = 1.25; // Of its length, to move parts in.
const SMOOTH_TURN = 5; // Degrees.

const wrapped = (/** @type {number} */ degrees) => ((degrees % 360) + 360) % 360;

/** @param {Part} part @param {number} degrees */
const isInRange = (part, degrees) =>
  part.freeRotation ||
  part.rotationRanges.some(({ from, to }) => wrapped(degrees - from + 1e-7) <= to - from + 2e-7);

/** How far the next allowed angle lies. @param {Part} part @param {number} degrees @param {number} sign */
function nextTurn(part, degrees, sign) {
  const listed = [...part.rotations, ...part.rotationRanges.flatMap(({ from, to }) => [from, to])];
  const turns = [
    ...listed.map((angle) => wrapped(sign * (angle - degrees))),
    ...[SMOOTH_TURN, 180].filter((turn) => isInRange(part, degrees + sign * turn)),
  ];
  return (
    sign *
    Math.min(
      ...turns.filter(
        (turn) =>
          turn > 1e-6 && turn < 360 - 1e-6 && (!part.sameAxis || Math.abs(turn - 180) < 1e-6),
      ),
    )
  );
}

/** Equal layouts may differ by the noise of arithmetic. @param {Placement} a @param {Placement} b */
const isSamePlace = (a, b) =>
  a.partId === b.partId &&
  a.mirrored === b.mirrored &&
  wrapped(a.rotation - b.rotation + 1e-6) < 2e-6 &&
  Math.hypot(a.x - b.x, a.y - b.y) <= 1e-9 * (1 + Math.hypot(a.x, a.y));

/** @param {Layout} layout @param {Pin} pin */
const holds = (layout, { sheetId, placements }) =>
  layout.sheetId === sheetId &&
  placements.every((pinned) => layout.placements.some((p) => isSamePlace(p, pinned)));

/** One pattern. */
export class Board {
  /** @type {Arrangement[]} */ #history = [];
  #first;

  /** @param {NestRequest} request @param {Layout} layout @param {Pin[]} pins Those that it holds. */
  constructor(request, layout, pins) {
    this.layout = layout;
    this.pins = pins;
    const grade =
      request.parts.find(({ id }) => id === layout.placements[0].partId) ?? request.parts[0];
    const { material, thickness } = grade;
    const asSheet = {
      ...newSheet("strip"),
      length: Math.ceil(STRIP_ROOM * layout.length),
      width: request.strip?.width ?? 0,
      quantity: 1,
      material,
      thickness,
    };
    this.sheet = request.sheets.find(({ id }) => id === layout.sheetId) ?? asSheet;
    this.fitting = new Fitting(request, this.sheet, grade);
    const held = [...this.sheet.fixed, ...pins.flatMap(({ placements }) => placements)];
    /** @type {Arrangement} */
    this.now = {
      placements: layout.placements,
      pinned: layout.placements.flatMap((p, i) => (held.some((h) => isSamePlace(h, p)) ? [i] : [])),
    };
    this.#first = this.now;
  }

  get canUndo() {
    return this.#history.length > 0;
  }

  get isChanged() {
    return JSON.stringify(this.now) !== JSON.stringify(this.#first);
  }

  /** Makes one step of undo, if anything has changed. @param {Arrangement} before */
  record(before) {
    if (JSON.stringify(before) !== JSON.stringify(this.now)) this.#history.push(before);
  }

  undo() {
    this.now = this.#history.pop() ?? this.now;
  }

  /** A part's own index, and those of the parts that share cuts with it. @param {number} index */
  blockOf(index) {
    return this.fitting.blockOf(this.now.placements, index);
  }

  /** A block is pinned whole, since some of its parts alone might be too near. @param {number} index */
  togglePin(index) {
    const block = this.blockOf(index);
    const others = this.now.pinned.filter((i) => !block.includes(i));
    const pinned = this.now.pinned.includes(index) ? others : [...others, ...block];
    this.now = { ...this.now, pinned };
  }

  /**
   * Takes the first to the place if all are free there, and otherwise as near as they can slide.
   * @param {number[]} moving @param {Point} to
   */
  dragTo(moving, to) {
    const lead = () => this.now.placements[moving[0]];
    const there = this.#shifted(moving, to.x - lead().x, to.y - lead().y);
    const others = this.#others(moving);
    if (there.every((placement) => this.fitting.isFree(placement, others)))
      return this.#put(moving, there);
    for (const [alongX, alongY] of [
      [1, 1],
      [1, 0],
      [0, 1],
    ])
      this.slide(moving, alongX * (to.x - lead().x), alongY * (to.y - lead().y));
  }

  /** Until one touches. @param {number[]} moving @param {number} dx @param {number} dy */
  slide(moving, dx, dy) {
    const sides = moving.map((index) => {
      const part = this.fitting.partOf(this.now.placements[index]);
      const { width, height } = sizeOf(boundsOf(part.shape));
      return Math.min(width, height);
    });
    const steps = Math.min(400, Math.ceil((8 * Math.hypot(dx, dy)) / Math.min(...sides)));
    const way = (/** @type {number} */ share) => this.#shifted(moving, share * dx, share * dy);
    if (steps > 0) this.#put(moving, this.fitting.farthest(way, this.#others(moving), steps));
  }

  /** Returns why not, if it cannot. @param {number} index @param {number} sign */
  turn(index, sign) {
    const from = this.now.placements[index];
    const part = this.fitting.partOf(from);
    const turn = nextTurn(part, from.rotation, sign);
    if (!Number.isFinite(turn)) return `${part.id} may not turn.`;
    const box = boundsOf(part.shape);
    const middle = { x: (box.left + box.right) / 2, y: (box.bottom + box.top) / 2 };
    const way = (/** @type {number} */ share) => {
      const rotation = from.rotation + share * turn;
      const [before, after] = [mover(from)(middle), mover({ ...from, rotation })(middle)];
      return { ...from, rotation, x: from.x + before.x - after.x, y: from.y + before.y - after.y };
    };
    const isSmooth =
      Math.abs(turn) <= SMOOTH_TURN &&
      [0, 0.5, 1].every((share) => isInRange(part, from.rotation + share * turn));
    const turned = isSmooth
      ? this.fitting.farthest((share) => [way(share)], this.#others([index]), 2)[0]
      : this.fitting.nearestFree(way(1), this.#others([index]));
    if (!turned || Math.abs(turned.rotation - from.rotation) < 1e-3)
      return `${part.id} has no room to turn here.`;
    this.#put([index], [turned]);
    return "";
  }

  get bounds() {
    return boundsOf(shapeOfSheet(this.sheet));
  }

  /** @param {number[]} moving */
  #others(moving) {
    return this.now.placements.filter((_, i) => !moving.includes(i));
  }

  /** @param {number[]} moving @param {number} dx @param {number} dy */
  #shifted(moving, dx, dy) {
    const { placements } = this.now;
    return moving.map((i) => ({
      ...placements[i],
      x: placements[i].x + dx,
      y: placements[i].y + dy,
    }));
  }

  /** @param {number[]} moving @param {Placement[]} moved */
  #put(moving, moved) {
    const placements = [...this.now.placements];
    moving.forEach((index, i) => (placements[index] = moved[i]));
    this.now = { ...this.now, placements };
  }
}

/** @typedef {{request: NestRequest, result: NestResult}} Outcome */

export class Adjustment {
  /** @type {Map<number, Board>} */ #boards = new Map();
  /** @type {Map<number, Pin[]>} The job's own, by pattern. */ #pins = new Map();
  /** @type {{state: string, outcome: Promise<Outcome>} | undefined} */ #checked;
  #request;
  #result;

  /** @param {NestRequest} request @param {NestResult} result */
  constructor(request, result) {
    this.#request = request;
    this.#result = result;
    this.patterns = patternsOf(result.layouts);
    const free = new Set(result.layouts);
    // A layout with many pinned parts may also hold those of a pin with few, so many go first.
    for (const pin of (request.pins ?? []).toSorted(
      (a, b) => b.placements.length - a.placements.length,
    )) {
      const layout = [...free].find((each) => holds(each, pin));
      if (!layout) continue;
      free.delete(layout);
      this.#pins.set(layout.pattern, [...(this.#pins.get(layout.pattern) ?? []), pin]);
    }
  }

  /** @param {number} index Among the patterns. */
  board(index) {
    const { layout } = this.patterns[index];
    const board =
      this.#boards.get(layout.pattern) ??
      new Board(this.#request, layout, this.#pins.get(layout.pattern) ?? []);
    this.#boards.set(layout.pattern, board);
    return board;
  }

  /** All that has been changed, as text to compare. It is empty if nothing has. */
  get state() {
    return this.#changed.map(({ layout, now }) => JSON.stringify([layout.pattern, now])).join();
  }

  /** Where a board's first sheet stands among the layouts. @param {Board} board */
  placeOf(board) {
    return this.#result.layouts.indexOf(board.layout);
  }

  /** The job with its pins, and the result with the server's figures. It rejects a faulty layout. */
  checked() {
    const { state } = this;
    if (this.#checked?.state !== state) {
      const outcome = this.#check();
      this.#checked = { state, outcome };
      outcome.catch(() => (this.#checked = undefined)); // The server may answer next time.
    }
    return this.#checked.outcome;
  }

  get #changed() {
    return [...this.#boards.values()].filter((board) => board.isChanged);
  }

  /** @returns {Promise<Outcome>} */
  async #check() {
    const request = this.#pinnedRequest();
    const { faults, result } = await api.checkLayout(request, this.#movedResult());
    if (!result)
      throw new Error(`This layout cannot be cut: ${faults[0].message}. Undo the last step.`);
    return { request, result };
  }

  /** A pattern's pins hold for one of its sheets. A sheet that came with fixed parts keeps them so. */
  #pinnedRequest() {
    let { sheets, pins = [] } = this.#request;
    for (const { now, sheet, layout, pins: replaced } of this.#changed) {
      const placements = now.pinned.map((index) => now.placements[index]);
      pins = pins.filter((pin) => !replaced.includes(pin));
      if (sheet.fixed.length > 0)
        sheets = sheets.map((s) => (s === sheet ? { ...s, quantity: 1, fixed: placements } : s));
      else if (placements.length > 0) pins.push({ sheetId: layout.sheetId, placements });
    }
    return { ...this.#request, sheets, pins, warmStart: undefined };
  }

  /** A pattern's changes hold for all its sheets. Its figures are left for the server to work out. */
  #movedResult() {
    const moved = new Map(
      this.#changed
        .filter(({ now, layout }) => now.placements !== layout.placements)
        .map(({ now, layout }) => [layout.pattern, now.placements]),
    );
    if (moved.size === 0) return this.#result;
    // The remnants and the stats go along, so that a remnant that stays keeps its id.
    const { unplaced, remnants, stats } = this.#result;
    const layouts = this.#result.layouts.map(({ sheetId, pattern, placements }) => ({
      sheetId,
      placements: moved.get(pattern) ?? placements,
    }));
    return { layouts, unplaced, remnants, stats };
  }
}
