// The parts of the draft, each with its size, its warnings and its settings.

import { fill, h, iconButton, numberInput, select } from "./dom.js";
import { UNITS, draft } from "./draft.js";
import * as format from "./format.js";
import { boundsOf, colourOf, sizeOf, thumbnail } from "./shapes.js";

/** @type {[string, string][]} */
const ROTATIONS = [
  ["0", "None"],
  ["0,180", "Half turns"],
  ["0,90,180,270", "Quarter turns"],
  ["free", "Any angle"],
];

/** @param {Part} part */
function rotationChoice(part) {
  const chosen = part.freeRotation ? "free" : part.rotations.join(",") || "0";
  /** @type {[string, string][]} */
  const own = ROTATIONS.some(([value]) => value === chosen)
    ? []
    : [[chosen, `${part.rotations.join("°, ")}°`]];
  const choice = select([...ROTATIONS, ...own], chosen, {
    name: "rotations",
    "aria-label": `Rotations of ${part.id}`,
  });
  choice.addEventListener("change", () => {
    part.freeRotation = choice.value === "free";
    part.rotations = part.freeRotation ? [] : choice.value.split(",").map(Number);
  });
  return choice;
}

/** A size that hints at wrong units. @param {{width: number, height: number}} size */
function scaleWarning({ width, height }) {
  const { strip, sheets } = draft.request;
  const stocks = strip
    ? [{ width: Infinity, height: strip.width }]
    : sheets.map((sheet) =>
        sheet.shape ? sizeOf(boundsOf(sheet.shape)) : { width: sheet.length, height: sheet.width },
      );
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

/**
 * What the import and the stock have to say, and a way to mend the units if they are in doubt.
 * @param {Part} part @param {{width: number, height: number}} size @param {() => void} changed
 */
function remarksOn(part, size, changed) {
  const { warnings = [], notes = [], file, units = "" } = draft.findings.get(part) ?? {};
  const doubts = [...warnings, scaleWarning(size)].filter(Boolean);
  const lines = [
    ...doubts.map((text) => h("p", { class: "short" }, text)),
    ...notes.map((text) => h("p", {}, text)),
  ];
  if (!file || !(units || doubts.some((text) => text.includes("units")))) return lines;
  const choice = select(UNITS, units, { name: "units" });
  // The form redraws these remarks on any input, which would drop the choice.
  choice.addEventListener("input", (event) => event.stopPropagation());
  choice.addEventListener("change", () => draft.reread(part, file, choice.value).then(changed));
  return [...lines, h("label", { class: "units" }, "Units of this drawing", choice)];
}

/** @param {Part} part @param {number} index @param {() => void} changed */
function rowOf(part, index, changed) {
  const size = sizeOf(boundsOf(part.shape));
  const facts = [
    format.size(size),
    part.shape?.holes.length && format.count(part.shape.holes.length, "hole"),
    part.fillerQuantity && `up to ${format.count(part.fillerQuantity, "filler")}`,
  ];
  const remarks = h("div", { class: "remarks" });
  const warn = () => fill(remarks, ...remarksOn(part, size, changed));
  const mirror = h("input", {
    type: "checkbox",
    checked: part.allowMirror,
    "aria-label": `Allow mirroring ${part.id}`,
  });
  mirror.addEventListener("change", () => (part.allowMirror = mirror.checked));
  const quantity = numberInput(part.quantity, (value) => (part.quantity = value), {
    name: "quantity",
    step: 1,
    required: true,
    "aria-label": `Quantity of ${part.id}`,
  });
  const element = h(
    "li",
    { class: "part-row" },
    thumbnail(part.shape, colourOf(index)),
    h(
      "div",
      { class: "about" },
      h("strong", {}, part.id),
      h("p", {}, facts.filter(Boolean).join(" · ")),
    ),
    quantity,
    rotationChoice(part),
    h("label", { class: "check" }, mirror, "Mirror"),
    iconButton("close", `Remove ${part.id}`, () => {
      draft.request.parts.splice(index, 1);
      changed();
    }),
    remarks,
  );
  return { element, warn };
}

/** @param {() => void} changed Called when a part has been removed or read again. */
export function partTable(changed) {
  const rows = draft.request.parts.map((part, index) => rowOf(part, index, changed));
  const head = h(
    "div",
    { class: "part-row head", "aria-hidden": "true" },
    ...["Part", "", "Quantity", "Rotations"].map((text) => h("span", {}, text)),
  );
  return {
    element: h(
      "div",
      { class: "card", hidden: rows.length === 0 },
      head,
      h("ul", {}, ...rows.map(({ element }) => element)),
    ),
    /** Judges the parts' sizes against the stock as it now is. */
    warn: () => rows.forEach(({ warn }) => warn()),
  };
}
