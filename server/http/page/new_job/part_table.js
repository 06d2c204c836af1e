// The parts of the order. They can be sorted, filtered, and changed many at once.

import { button, checkbox, fill, h, iconButton, setText, textInput } from "../dom.js";
import * as format from "../format.js";
import { draft } from "../order/draft.js";
import { edit, partsOf, remove, revert } from "../order/lines.js";
import { areOfOneGrade } from "../order/stock.js";
import { PART_FIELDS, controlsOf } from "./part_fields.js";
import { PartRow, looksOf } from "./part_row.js";
import { shapeAdder } from "./shape_adder.js";

const COLLATOR = new Intl.Collator(undefined, { numeric: true });

export class PartTable {
  /** By their lines' keys, in the order's sequence. @type {Map<string, PartRow>} */
  #rows = new Map();
  /** @type {Map<string, string>} */ #marks = new Map();
  #list = h("ul");
  #filter = textInput("", () => this.#arrange(), {
    name: "filter",
    type: "search",
    placeholder: "Find by name, order or material",
    "aria-label": "Find parts",
  });
  #count = h("span", { class: "note", role: "status" });
  #all = checkbox(false, (checked) => this.#chooseAll(checked), {
    name: "all",
    "aria-label": "Choose all that are shown",
  });
  #many = h("div", {
    id: "many",
    class: "part-row many",
    role: "group",
    "aria-label": "The chosen parts",
  });
  #dated = checkbox(false, () => this.#showColumns(), { name: "dated" });
  /** @type {{key: (part: Part) => number | string, sign: number} | null} */ #sorting = null;
  #card;

  constructor() {
    const columns = [
      { name: "about", label: "Part", key: (/** @type {Part} */ part) => part.id },
      ...PART_FIELDS,
    ];
    const heads = columns.map(({ name, label, key }, index) => {
      const sort = () => {
        const sign = this.#sorting?.key === key ? -this.#sorting.sign : 1;
        this.#sorting = { key, sign };
        heads.forEach((head, i) =>
          setText(head, columns[i].label + (i !== index ? "" : sign > 0 ? " ↑" : " ↓")),
        );
        this.#arrange();
      };
      return button(
        { class: `quiet sort ${name}`, title: `Sort by ${label.toLowerCase()}` },
        sort,
        label,
      );
    });
    this.#card = h(
      "div",
      { class: "card" },
      h(
        "div",
        { class: "actions finder" },
        this.#filter,
        this.#count,
        h("label", { class: "check" }, this.#dated, "Due dates and values"),
      ),
      h("div", { class: "part-row head" }, this.#all, h("span"), ...heads),
      this.#many,
      this.#list,
    );
    const adder = shapeAdder((key) => this.#unfilter(key));
    this.element = h("div", { id: "parts", class: "stack" }, this.#card, adder);
  }

  /** @param {ReturnType<typeof import("../order/revision.js").compare> | undefined} comparison */
  show(comparison) {
    const { added = [], changed = [], kept = [] } = comparison ?? {};
    this.#marks = new Map(changed.map(({ line }) => [line.key, "changed"]));
    if (changed.length + kept.length > 0) for (const { key } of added) this.#marks.set(key, "new");
    this.#update();
    this.#card.hidden = this.#rows.size === 0;
    if (this.#card.hidden) this.#filter.value = "";
    this.#arrange();
  }

  /** Judges the parts against the stock as it now is. */
  warn() {
    this.#update();
    const rows = [...this.#rows.values()];
    const hasOneGrade = areOfOneGrade(rows.map(({ part }) => part));
    for (const row of rows) row.warn(hasOneGrade);
  }

  /** Brings a line into view, and puts the focus in it. @param {string} key */
  reveal(key) {
    const element = this.#unfilter(key);
    const field =
      element?.querySelector("input:invalid") ?? element?.querySelector("[name=quantity]");
    if (field instanceof HTMLElement) field.focus();
  }

  /** @param {string} key */
  #unfilter(key) {
    const element = this.#rows.get(key)?.element;
    if (element?.hidden) {
      this.#filter.value = "";
      this.#arrange();
    }
    return element;
  }

  /** A row is built anew only if it shows something else, so that typing in it is not disturbed. */
  #update() {
    const rows = partsOf(draft.order).map(({ line, part }, index) => {
      let row = this.#rows.get(line.key);
      const looks = looksOf(line, part, index);
      if (!row || row.line.stated !== line.stated || (row.looks !== looks && !row.isBeingEdited)) {
        const old = row;
        row = new PartRow(line, part, index, () => this.#offerMany());
        row.box.checked = old?.box.checked ?? false;
        row.element.hidden = old?.element.hidden ?? false;
        old?.element.replaceWith(row.element);
      }
      row.mark(this.#marks.get(line.key) ?? "");
      return Object.assign(row, { line, part, looks, isBeingEdited: false });
    });
    this.#rows = new Map(rows.map((row) => [row.line.key, row]));
    this.#showColumns();
  }

  /** Most orders have neither dates nor values, and can use their room. Any that are set must show. */
  #showColumns() {
    const isInUse =
      [...this.#rows.values()].some(({ part }) => part.due || part.value) ||
      Boolean(draft.order.rushFor);
    this.#dated.disabled = isInUse;
    this.#dated.checked ||= isInUse;
    this.element.classList.toggle("dated", this.#dated.checked);
  }

  /** @param {boolean} checked */
  #chooseAll(checked) {
    for (const { box, element } of this.#rows.values()) box.checked = checked && !element.hidden;
    this.#offerMany();
  }

  #arrange() {
    const rows = [...this.#rows.values()];
    const words = this.#filter.value.toLowerCase().split(/\s+/);
    for (const { part, element } of rows) {
      const grade = format.grade(part, draft.order.setup.unit);
      const text = `${part.id} ${part.order} ${grade}`.toLowerCase();
      element.hidden = !words.every((word) => text.includes(word));
    }
    const { key = () => 0, sign = 1 } = this.#sorting ?? {};
    const compare = (/** @type {number | string} */ a, /** @type {number | string} */ b) =>
      typeof a === "number" ? a - Number(b) : COLLATOR.compare(a, String(b));
    const sorted = rows.toSorted((a, b) => sign * compare(key(a.part), key(b.part)));
    const elements = sorted.map(({ element }) => element);
    const placed = [...this.#list.children];
    if (placed.length !== elements.length || placed.some((each, i) => each !== elements[i]))
      fill(this.#list, ...elements);
    const shown = elements.filter(({ hidden }) => !hidden).length;
    setText(
      this.#count,
      (shown < rows.length ? `${shown} of ` : "") + format.count(rows.length, "kind"),
    );
    this.#offerMany();
  }

  #offerMany() {
    const shown = [...this.#rows.values()].filter(({ element }) => !element.hidden);
    const chosen = shown.filter(({ box }) => box.checked).map(({ line }) => line);
    const keys = chosen.map(({ key }) => key);
    this.#many.hidden = keys.length === 0;
    this.#all.checked = keys.length > 0 && keys.length === shown.length;

    // Emptying a field gives each line back what it had before the field was typed in.
    /** @type {Map<Line, Line["edits"]>} */
    const earlier = new Map();
    /** @type {import("./part_fields.js").Edit} */
    const change = (name, value, isEmpty) => {
      draft.changeLines(keys, (line) => {
        if (!earlier.has(line)) earlier.set(line, line.edits);
        const old = earlier.get(line)?.[name];
        if (!isEmpty) edit(line, name, value);
        else if (old) line.edits = { ...line.edits, [name]: old };
        else revert(line, name);
      });
      draft.save();
    };
    const removeLines = () => {
      draft.changeLines(keys, remove);
      draft.changed();
    };
    fill(
      this.#many,
      h("strong", {}, `Set for ${format.count(keys.length, "chosen part")}`),
      ...controlsOf({}, change, "the chosen parts", "many-"),
      iconButton("close", "Remove the chosen parts", removeLines),
    );
  }
}
