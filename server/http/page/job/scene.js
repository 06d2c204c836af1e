// A result laid out for drawing: one panel a pattern, side by side, and how to paint and pick it.

import * as format from "../format.js";
import {
  boundsOf,
  boxShape,
  clampsOf,
  colourOf,
  contourPath,
  emptyBox,
  extend,
  flatten,
  frameOf,
  mover,
  rectangle,
  shapeOfSheet,
  shapePath,
  sizeOf,
} from "../shapes.js";
import { paintCuts } from "./cuts.js";

/**
 * Where the scene lies on the screen: its point (x, y) is at (left + scale x, top - scale y).
 * @typedef {{left: number, top: number, scale: number}} Camera
 * @typedef {{path: Path2D, box: Box, frame: import("../shapes.js").Frame}} Outline
 * @typedef {Outline & {id: string, colour: string, marks: Path2D | null, points: number}} Figure
 * @typedef {{a: number, b: number, c: number, d: number, e: number, f: number}} Matrix
 * @typedef {{outline: Outline, matrix: Matrix, box: Box}} Item
 * @typedef {Item & {outline: Figure, placement: Placement}} Copy
 * @typedef {{stock: Item, remnants: Item[], clamps: Item[], cuts: Cut[], shift: Point, pitch: number, caption: string, room: number}} Panel
 * @typedef {Record<"stock" | "edge" | "remnant" | "ink" | "text" | "fontSize" | "fontFamily", string>} Look
 */

const UNMOVED = { x: 0, y: 0, rotation: 0, mirrored: false };
const LEAST_STROKED_PIXELS = 5;

/** @param {Shape | undefined} shape @returns {Outline} */
function outlineOf(shape) {
  const box = boundsOf(shape);
  const frame = frameOf(box);
  return { box, frame, path: new Path2D(shapePath(shape, frame)) };
}

/** The parts of a request by id, made once for all its results. @param {NestRequest} request */
export function figuresOf(request) {
  return new Map(
    request.parts.map((part, index) => {
      const outline = outlineOf(part.shape);
      const marks = part.marks
        .map((mark) => contourPath(mark.path, outline.frame, mark.closed))
        .join("");
      const contours = [part.shape?.outer, ...(part.shape?.holes ?? [])];
      const points = contours.reduce((sum, contour) => sum + (contour?.points.length ?? 0), 0);
      /** @type {Figure} */
      const figure = {
        ...outline,
        id: part.id,
        colour: colourOf(index),
        points,
        marks: marks ? new Path2D(marks) : null,
      };
      return [part.id, figure];
    }),
  );
}

/**
 * @template {Outline} O
 * @param {O} outline @param {Omit<Placement, "partId">} pose @param {Point} shift Of its panel.
 */
function place(outline, pose, shift) {
  const angle = (pose.rotation * Math.PI) / 180;
  const flip = pose.mirrored ? -1 : 1;
  const [a, b, c, d] = [
    flip * Math.cos(angle),
    flip * Math.sin(angle),
    -Math.sin(angle),
    Math.cos(angle),
  ];
  const [e, f] = [pose.x + shift.x, pose.y + shift.y];
  const box = emptyBox();
  for (const x of [outline.box.left, outline.box.right]) {
    for (const y of [outline.box.bottom, outline.box.top])
      extend(box, a * x + c * y + e, b * x + d * y + f);
  }
  const { x, y, unit } = outline.frame;
  const matrix = {
    a: a * unit,
    b: b * unit,
    c: c * unit,
    d: d * unit,
    e: a * x + c * y + e,
    f: b * x + d * y + f,
  };
  return { outline, matrix, box };
}

/** Layouts that share a pattern, with how often each is cut. @param {Layout[]} layouts */
export function patternsOf(layouts) {
  /** @type {Map<number, {layout: Layout, times: number}>} */
  const patterns = new Map();
  layouts.forEach((layout, index) => {
    const key = layout.pattern || -1 - index;
    const known = patterns.get(key);
    patterns.set(key, { layout: known?.layout ?? layout, times: (known?.times ?? 0) + 1 });
  });
  return [...patterns.values()];
}

/** How many repeats of a coil's layout are shown, as in the exports. @param {Layout} layout */
function repeatsOf({ pitch, width }) {
  const wanted = (2.5 * width) / pitch;
  return !pitch ? 1 : wanted < 1 ? 2 : Math.min(6, Math.max(3, Math.ceil(wanted)));
}

/** @param {NestRequest} request @param {Layout} layout */
function stockOf(request, layout) {
  const sheet = request.sheets.find(({ id }) => id === layout.sheetId);
  if (!layout.pitch)
    return sheet ? shapeOfSheet(sheet) : rectangle(layout.length, request.strip?.width ?? 0);
  const box = emptyBox();
  for (const placement of layout.placements) {
    const outer = request.parts.find(({ id }) => id === placement.partId)?.shape?.outer;
    for (const { x } of flatten(outer, layout.width / 1000).map(mover(placement)))
      extend(box, x, 0);
  }
  return boxShape({
    ...box,
    right: box.right + (repeatsOf(layout) - 1) * layout.pitch,
    top: layout.width,
  });
}

