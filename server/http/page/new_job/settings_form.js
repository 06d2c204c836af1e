// The order's name, stock, distances and time. What is changed by hand is kept for later orders.

import { field, fill, h, numberInput, textInput } from "../dom.js";
import * as format from "../format.js";
import { MachineChoice } from "../machine/machine_choice.js";
import { draft } from "../order/draft.js";
import { keepSetting } from "../order/stock.js";
import { AvailableStock } from "./available_stock.js";
import { turnsChoice } from "./part_fields.js";
import { chooseTurns } from "./questions.js";
import { shearFields } from "./shear_form.js";
import { SheetList, materialFields, numbersOf } from "./stock_form.js";

/** @typedef {import("../dom.js").Child} Child */

const pair = (/** @type {Child[]} */ ...children) => h("div", { class: "pair" }, ...children);

/** @param {keyof Setup | "kind"} name */
function changed(name) {
  keepSetting(draft.order, name);
  draft.save();
}

/** @param {Setup} setup */
function coilFields({ coil }) {
  const number = numbersOf(coil, "coil-", () => changed("coil"));
  const change = (/** @type {string} */ text) => {
    coil.widths = text
      .split(/[\s;]+|,\s/)
      .filter(Boolean)
      .map(Number);
    changed("coil");
  };
  return [
    h("p", {}, "One layout repeats without end. A quantity is the copies in one repeat."),
    field(
      "Widths to choose from",
      textInput(coil.widths.join(" "), change, {
        name: "coil-widths",
        placeholder: "any, or such as 1000 1250",
        pattern: "([0-9]+(\\.[0-9]+)?(\\s+|;\\s*|,\\s+|$))*",
      }),
    ),
    h(
      "div",
      { class: "triple" },
      number("Least width", "minWidth"),
      number("Most width", "maxWidth"),
      number("Most pitch", "maxPitch"),
    ),
    number("Repeats to cut", "repeats", { step: 1, placeholder: "for the length to order" }),
  ];
}

/** @param {Order} order */
function moreFields({ setup, kind }) {
  const margins = setup.margins ?? { left: 0, right: 0, bottom: 0, top: 0 };
  const side = numbersOf(margins, "margin-", () => {
    setup.margins = margins;
    changed("margins");
  });
  const isOnSheets = kind === "sheets" || kind === "stock";
  const rules = setup.remnants ?? {};
  const rule = numbersOf(rules, "remnant-", () => {
    setup.remnants = rules;
    changed("remnants");
  });
  return [
    kind !== "coil" && pair(side("Left margin", "left"), side("Right margin", "right")),
    pair(side("Bottom margin", "bottom"), side("Top margin", "top")),
    isOnSheets &&
      pair(rule("Least remnant length", "minLength"), rule("Least remnant width", "minWidth")),
    isOnSheets &&
      pair(
        rule("Remnant credit, 0 to 1", "credit", { max: 1 }),
        numbersOf(setup, "", changed)("Cost of a pattern", "patternCost"),
      ),
  ];
}

export class SettingsForm {
  element = h("div", { id: "settings", class: "stack" });
  #stock = h("div", { class: "stack" });
  #machine = new MachineChoice();
  #turns = h("div");
  #more = h("div", { class: "stack" });
  #moreBox = h("details", {}, h("summary", {}, "Margins, remnants and patterns"), this.#more);
  #materials = h("div", { class: "stack" });
  #materialBox = h(
    "details",
    { id: "materials" },
    h("summary", {}, "Densities and prices"),
    this.#materials,
  );
  #sheets = new SheetList();
  #available = new AvailableStock();
  /** @type {Setup | undefined} */ #shown;

  /** The fields change the setup in place. All else replaces it, and only then are they built anew. */
  show() {
    const { setup, turns, kind, rushFor } = draft.order;
    const choice = turnsChoice(turns, (chosen) => chosen && chooseTurns(chosen), { name: "turns" });
    fill(this.#turns, field("Rotations, where no list or row states them", choice));
    if (setup === this.#shown) return;
    this.#shown = setup;
    this.#machine.show();
    const unset = setup.machine ? "machine" : 0;
    const number = numbersOf(setup, "", changed);
    const setName = (/** @type {string} */ name) => {
      setup.name = name;
      draft.save();
    };
    const setTime = (/** @type {number} */ value) => {
      const timeLimit = value > 0 ? `${value.toFixed(3)}s` : undefined;
      setup.options = { ...setup.options, timeLimit };
      changed("options");
    };
    const seconds = format.seconds(setup.options?.timeLimit) || undefined;
    const name = field(
      "Job name",
      textInput(setup.name, setName, { name: "name", placeholder: "by its files" }),
    );
    const time = field("Seconds", numberInput(seconds, setTime, { name: "time", placeholder: 10 }));
    this.#showStock();
    if (rushFor) {
      const job = h("a", { class: "link", href: `#/jobs/${rushFor.jobId}` }, rushFor.name);
      const about = h(
        "p",
        {},
        "These parts are nested with all that ",
        job,
        " has still to make, on its stock and at its distances. Those without a due date are due at once.",
      );
      fill(this.element, name, about, kind === "stock" && this.#stock, time, this.#turns);
      return;
    }
    fill(
      this.element,
      name,
      h(
        "div",
        { class: "switch", role: "radiogroup", "aria-label": "Stock" },
        this.#kindChoice("From stock", "stock"),
        this.#kindChoice("Sheets", "sheets"),
        this.#kindChoice("Strip", "strip"),
        this.#kindChoice("Coil repeat", "coil"),
      ),
      this.#stock,
      this.#machine.element,
      h(
        "div",
        { class: "triple" },
        number("Spacing", "spacing", { placeholder: unset }),
        number("Edge margin", "margin", { placeholder: unset }),
        time,
      ),
      this.#turns,
      this.#materialBox,
      this.#moreBox,
    );
  }

  /** @param {Part[]} parts */
  followParts(parts) {
    const isFromStock = draft.order.kind === "stock";
    if (isFromStock) this.#available.follow(parts, draft.order.setup.unit);
    this.#sheets.offer(parts);
    this.#machine.followParts(parts);
    if (!this.#materials.contains(document.activeElement))
      fill(this.#materials, ...materialFields(parts));
    this.#materialBox.hidden = isFromStock || this.#materials.children.length === 0;
  }

  /** @param {string} label @param {StockKind} value */
  #kindChoice(label, value) {
    const input = () => {
      draft.order.kind = value;
      this.#showStock();
      changed("kind");
    };
    const checked = draft.order.kind === value;
    return h(
      "label",
      {},
      h("input", { type: "radio", name: "stock", value, checked, input }),
      label,
    );
  }

  #showStock() {
    const { setup, kind } = draft.order;
    const number = numbersOf(setup.strip, "strip-", () => changed("strip"));
    const fields = {
      sheets: () => this.#sheets.elements,
      stock: () => [this.#available.element],
      strip: () => [number("Strip width", "width", { required: true })],
      coil: () => coilFields(setup),
    };
    this.#sheets.show();
    const isOnSheets = (kind === "sheets" || kind === "stock") && !draft.order.rushFor;
    const followShear = () => (this.#machine.element.hidden = isOnSheets && !!setup.guillotine);
    const shearChanged = () => {
      followShear();
      changed("guillotine");
    };
    const shear = isOnSheets ? shearFields(setup, shearChanged) : [];
    followShear();
    fill(this.#stock, ...fields[kind](), ...shear);
    fill(this.#more, ...moreFields(draft.order));
  }
}
