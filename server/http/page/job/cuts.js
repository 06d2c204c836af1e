// A sheared layout's cuts: their table for the operator, and their numbered lines in the picture.

import { field, fill, h, select } from "../dom.js";
import * as format from "../format.js";
import { boundsOf, flatten, mover, shapeOfSheet, sizeOf } from "../shapes.js";
import { tableCard } from "../table_card.js";

const MOST_ROWS = 1000;
const CUT_COLOUR = "#b3261e";
/** @type {Record<number, string>} */
const TURNS = { 90: "↺ 90°", 180: "180°", [-90]: "↻ 90°" };
/** For the side at the gauge: itself, the side opposite, and the way from one to the other. */
const SIDES = /** @type {const} */ ({
  SIDE_LEFT: ["left", "right", 1],
  SIDE_BOTTOM: ["bottom", "top", 1],
  SIDE_RIGHT: ["right", "left", -1],
  SIDE_TOP: ["top", "bottom", -1],
});

/** @param {Box} box @param {Point[]} points Whether the box holds their middle. */
function holds(box, points) {
  const mean = (/** @type {"x" | "y"} */ axis) =>
    points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  const [x, y] = [mean("x"), mean("y")];
  return box.left < x && x < box.right && box.bottom < y && y < box.top;
}

/** One row for each cut, as in the report. @param {NestRequest} request @param {Layout} layout */
function rowsOf({ parts, sheets, spacing }, { sheetId, cuts, placements, remnants }) {
  const sheet = sheets.find(({ id }) => id === sheetId);
  const pieces = [boundsOf(sheet && shapeOfSheet(sheet))];
  const lastCutOf = new Map(cuts.map(({ piece }, index) => [piece, index]));
  const outlines = new Map(parts.map(({ id, shape }) => [id, shape?.outer]));
  return cuts.slice(0, MOST_ROWS).map((cut, index) => {
    const [near, far, sign] = SIDES[cut.gaugeSide];
    const whole = pieces[cut.piece];
    const behind = { ...whole, [far]: whole[near] + sign * cut.gauge };
    const front = { ...whole, [near]: whole[near] + sign * (cut.gauge + spacing) };
    pieces[cut.piece] = front;
    pieces.push(behind);
    /** @param {Box} box @param {number} number */
    const named = (box, number) => {
      if ((lastCutOf.get(number) ?? -1) > index) return `Piece ${number}`;
      if (sign * (box[far] - box[near]) <= 1e-9 * cut.gauge) return "";
      const isIt = (/** @type {Placement} */ each) =>
        holds(box, flatten(outlines.get(each.partId), cut.gauge / 100).map(mover(each)));
      const part = cut.placements.map((placed) => placements[placed]).find(isIt);
      const isRemnant = remnants.some(({ outer }) => holds(box, outer?.points ?? []));
      if (!part && !isRemnant) return "Scrap";
      return h("span", {}, h("b", {}, part?.partId ?? "Remnant"), ` ${format.size(sizeOf(box))}`);
    };
    const name = index === 0 ? "The sheet (piece 0)" : `Piece ${cut.piece}`;
    return {
      Cut: String(index + 1),
      Take: cuts[index - 1]?.piece !== cut.piece && `${name}, ${format.size(sizeOf(whole))}`,
      Turn: TURNS[cut.turn],
      Gauge: h("b", {}, format.number(cut.gauge, 4)),
      "Behind the blade": named(behind, index + 1),
      "In front": named(front, cut.piece),
    };
  });
}

/** The cuts of one pattern at a time. @param {NestRequest} request @param {Layout[]} patterns One layout of each. */
export function cutList(request, patterns) {
  const sheared = patterns.filter(({ cuts }) => cuts.length > 0);
  if (sheared.length === 0) return null;
  const element = h("div", { class: "cut-list" });
  const choice = select(
    sheared.map(({ pattern, cuts }, i) => [String(i), `Pattern ${pattern}, ${cuts.length} cuts`]),
    "0",
    { name: "cuts-pattern" },
  );
  const show = () => {
    const layout = sheared[Number(choice.value)];
    const more = layout.cuts.length > MOST_ROWS && " The report has the rest of the cuts.";
    const advice = h(
      "p",
      {},
      "Lay the sheet with its left side against the back gauge. What falls behind the blade takes the cut's number.",
      more,
    );
    const options = h("div", { class: "actions options" }, field("Show", choice), advice);
    fill(element, tableCard("cuts", "Cuts in order", rowsOf(request, layout), options));
  };
  choice.addEventListener("change", () => {
    show();
    choice.focus();
  });
  show();
  return element;
}

/**
 * Draws the cuts that are long enough on the screen, and the numbers that find a free spot.
 * @param {CanvasRenderingContext2D} context @param {Cut[]} cuts
 * @param {(point: Point) => Point} toScreen @param {number} size Of the numbers, in pixels.
 */
export function paintCuts(context, cuts, toScreen, size) {
  const [lines, badges] = [new Path2D(), new Path2D()];
  /** @type {[string, number, number][]} */
  const numbers = [];
  const taken = new Set();
  const { width, height } = context.canvas;
  cuts.forEach((cut, index) => {
    const [from, to] = [toScreen(cut.start), toScreen(cut.end)];
    if (Math.hypot(to.x - from.x, to.y - from.y) < 1.5 * size) return;
    lines.moveTo(from.x, from.y);
    lines.lineTo(to.x, to.y);
    for (const share of [0.3, 0.7, 0.5]) {
      const [x, y] = [from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)];
      if (x < 0 || x > width || y < 0 || y > height) continue;
      const half = size * (0.3 * String(index + 1).length + 0.3);
      const cells = [x - half, x, x + half].flatMap((across) =>
        [-0.6, 0, 0.6].map((down) => `${Math.floor(across / size)} ${Math.floor(y / size + down)}`),
      );
      if (cells.some((cell) => taken.has(cell))) continue;
      for (const cell of cells) taken.add(cell);
      badges.roundRect(x - half, y - 0.6 * size, 2 * half, 1.2 * size, size);
      numbers.push([String(index + 1), x, y + 0.35 * size]);
      break;
    }
  });
  context.save();
  Object.assign(context, { strokeStyle: CUT_COLOUR, fillStyle: "#fff", lineWidth: size / 12 });
  context.stroke(lines);
  context.fill(badges);
  context.stroke(badges);
  Object.assign(context, { fillStyle: CUT_COLOUR, textAlign: "center" });
  for (const [text, x, y] of numbers) context.fillText(text, x, y);
  context.restore();
}
