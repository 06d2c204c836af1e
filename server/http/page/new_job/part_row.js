// One line of the parts table: its picture, its settings, and what there is to say about it.

import { actionButton, button, checkbox, fill, h, iconButton } from "../dom.js";
import * as format from "../format.js";
import { draft } from "../order/draft.js";
import {
  disputedNames,
  edit,
  editedNames,
  remove,
  revert,
  statedSettings,
} from "../order/lines.js";
import { faultOf } from "../order/obstacles.js";
import { takes } from "../order/stock.js";
import { boundsOf, colourOf, sizeOf, thumbnail } from "../shapes.js";
import { openDrawing } from "./drawing_view.js";
import { controlsOf, spellSetting } from "./part_fields.js";

/** A size that hints at wrong units. @param {{width: number, height: number}} size */
function scaleWarning({ width, height }) {
  const { kind, setup } = draft.order;
  const stocks =
    kind === "strip"
      ? [{ width: Infinity, height: setup.strip.width }]
      : setup.sheets.map((sheet) =>
          sheet.shape
            ? sizeOf(boundsOf(sheet.shape))
            : { width: sheet.length, height: sheet.width },
        );
  if (kind === "coil" || kind === "stock" || stocks.length === 0) return "";
  const fits = stocks.some(
    (stock) =>
      (width <= stock.width && height <= stock.height) ||
      (height <= stock.width && width <= stock.height),
  );
  if (!fits) return "Larger than the stock, unless it fits aslant. Check the drawing's units.";
  const isTiny = stocks.every(
    (stock) => 500 * Math.max(width, height) < Math.min(stock.width, stock.height),
  );
  return isTiny ? "Very small for this stock. Check the drawing's units." : "";
}

/** @param {Part} part @param {boolean} hasOneGrade */
function stockWarning(part, hasOneGrade) {
  const { kind, setup } = draft.order;
  if (kind !== "sheets" || setup.sheets.some((sheet) => takes(sheet, part, hasOneGrade))) return "";
  const grade = format.grade(part, setup.unit);
  return `No sheet is ${grade ? `of ${grade}` : "without a material"}.`;
}

/** All that a row's controls show. @param {Line} line @param {Part} part @param {number} index */
export const looksOf = (line, part, index) =>
  JSON.stringify([
    { ...part, shape: null, marks: null, labels: null },
    [index, line.origin?.drawing ?? line.redrawnBy, draft.order.turns],
  ]);

export class PartRow {
  #remarks = h("div", { class: "remarks" });
  #badge = h("span");
  #said = "?";
  #size;

  /** @param {Line} line @param {Part} part @param {number} index @param {() => void} chosen */
  constructor(line, part, index, chosen) {
    const { key } = line;
    this.line = line;
    this.part = part;
    this.looks = looksOf(line, part, index);
    this.#size = sizeOf(boundsOf(part.shape));
    this.box = checkbox(false, chosen, { name: "chosen", "aria-label": `Choose ${part.id}` });
    const holes = part.shape?.holes.length;
    const facts = [format.size(this.#size), holes && format.count(holes, "hole"), part.order];
    const picture = thumbnail(part.shape, colourOf(index));
    const drawing = line.origin?.drawing ?? line.redrawnBy;
    const label = `See the drawing of ${part.id}`;
    /** @type {import("./part_fields.js").Edit} */
    const change = (name, value) => {
      draft.changeLines([key], (each) => edit(each, name, value));
      this.isBeingEdited = true;
      draft.save();
    };
    const removeLine = () => {
      draft.changeLines([key], remove);
      draft.changed();
    };
    const hasTurns = draft.order.turns || line.statesTurns || line.edits.turns;
    /** Its own control has changed the part, so it shows the part already. */
    this.isBeingEdited = false;
    this.element = h(
      "li",
      { class: "part-row", "data-key": key },
      this.box,
      drawing
        ? actionButton(
            { class: "quiet see", title: drawing, "aria-label": label },
            () => openDrawing(drawing),
            picture,
          )
        : picture,
      h(
        "div",
        { class: "about" },
        h("strong", {}, part.id),
        this.#badge,
        h("p", {}, facts.filter(Boolean).join(" · ")),
      ),
      ...controlsOf(hasTurns ? part : { ...part, rotations: undefined }, change, part.id),
      iconButton("close", `Remove ${part.id}`, removeLine),
      this.#remarks,
    );
  }

  /** @param {string} word What the latest change has done to it, if anything. */
  mark(word) {
    if (this.#badge.textContent !== word)
      fill(this.#badge, word && h("span", { class: `chip ${word}` }, word));
  }

  /** Judges it against the stock as it now is. @param {boolean} hasOneGrade */
  warn(hasOneGrade) {
    const { line, part } = this;
    const stated = statedSettings(line);
    const disputed = line.from === "released" ? [] : disputedNames(line);
    const errors = [
      faultOf(part),
      ...disputed.map(
        (name) => `the files now say ${spellSetting(name, stated[name])}; decide above`,
      ),
    ];
    const warnings = [
      ...line.findings.map(({ text }) => text),
      stockWarning(part, hasOneGrade),
      scaleWarning(this.#size),
    ];
    // Only what overrides a list is worth a remark: a lone drawing's values are there to be set.
    const overridden = (line.origin?.list ? editedNames(line) : [])
      .filter((name) => !disputed.includes(name) && stated[name] !== null)
      .map((name) => spellSetting(name, stated[name]));
    const said = JSON.stringify([errors, warnings, overridden]);
    if (said === this.#said) return;
    this.#said = said;
    const reset = () => {
      draft.changeLines([line.key], (each) =>
        editedNames(each).forEach((name) => revert(each, name)),
      );
      draft.changed();
    };
    const label = `Reset ${part.id} to the list`;
    fill(
      this.#remarks,
      ...errors.map((text) => text && h("p", { class: "lost" }, text)),
      ...warnings.map((text) => text && h("p", { class: "short" }, text)),
      overridden.length > 0 &&
        h(
          "p",
          { class: "edited" },
          `Edited. The list says ${overridden.join(", ")}.`,
          button({ class: "small quiet", "aria-label": label }, reset, "Reset"),
        ),
    );
  }
}