/**
 * The pitch below a coil, and the width at its end.
 * @param {CanvasRenderingContext2D} context @param {Camera} camera @param {Panel} panel @param {number} size Of the font.
 */
function dimension(context, { left, top, scale }, { stock: { box }, pitch }, size) {
  const [x, y, end, tick] = [
    left + scale * box.left,
    top - scale * box.bottom + size / 2,
    left + scale * box.right + size / 2,
    size / 3,
  ];
  const [next, above] = [x + scale * pitch, top - scale * box.top];
  context.strokeStyle = context.fillStyle;
  context.lineWidth = size / 12;
  context.stroke(
    new Path2D(
      `M${x} ${y - tick}v${2 * tick}m0 ${-tick}H${next}m0 ${-tick}v${2 * tick}M${end - tick} ${above}h${2 * tick}m${-tick} 0V${y - size / 2}m${-tick} 0h${2 * tick}`,
    ),
  );
  context.fillText(`pitch ${format.length(pitch)}`, x, y + 1.3 * size);
  const width = `width ${format.length(sizeOf(box).height)}`;
  context.fillText(width, end - context.measureText(width).width, y + 1.3 * size);
}

export class Scene {
  /** @type {Panel[]} */ panels = [];
  /** @type {Copy[]} */ copies = [];
  box = emptyBox();
  /** How much there is to draw. */
  points = 0;

  /**
   * @param {NestRequest} request @param {Map<string, Figure>} figures @param {NestResult} result
   * @param {number} aspect The viewport's width over its height.
   */
  constructor(request, figures, result, aspect) {
    const patterns = patternsOf(result.layouts);
    const stocks = patterns.map(({ layout }) => outlineOf(stockOf(request, layout)));
    const widest = stocks.reduce((most, { box }) => Math.max(most, sizeOf(box).width), 0);
    const tallest = stocks.reduce((most, { box }) => Math.max(most, sizeOf(box).height), 0);
    const cell = {
      width: 1.05 * widest,
      height: tallest + Math.max(0.12 * widest, 0.08 * tallest),
    };
    const span = (/** @type {number} */ n) =>
      Math.max((n * cell.width) / aspect, Math.ceil(patterns.length / n) * cell.height);
    let columns = 1;
    for (let n = 2; n <= patterns.length; n++) if (span(n) < span(columns)) columns = n;

    patterns.forEach(({ layout, times }, index) => {
      const { box } = stocks[index];
      const shift = {
        x: (index % columns) * cell.width - box.left,
        y: -Math.floor(index / columns) * cell.height - box.top,
      };
      const stock = place(stocks[index], UNMOVED, shift);
      extend(this.box, stock.box.left, stock.box.bottom);
      extend(this.box, stock.box.right, stock.box.top);
      const size = format.size(sizeOf(box));
      const pattern = `Pattern ${layout.pattern}${times > 1 ? `, ${times} times` : ""}`;
      const caption = layout.pitch
        ? `Coil  ·  ${repeatsOf(layout)} repeats`
        : request.strip
          ? `Strip  ·  ${size}`
          : [pattern, format.percent(layout.utilization), layout.sheetId].join("  ·  ");
      const remnants = layout.remnants.map((shape) => place(outlineOf(shape), UNMOVED, shift));
      const sheet = request.sheets.find(({ id }) => id === layout.sheetId);
      const clamps = (sheet ? clampsOf(sheet) : []).map((shape) =>
        place(outlineOf(shape), UNMOVED, shift),
      );
      this.panels.push({
        stock,
        remnants,
        clamps,
        cuts: layout.cuts,
        shift,
        pitch: layout.pitch,
        caption,
        room: patterns.length > 1 ? widest : Infinity,
      });
      for (const placement of layout.placements) {
        const figure = figures.get(placement.partId);
        if (!figure) continue;
        for (let lap = 0; lap < repeatsOf(layout); lap++) {
          this.copies.push({
            ...place(figure, placement, { ...shift, x: shift.x + lap * layout.pitch }),
            placement,
          });
          this.points += figure.points;
        }
      }
    });
  }

  /**
   * The copy at a point of the scene.
   * @param {CanvasRenderingContext2D} context
   * @param {number} x
   * @param {number} y
   */
  pick(context, x, y) {
    context.resetTransform();
    return this.copies.find(({ box, matrix: m, outline }) => {
      if (x < box.left || x > box.right || y < box.bottom || y > box.top) return false;
      const [dx, dy, squared] = [x - m.e, y - m.f, outline.frame.unit ** 2];
      const [u, v] = [(m.a * dx + m.b * dy) / squared, (m.c * dx + m.d * dy) / squared];
      return context.isPointInPath(outline.path, u, v, "evenodd");
    });
  }

