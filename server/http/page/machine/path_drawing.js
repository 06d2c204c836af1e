// A tool path as a picture, up to any moment of its cutting.

import { fill, svg } from "../dom.js";
import { contourPath } from "../shapes.js";

/** How steps are told apart, in the order in which they are drawn. @type {Record<string, string>} */
export const LOOKS = {
  travel: "Travel",
  lifted: "Travel, lifted",
  scrap: "Scrap cut",
  mark: "Mark",
  contour: "Cut",
  lead: "Lead",
  pierce: "Pierce",
};

/** @type {Record<string, string>} */
const LOOK_OF_KIND = { leadIn: "lead", leadOut: "lead", crop: "scrap" };

// Only the batch under the head is drawn again for each frame, so a path of any length plays smoothly.
const STEPS_IN_BATCH = 200;

/** @param {PathStep} step */
export const lookOf = ({ kind, lifted }) =>
  lifted ? "lifted" : kind in LOOKS ? kind : (LOOK_OF_KIND[kind] ?? "contour");

/** @param {Vertex} from @param {Point} to */
function lengthOf(from, to) {
  const half = 2 * Math.atan(from.bulge ?? 0);
  return Math.hypot(to.x - from.x, to.y - from.y) * (half ? half / Math.sin(half) : 1);
}

/** The first `share` of an edge. @param {Vertex} from @param {Point} to @param {number} share @returns {Vertex[]} */
function partOfEdge(from, to, share) {
  const half = 2 * Math.atan(from.bulge ?? 0);
  const scale = half ? Math.sin(share * half) / Math.sin(half) : share;
  const [cos, sin] = [Math.cos, Math.sin].map((of) => scale * of((share - 1) * half));
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  return [
    { ...from, bulge: Math.tan((share * half) / 2) },
    { x: from.x + cos * dx - sin * dy, y: from.y + sin * dx + cos * dy },
  ];
}

/** The first `share` of a step's way. @param {PathStep} step @param {number} share @returns {Vertex[]} */
function wayOf(step, share) {
  const points = step.points.map(([x, y, bulge]) => ({ x, y, bulge }));
  if (points.length === 1) return [points[0], points[0]]; // Round ends make a dot of it.
  if (share >= 1) return points;
  const lengths = points.slice(1).map((to, i) => lengthOf(points[i], to));
  let left = share * lengths.reduce((sum, length) => sum + length, 0);
  let edge = 0;
  while (edge < lengths.length - 1 && left > lengths[edge]) left -= lengths[edge++];
  const within = Math.min(1, left / (lengths[edge] || 1));
  return [...points.slice(0, edge), ...partOfEdge(points[edge], points[edge + 1], within)];
}

export class PathDrawing {
  /** When each step ends. */
  ends;
  #steps;
  #frame;
  #data;
  #batches;
  #current = svg("g", {});
  #head = svg("path", { class: "head" });

  /** @param {ToolPath} path @param {import("../shapes.js").Frame} frame */
  constructor({ steps }, frame) {
    this.#steps = steps;
    this.#frame = frame;
    let time = 0;
    this.ends = steps.map(({ seconds }) => (time += seconds));
    this.seconds = time;
    this.#data = steps.map((step) => this.#dataOf(wayOf(step, 1)));
    this.#batches = Array.from({ length: Math.ceil(steps.length / STEPS_IN_BATCH) }, (_, batch) =>
      svg("g", {}, ...this.#paths(batch * STEPS_IN_BATCH, (batch + 1) * STEPS_IN_BATCH)),
    );
    this.element = svg("g", { class: "tool-path" }, ...this.#batches, this.#current, this.#head);
  }

  /** Returns the step that is under way. @param {number} time */
  show(time) {
    const found = this.ends.findIndex((end) => end > time);
    const index = found < 0 ? this.ends.length - 1 : found;
    const step = this.#steps[index];
    const way = wayOf(step, found < 0 ? 1 : 1 - (this.ends[index] - time) / step.seconds);
    const batch = Math.floor(index / STEPS_IN_BATCH);
    this.#batches.forEach((each, i) => each.classList.toggle("ahead", i >= batch));
    fill(
      this.#current,
      ...this.#paths(batch * STEPS_IN_BATCH, index),
      svg("path", { class: `step-${lookOf(step)}`, d: this.#dataOf(way) }),
    );
    const head = way[way.length - 1];
    this.#head.setAttribute("d", this.#dataOf([head, head]));
    return index;
  }

  /** @param {Vertex[]} points */
  #dataOf(points) {
    return contourPath({ points }, this.#frame, false);
  }

  /** One for each look among these steps. @param {number} first @param {number} end */
  #paths(first, end) {
    const data = new Map(Object.keys(LOOKS).map((look) => [look, ""]));
    this.#steps.slice(first, end).forEach((step, i) => {
      data.set(lookOf(step), data.get(lookOf(step)) + this.#data[first + i]);
    });
    return [...data].map(([look, d]) => d !== "" && svg("path", { class: `step-${look}`, d }));
  }
}
