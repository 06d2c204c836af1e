// The controls for a line's settings, in its own row and for many lines at once.

import { checkbox, h, numberInput, select, textInput } from "../dom.js";
import { NO_TURNS, turnsOf } from "../order/lines.js";

/**
 * @typedef {<Name extends keyof Settings>(name: Name, value: Settings[Name], isEmpty?: boolean) => void} Edit
 * @typedef {(part: Partial<Part>, edit: Edit, attributes: import("../dom.js").Attributes) => HTMLElement} Control
 * @typedef {{name: string, label: string, control: Control, key: (part: Part) => number | string}} PartField
 */

const QUARTERS = [0, 90, 180, 270];

/** @type {Map<string, Turns>} */
export const TURNS = new Map(
  Object.entries({
    None: {},
    "Half turns": { rotations: [0, 180] },
    "Grain ±5°": {
      rotationRanges: [
        { from: -5, to: 5 },
        { from: 175, to: 185 },
      ],
    },
    "One axis": { rotations: QUARTERS, sameAxis: true },
    "Quarter turns": { rotations: QUARTERS },
    "Any angle": { freeRotation: true },
  }).map(([name, turns]) => [name, { ...NO_TURNS, ...turns }]),
);

/** @param {Partial<Turns>} turns */
function spellAngles({ rotations = [], rotationRanges = [], freeRotation, sameAxis }) {
  const angles = [
    ...rotations.map((angle) => `${angle}°`),
    ...rotationRanges.map(({ from, to }) => `${from}° to ${to}°`),
  ];
  return (freeRotation ? "Any angle" : angles.join(", ") || "0°") + (sameAxis ? ", one axis" : "");
}

/** By their name, if they have one. @param {Partial<Turns>} turns */
function spellTurns(turns) {
  const angles = spellAngles(turns);
  return [...TURNS].find(([, known]) => spellAngles(known) === angles)?.[0] ?? angles;
}

/** @type {Record<keyof Settings, string>} */
const WORDS = {
  quantity: "quantity",
  material: "material",
  thickness: "thickness",
  turns: "rotations",
  allowMirror: "mirror",
  priority: "priority",
  fillerQuantity: "fillers",
  due: "due date",
  value: "value",
};

/** Such as "quantity 4". @param {keyof Settings} name @param {Settings[keyof Settings]} value */
export function spellSetting(name, value, word = WORDS[name]) {
  if (value === null || value === "") return `${word} none`.trim();
  if (typeof value === "boolean") return `${word} ${value ? "yes" : "no"}`.trim();
  return `${word} ${typeof value === "object" ? spellTurns(value).toLowerCase() : value}`.trim();
}

/** @param {Turns | null} turns @param {(turns: Turns | null) => void} change @param {import("../dom.js").Attributes} attributes */
export function turnsChoice(turns, change, attributes) {
  const chosen = turns ? spellTurns(turns) : "";
  const names = [...new Set([...TURNS.keys(), chosen])];
  const choice = select(
    names.map((name) => [name, name]),
    chosen,
    attributes,
  );
  choice.addEventListener("change", () => change(TURNS.get(choice.value) ?? turns));
  return choice;
}

/**
 * @param {"quantity" | "thickness" | "priority" | "fillerQuantity" | "value"} name @param {string} label
 * @param {import("../dom.js").Attributes} own @returns {PartField}
 */
const numberField = (name, label, own) => ({
  name,
  label,
  key: (part) => part[name] ?? 0,
  control: (part, edit, attributes) =>
    numberInput(
      name === "quantity" ? part[name] : part[name] || undefined,
      (value, isEmpty) => edit(name, value, isEmpty),
      { ...own, ...attributes },
    ),
});

/** @type {PartField[]} */
export const PART_FIELDS = [
  numberField("quantity", "Quantity", { step: 1 }),
  {
    name: "material",
    label: "Material",
    key: (part) => part.material,
    control: (part, edit, attributes) =>
      textInput(part.material ?? "", (text) => edit("material", text, !text), attributes),
  },
  numberField("thickness", "Thickness", {}),
  {
    name: "rotations",
    label: "Rotations",
    key: spellAngles,
    control: (part, edit, attributes) =>
      turnsChoice(
        part.rotations ? turnsOf({ ...NO_TURNS, ...part }) : null,
        (turns) => edit("turns", turns, !turns),
        attributes,
      ),
  },
  {
    name: "mirror",
    label: "Mirror",
    key: (part) => Number(part.allowMirror),
    control: (part, edit, attributes) =>
      checkbox(Boolean(part.allowMirror), (allowed) => edit("allowMirror", allowed), attributes),
  },
  numberField("priority", "Priority", { step: 1, min: false }),
  numberField("fillerQuantity", "Fillers", { step: 1 }),
  {
    name: "due",
    label: "Due",
    key: (part) => part.due || "never",
    control: (part, edit, attributes) =>
      textInput(part.due ?? "", (text) => edit("due", text, !text), {
        ...attributes,
        type: "date",
        max: "9999-12-31",
      }),
  },
  numberField("value", "Value", {}),
];

/** A labelled control for each setting. @param {Partial<Part>} part @param {Edit} edit @param {string} whose */
export const controlsOf = (part, edit, whose, prefix = "") =>
  PART_FIELDS.map(({ name, label, control }) =>
    h(
      "label",
      { class: `cell ${name}` },
      h("span", {}, label),
      control(part, edit, { name: prefix + name, "aria-label": `${label} of ${whose}` }),
    ),
  );