  /**
   * @param {CanvasRenderingContext2D} context @param {Camera} camera In the canvas's own pixels.
   * @param {number} pixel How many of those make a CSS pixel.
   * @param {Look} look @param {string | null} highlighted A part's id: the others fade.
   */
  paint(context, camera, pixel, look, highlighted) {
    const { width, height } = context.canvas;
    const { left, top, scale } = camera;
    const isSeen = (/** @type {Box} */ box) =>
      left + scale * box.right >= 0 &&
      left + scale * box.left <= width &&
      top - scale * box.bottom >= 0 &&
      top - scale * box.top <= height;
    /** @param {Item} item @param {string} colour @param {string} edge */
    const draw = (item, colour, edge) => {
      const pixels = enter(context, camera, item, 0.8 * pixel);
      context.fillStyle = colour;
      context.fill(item.outline.path, "evenodd");
      context.strokeStyle = edge;
      if (pixels < 8 * LEAST_STROKED_PIXELS * pixel) context.lineWidth /= 2;
      if (pixels > LEAST_STROKED_PIXELS * pixel) context.stroke(item.outline.path);
    };

    context.lineJoin = "round";
    for (const panel of this.panels) {
      const { stock, remnants, clamps, caption, room } = panel;
      if (!isSeen(stock.box)) continue;
      draw(stock, look.stock, look.edge);
      for (const remnant of remnants) draw(remnant, look.remnant, look.edge);
      for (const clamp of clamps) draw(clamp, look.edge, look.edge);
      const size = Math.min(parseFloat(look.fontSize) * pixel, (scale * room) / 18);
      if (size < 6 * pixel) continue;
      context.resetTransform();
      context.font = `500 ${size}px ${look.fontFamily}`;
      context.fillStyle = look.text;
      if (panel.pitch) dimension(context, camera, panel, size);
      for (const remnant of remnants) nameRemnant(context, camera, remnant, size);
      let text = caption;
      while (text.length > 2 && context.measureText(text).width > scale * room)
        text = `${text.slice(0, -2)}…`;
      context.fillText(text, left + scale * stock.box.left, top - scale * stock.box.top - size / 2);
    }
    for (const copy of this.copies) {
      if (!isSeen(copy.box)) continue;
      context.globalAlpha = highlighted === null || highlighted === copy.outline.id ? 1 : 0.2;
      draw(copy, copy.outline.colour, look.ink);
      if (!copy.outline.marks) continue;
      context.globalAlpha *= 0.45;
      context.stroke(copy.outline.marks);
    }
    context.globalAlpha = 1;
    context.resetTransform();
    const size = 0.85 * parseFloat(look.fontSize) * pixel;
    context.font = `500 ${size}px ${look.fontFamily}`;
    for (const { stock, cuts, shift } of this.panels) {
      // On a sheet that is shown small, the numbers would hide the parts.
      if (!isSeen(stock.box) || scale * sizeOf(stock.box).width < 20 * size) continue;
      const toScreen = (/** @type {Point} */ { x, y }) => ({
        x: left + scale * (x + shift.x),
        y: top - scale * (y + shift.y),
      });
      if (cuts.length > 0) paintCuts(context, cuts, toScreen, size);
    }
  }
}

/**
 * In a corner of its bounds that has room, since a stepped remnant lacks some.
 * @param {CanvasRenderingContext2D} context @param {Camera} camera @param {Item} remnant
 * @param {number} size Of the letters, in pixels.
 */
function nameRemnant(context, { left, top, scale }, { box, matrix, outline }, size) {
  const letter = size / scale;
  const width = context.measureText("Remnant").width / scale;
  const { unit } = outline.frame;
  const holds = (/** @type {number} */ x, /** @type {number} */ y) =>
    context.isPointInPath(outline.path, (x - matrix.e) / unit, (y - matrix.f) / unit, "evenodd");
  for (const y of [box.bottom + letter / 2, box.top - 1.5 * letter]) {
    for (const x of [box.left + letter / 2, box.right - letter / 2 - width]) {
      if ([x, x + width].every((end) => holds(end, y) && holds(end, y + letter)))
        return context.fillText("Remnant", left + scale * x, top - scale * y);
    }
  }
}

/**
 * Makes the context ready for an item's paths, with lines `line` pixels wide. Returns the item's
 * size in pixels.
 * @param {CanvasRenderingContext2D} context
 * @param {Camera} camera
 * @param {Item} item
 * @param {number} line
 */
export function enter(context, { left, top, scale }, { matrix: m, outline }, line) {
  context.setTransform(
    scale * m.a,
    -scale * m.b,
    scale * m.c,
    -scale * m.d,
    left + scale * m.e,
    top - scale * m.f,
  );
  const pixelsPerUnit = scale * outline.frame.unit;
  context.lineWidth = line / pixelsPerUnit;
  return 100 * pixelsPerUnit;
}
