// Adjusting a layout by hand: drag or turn a part until it touches, pin it, and go on.

import { Adjustment } from "./adjustment.js";
import {
  actionButton,
  button,
  download,
  fill,
  h,
  icon,
  iconButton,
  messageOf,
  openDialog,
  select,
  setText,
  svg,
} from "../dom.js";
import * as format from "../format.js";
import { cutFiles, goOn, timeChoice } from "../job/job_actions.js";
import { PlanView } from "../plan_view.js";
import {
  boundsOf,
  clampsOf,
  colourOf,
  contourPath,
  frameOf,
  mover,
  shapeOfSheet,
  shapePath,
  sizeOf,
} from "../shapes.js";

const STEPS_ACROSS = 150; // Of the arrow keys.
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

class Editor {
  view = new PlanView("The sheet. Page Up and Page Down choose a part.");
  status = h("p", { id: "adjust-status", role: "status" });
  #pin = button({ id: "pin" }, () => this.#togglePin(), icon("lock"), "Pin");
  #undo = button({ id: "undo" }, () => this.#takeBack(), "Undo");
  #turns = [
    iconButton("left", "Turn to the left", () => this.#turn(1)),
    iconButton("right", "Turn to the right", () => this.#turn(-1)),
  ];
  tools = [...this.#turns, this.#pin, this.#undo];
  /** @type {SVGGElement[]} */ #copies = [];
  #remnants = svg("g", {});
  #chosen = -1;
  #request;
  #board;
  #settled;

  /**
   * @param {NestRequest} request @param {import("./adjustment.js").Board} board
   * @param {() => void} settled Hears when a step has been made or taken back.
   */
  constructor(request, board, settled) {
    this.#settled = settled;
    this.#request = request;
    this.#board = board;
    this.view.content.addEventListener("pointerdown", (event) => this.#grab(event));
    this.view.picture.addEventListener("keydown", (event) => this.#press(event), { capture: true });
    this.open(board);
  }

  /** @param {import("./adjustment.js").Board} board */
  open(board) {
    this.#board = board;
    this.#chosen = -1;
    this.showRemnants(undefined);
    this.view.fit(board.bounds);
    const path = (/** @type {string} */ kind, /** @type {Shape} */ shape) =>
      svg("path", { class: kind, d: shapePath(shape, this.view.frame) });
    const looks = new Map(
      this.#request.parts.map((part, index) => [part.id, { fill: colourOf(index), d: "" }]),
    );
    this.#copies = board.now.placements.map((placement) => {
      const { shape, id } = board.fitting.partOf(placement);
      const look = looks.get(id) ?? { d: "" };
      look.d ||= shapePath(shape, { ...frameOf(boundsOf(shape)), unit: this.view.frame.unit });
      return svg("g", { class: "copy" }, svg("title", {}, id), svg("path", look));
    });
    fill(
      this.view.content,
      path("stock", shapeOfSheet(board.sheet)),
      this.#remnants,
      ...clampsOf(board.sheet).map((clamp) => path("clamp", clamp)),
      ...this.#copies,
    );
    this.#show();
  }

  /** @param {Layout | undefined} layout As the server has worked it out. */
  showRemnants(layout) {
    const { frame } = this.view;
    fill(
      this.#remnants,
      ...(layout?.remnants ?? []).map((shape) =>
        svg("path", { class: "offcut", d: shapePath(shape, frame) }),
      ),
      ...(layout?.cropLines ?? []).map(({ path, closed }) =>
        svg("path", { class: "crop", d: contourPath(path, frame, closed) }),
      ),
    );
  }

  /** @param {string} [remark] */
  #show(remark) {
    const { placements, pinned } = this.#board.now;
    placements.forEach((placement, index) => {
      const corner = frameOf(boundsOf(this.#board.fitting.partOf(placement).shape));
      const { x, y } = this.view.inFrame(mover(placement)(corner));
      const copy = this.#copies[index];
      copy.setAttribute(
        "transform",
        `translate(${x} ${y}) rotate(${placement.rotation}) scale(${placement.mirrored ? -1 : 1} 1)`,
      );
      copy.classList.toggle("pinned", pinned.includes(index));
      copy.classList.toggle("chosen", index === this.#chosen);
    });
    const chosen = placements[this.#chosen];
    const isPinned = pinned.includes(this.#chosen);
    this.#pin.disabled = !chosen;
    this.#pin.ariaPressed = String(isPinned);
    this.#undo.ariaDisabled = String(!this.#board.canUndo);
    for (const turn of this.#turns) turn.disabled = !chosen || isPinned;
    const box = chosen && this.#board.fitting.boxAt(chosen);
    const place =
      box &&
      `${chosen.partId} at ${format.length(box.left)}; ${format.length(box.bottom)}, ${format.number(chosen.rotation, 1)}°${isPinned ? ", pinned" : ""}`;
    setText(this.status, remark || place || "Drag a part, or choose one with Page Down.");
  }

  /** @param {() => string | void} change Returns a remark, if it has one. */
  #step(change) {
    const before = this.#board.now;
    const remark = change();
    this.#board.record(before);
    this.#show(remark || "");
    this.#settled();
  }

  get #isLoose() {
    return this.#chosen >= 0 && !this.#board.now.pinned.includes(this.#chosen);
  }

  /** The chosen part's block, unless that is held by a pin. */
  get #moving() {
    const block = this.#board.blockOf(this.#chosen);
    return block.some((i) => this.#board.now.pinned.includes(i)) ? [this.#chosen] : block;
  }

  #togglePin() {
    if (this.#chosen >= 0) this.#step(() => this.#board.togglePin(this.#chosen));
  }

  /** @param {number} sign */
  #turn(sign) {
    if (this.#isLoose) this.#step(() => this.#board.turn(this.#chosen, sign));
  }

  #takeBack() {
    this.#board.undo();
    this.#show();
    this.#settled();
  }

  /** @param {number} index */
  #choose(index) {
    this.#chosen = index;
    this.#show();
  }

  /** @param {PointerEvent} event */
  #grab(event) {
    this.#choose(
      this.#copies.findIndex((copy) => copy.contains(/** @type {Node} */ (event.target))),
    );
    if (!this.#isLoose) return;
    event.stopPropagation(); // It would pan.
    const before = this.#board.now;
    const from = before.placements[this.#chosen];
    const moving = event.shiftKey ? [this.#chosen] : this.#moving;
    const held = this.view.pointOf(event);
    const copy = this.#copies[this.#chosen];
    const drag = new AbortController();
    copy.setPointerCapture(event.pointerId);
    copy.addEventListener(
      "pointermove",
      (moved) => {
        const { x, y } = this.view.pointOf(moved);
        if (x !== held.x || y !== held.y)
          this.#board.dragTo(moving, { x: from.x + x - held.x, y: from.y + y - held.y });
        this.#show();
      },
      { signal: drag.signal },
    );
    copy.addEventListener(
      "lostpointercapture",
      () => {
        drag.abort();
        this.#board.record(before);
        this.#show();
        this.#settled();
      },
      { signal: drag.signal },
    );
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { length } = this.#copies;
    const { width, height } = sizeOf(this.#board.bounds);
    const reach = event.shiftKey ? Math.max(width, height) : Math.min(width, height) / STEPS_ACROSS;
    const [dx, dy] = ARROWS[event.key] ?? [];
    const slide = () => this.#step(() => this.#board.slide(this.#moving, dx * reach, dy * reach));
    const action =
      event.key in ARROWS
        ? this.#isLoose && slide
        : {
            PageDown: () => this.#choose((this.#chosen + 1) % length),
            PageUp: () => this.#choose((Math.max(0, this.#chosen) + length - 1) % length),
            r: () => this.#turn(1),
            R: () => this.#turn(-1),
            p: () => this.#togglePin(),
            z: () => this.#takeBack(),
          }[event.key];
    if (!action || event.altKey || ((event.ctrlKey || event.metaKey) && event.key !== "z")) return;
    event.preventDefault();
    action();
  }
}

/** The whole job's, in a line. @param {import("./adjustment.js").Outcome} outcome */
function figuresOf({ request, result: { layouts, netUtilization, remnants, totals } }) {
  return [
    request.strip && `Strip length ${format.length(layouts[0].length)}`,
    `${request.strip ? "Utilization" : "Net utilization"} ${format.percent(netUtilization)}`,
    !request.strip && format.count(remnants.length, "remnant"),
    totals.remnantCredit > 0 && `credit ${format.money(totals.remnantCredit)}`,
    totals.stockCost > 0 &&
      `net cost ${format.money(totals.materialCost)}${totals.costIncomplete ? ", incomplete" : ""}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** @param {Job} job @param {NestRequest} request @param {NestResult} result @param {number} first Among the patterns. */
export function openAdjuster(job, request, result, first) {
  const adjustment = new Adjustment(request, result);
  const figures = h("p", { id: "adjust-figures", role: "status" });
  // One question at a time: a key that is held down makes many steps.
  const showFigures = async () => {
    if (figures.ariaBusy === "true") return;
    figures.ariaBusy = "true";
    for (let shown; shown !== adjustment.state;) {
      shown = adjustment.state;
      try {
        const outcome = await adjustment.checked();
        const board = adjustment.board(Number(pattern.value));
        editor.showRemnants(outcome.result.layouts[adjustment.placeOf(board)]);
        setText(figures, figuresOf(outcome));
      } catch (error) {
        editor.showRemnants(undefined);
        setText(figures, messageOf(error));
      }
    }
    figures.ariaBusy = "false";
  };
  const editor = new Editor(request, adjustment.board(first), showFigures);
  /** @type {[string, string][]} */
  const names = adjustment.patterns.map(({ layout, times }, i) => [
    String(i),
    `Pattern ${layout.pattern}, cut ${times > 1 ? `${times} times` : "once"}`,
  ]);
  const pattern = select(names, String(first), {
    name: "pattern",
    "aria-label": "Pattern",
    hidden: names.length < 2,
  });
  pattern.addEventListener("change", () => {
    editor.open(adjustment.board(Number(pattern.value)));
    showFigures();
  });
  const time = timeChoice();
  let kept = ""; // The state that was last downloaded or made a job of.
  const wouldLoseWork = () => ![kept, ""].includes(adjustment.state);
  const save = async () => {
    const { state } = adjustment;
    const [archive] = await cutFiles({ ...(await adjustment.checked()), format: "zip" });
    download(archive, `${format.stemOf(job)}-adjusted.zip`);
    kept = state;
  };
  const search = async () => {
    const { state } = adjustment;
    const outcome = await adjustment.checked();
    await goOn(job, outcome.request, outcome.result, time.value);
    kept = state;
  };
  const dialog = openDialog(
    "Adjust by hand",
    [
      actionButton({ id: "download-adjusted" }, save, icon("download"), "Cut files as they are"),
      h(
        "div",
        { class: "joined writes" },
        actionButton(
          { id: "go-on", class: "primary" },
          search,
          icon("play"),
          "Go on around the pins",
        ),
        time,
      ),
    ],
    h("div", { class: "actions" }, pattern, ...editor.tools, editor.status),
    editor.view.element,
    figures,
    h(
      "p",
      { class: "hint" },
      "Arrow keys move the chosen part, and with Shift until it touches. R turns, P pins and Z undoes. What is not pinned, the search may move.",
      request.machine?.commonCuts &&
        " Parts that share cuts move and are pinned together; drag with Shift to take one out.",
    ),
  );
  dialog.addEventListener("cancel", (event) => {
    if (wouldLoseWork() && !confirm("Give up these changes?")) event.preventDefault();
  });
  const warnOfLoss = (/** @type {Event} */ event) => wouldLoseWork() && event.preventDefault();
  addEventListener("beforeunload", warnOfLoss);
  dialog.addEventListener("close", () => removeEventListener("beforeunload", warnOfLoss));
  showFigures();
  editor.view.picture.focus();
}
