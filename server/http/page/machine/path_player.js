// Plays the tool path of one pattern over its sheet.

import {
  actionButton,
  button,
  fill,
  h,
  icon,
  iconButton,
  openDialog,
  select,
  setText,
  svg,
} from "../dom.js";
import * as format from "../format.js";
import { PlanView } from "../plan_view.js";
import { boundsOf, clampsOf, mover, rectangle, shapeOfSheet, shapePath } from "../shapes.js";
import { LOOKS, PathDrawing, lookOf } from "./path_drawing.js";

const SPEEDS = [1, 3, 10, 30, 100, 300, 1000];
const PLAYING_SECONDS = 60; // At the speed that is chosen at first, a path takes at most this long.

/** @type {Record<string, string>} */
const DOINGS = {
  travel: "Travel",
  pierce: "Pierce",
  leadIn: "Lead-in",
  leadOut: "Lead-out",
  outline: "Outline",
  hole: "Hole",
  slit: "Slit",
  mark: "Mark",
  scrap: "Scrap cut",
  crop: "Crop line",
};

/** @param {Shape | undefined} shape @param {Placement} placement @returns {Shape} */
function placed(shape, placement) {
  const move = mover(placement);
  const sense = placement.mirrored ? -1 : 1;
  const moved = (/** @type {Contour} */ { points }) => ({
    points: points.map((point) => ({ ...move(point), bulge: sense * (point.bulge ?? 0) })),
  });
  return { outer: shape?.outer && moved(shape.outer), holes: (shape?.holes ?? []).map(moved) };
}

/** Fits the view to the stock, and draws that with its parts. @param {PlanView} view @param {NestRequest} request @param {Layout} layout */
function drawSheet(view, { parts, sheets, strip }, layout) {
  const sheet = sheets.find(({ id }) => id === layout.sheetId);
  const stock = sheet
    ? shapeOfSheet(sheet)
    : rectangle(layout.length, strip?.width ?? layout.width);
  view.fit(boundsOf(stock));
  const path = (/** @type {string} */ kind, /** @type {Shape[]} */ shapes) =>
    svg("path", { class: kind, d: shapes.map((shape) => shapePath(shape, view.frame)).join("") });
  const shapes = new Map(parts.map(({ id, shape }) => [id, shape]));
  fill(
    view.content,
    path("stock", [stock]),
    ...(sheet ? clampsOf(sheet) : []).map((clamp) => path("clamp", [clamp])),
    path(
      "uncut",
      layout.placements.map((each) => placed(shapes.get(each.partId), each)),
    ),
  );
}

/** @param {ToolPath} path */
function keyOf({ steps }) {
  const used = new Set(steps.map(lookOf));
  const entries = Object.entries(LOOKS)
    .filter(([look]) => used.has(look))
    .map(([look, name]) => {
      const sample = svg("path", {
        class: `step-${look}`,
        d: look === "pierce" ? "M12 6h0" : "M2 6h20",
      });
      return h("li", {}, svg("svg", { viewBox: "0 0 24 12", "aria-hidden": "true" }, sample), name);
    });
  return h("ul", { id: "path-key", class: "tool-path" }, ...entries);
}

class Player {
  view = new PlanView("The tool path.");
  status = h("p", { id: "path-status" });
  #toggle = button({ id: "play", class: "primary" }, () => this.#setPlaying(!this.#frame));
  #slider = h("input", { id: "path-time", type: "range", step: "any", "aria-label": "Time" });
  #frame = 0;
  #time = 0;
  #path;
  #layout;
  #drawing;
  #speed;

  /** @param {NestRequest} request @param {Layout} layout @param {ToolPath} path */
  constructor(request, layout, path) {
    this.#path = path;
    this.#layout = layout;
    drawSheet(this.view, request, layout);
    this.#drawing = new PathDrawing(path, this.view.frame);
    this.view.content.append(this.#drawing.element);
    const { seconds } = this.#drawing;
    this.#speed = select(
      SPEEDS.map((speed) => [String(speed), `${speed} ×`]),
      String(SPEEDS.find((speed) => seconds / speed <= PLAYING_SECONDS) ?? SPEEDS.at(-1)),
      { name: "speed", "aria-label": "Speed" },
    );
    this.#slider.max = String(seconds);
    this.#slider.addEventListener("input", () => this.#show(this.#slider.valueAsNumber));
    this.controls = h(
      "div",
      { class: "actions transport" },
      this.#toggle,
      iconButton("left", "Back to the last cut", () => this.#skip(-1)),
      iconButton("right", "On to the next cut", () => this.#skip(1)),
      this.#speed,
      this.#slider,
    );
    this.#setPlaying(false);
    this.#show(seconds);
  }

  stop() {
    this.#setPlaying(false);
  }

  /** @param {boolean} isPlaying */
  #setPlaying(isPlaying) {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    fill(this.#toggle, icon(isPlaying ? "stop" : "play"), isPlaying ? "Pause" : "Play");
    if (!isPlaying) return;
    if (this.#time >= this.#drawing.seconds) this.#show(0);
    let before = performance.now();
    const advance = () => {
      const now = performance.now();
      this.#show(this.#time + (Number(this.#speed.value) * (now - before)) / 1000);
      before = now;
      if (this.#time < this.#drawing.seconds) this.#frame = requestAnimationFrame(advance);
      else this.stop();
    };
    this.#frame = requestAnimationFrame(advance);
  }

  /** To where a travel ends, and so a cut begins. @param {number} sign */
  #skip(sign) {
    const starts = this.#drawing.ends.filter((_, i) => this.#path.steps[i].kind === "travel");
    this.stop();
    this.#show(
      sign > 0
        ? (starts.find((start) => start > this.#time) ?? Infinity)
        : (starts.findLast((start) => start < this.#time) ?? 0),
    );
  }

  /** @param {number} time */
  #show(time) {
    const { seconds } = this.#drawing;
    this.#time = Math.min(time, seconds);
    const { kind, placement } = this.#path.steps[this.#drawing.show(this.#time)];
    const part = placement === undefined ? "" : ` of ${this.#layout.placements[placement].partId}`;
    const when = this.#path.timed
      ? `${format.duration(this.#time)} of ${format.duration(seconds)}`
      : `${format.number((100 * this.#time) / seconds)}%`;
    const text = `${when} · ${this.#time < seconds ? (DOINGS[kind] ?? kind) + part : "Done"}`;
    this.#slider.valueAsNumber = this.#time;
    this.#slider.ariaValueText = text;
    setText(this.status, text);
  }
}

/**
 * @param {NestRequest} request @param {Layout} layout @param {ToolPath} path
 * @param {() => Promise<void>} saveProgram
 */
export function openPlayer(request, layout, path, saveProgram) {
  const player = new Player(request, layout, path);
  const dialog = openDialog(
    `Path of pattern ${layout.pattern}`,
    [actionButton({ id: "download-program" }, saveProgram, icon("download"), "Program")],
    player.controls,
    player.status,
    player.view.element,
    keyOf(path),
  );
  dialog.addEventListener("close", () => player.stop());
  player.controls.querySelector("button")?.focus();
}
