// An SVG picture in a drawing's own coordinates, with zoom and pan by mouse, touch and keyboard.

import { h, iconButton, svg } from "./dom.js";
import { frameOf, sizeOf } from "./shapes.js";

const ZOOM_STEP = 1.4;
const PAN_SHARE = 0.1;

export class PlanView {
  /** Its paths are in `frame`, with y up. */
  content = svg("g", { transform: "scale(1 -1)" });
  frame = frameOf({ left: 0, bottom: 0, right: 1, top: 1 });
  #whole = { x: 0, y: 0, width: 1, height: 1 };
  #view = this.#whole;
  /** @type {Point | null} What the hand holds. */ #held = null;

  /** @param {string} label */
  constructor(label) {
    const picture = svg(
      "svg",
      {
        tabindex: 0,
        role: "group",
        "aria-label": `${label} Arrow keys pan, plus and minus zoom, and 0 shows it all.`,
      },
      this.content,
    );
    this.picture = picture;
    this.element = h(
      "div",
      { class: "card viewer plan" },
      picture,
      h(
        "div",
        { class: "tools" },
        iconButton("plus", "Zoom in", () => this.#zoom(ZOOM_STEP)),
        iconButton("minus", "Zoom out", () => this.#zoom(1 / ZOOM_STEP)),
        iconButton("fit", "Show it all", () => this.#look(this.#whole)),
      ),
    );
    picture.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        this.#zoom(
          Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)),
          this.#onPicture(event),
        );
      },
      { passive: false },
    );
    picture.addEventListener("pointerdown", (event) => {
      picture.setPointerCapture(event.pointerId);
      this.#held = this.#onPicture(event);
    });
    picture.addEventListener("lostpointercapture", () => (this.#held = null));
    picture.addEventListener("pointermove", (event) => {
      if (!this.#held) return;
      const { x, y } = this.#onPicture(event);
      this.#pan(this.#held.x - x, this.#held.y - y);
    });
    picture.addEventListener("keydown", (event) => {
      const step = PAN_SHARE * this.#view.width;
      const action = {
        ArrowLeft: () => this.#pan(-step, 0),
        ArrowRight: () => this.#pan(step, 0),
        ArrowUp: () => this.#pan(0, -step),
        ArrowDown: () => this.#pan(0, step),
        "+": () => this.#zoom(ZOOM_STEP),
        "-": () => this.#zoom(1 / ZOOM_STEP),
        0: () => this.#look(this.#whole),
      }[event.key];
      if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      action();
    });
    new ResizeObserver(() => this.#look(this.#view)).observe(picture);
  }

  /** The view stays if the box does. @param {Box} box */
  fit(box) {
    const frame = frameOf(box);
    const { width, height } = sizeOf(box);
    const whole = {
      x: -4,
      y: -height / frame.unit - 4,
      width: width / frame.unit + 8,
      height: height / frame.unit + 8,
    };
    if (JSON.stringify([frame, whole]) === JSON.stringify([this.frame, this.#whole])) return;
    this.frame = frame;
    this.#look((this.#whole = whole));
  }

  /** Closes in on a point of the drawing. @param {Point} point */
  closeIn(point) {
    const { x, y } = this.inFrame(point);
    this.#look({ x: x - 12, y: -y - 12, width: 24, height: 24 });
  }

  /** @param {Point} point */
  inFrame({ x, y }) {
    return { x: (x - this.frame.x) / this.frame.unit, y: (y - this.frame.y) / this.frame.unit };
  }

  /** The point of the drawing under the pointer. @param {MouseEvent} event */
  pointOf(event) {
    const { x, y } = this.#onPicture(event);
    return { x: this.frame.x + x * this.frame.unit, y: this.frame.y - y * this.frame.unit };
  }

  /** @param {MouseEvent} event @returns {Point} */
  #onPicture({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.picture.getScreenCTM()?.inverse());
  }

  /** @param {number} dx @param {number} dy */
  #pan(dx, dy) {
    this.#look({ ...this.#view, x: this.#view.x + dx, y: this.#view.y + dy });
  }

  /** @param {number} factor @param {Point} [about] */
  #zoom(factor, about) {
    const { x, y, width, height } = this.#view;
    const by = Math.min(Math.max(1 / factor, 0.05 / width), (2 * this.#whole.width) / width);
    const centre = about ?? { x: x + width / 2, y: y + height / 2 };
    this.#look({
      x: centre.x + (x - centre.x) * by,
      y: centre.y + (y - centre.y) * by,
      width: width * by,
      height: height * by,
    });
  }

  /** @param {Point & {width: number, height: number}} view */
  #look(view) {
    this.#view = view;
    this.picture.setAttribute("viewBox", `${view.x} ${view.y} ${view.width} ${view.height}`);
    // For what keeps its size on the screen.
    this.picture.style.setProperty("--pixel", String(1 / (this.picture.getScreenCTM()?.a || 1)));
  }
}
