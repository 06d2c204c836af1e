// Asks which labels to print and on what, and downloads them. The choice of paper is remembered.

import * as api from "./api.js";
import {
  actionButton,
  checkbox,
  download,
  field,
  h,
  icon,
  numberInput,
  openSmallDialog,
  select,
  warn,
} from "./dom.js";
import { recall, remember } from "./memory.js";

/** @type {[string, string][]} */
const PAPERS = [
  ["a4", "A4, 24 labels of 70 × 37 mm"],
  ["letter", "Letter, 10 labels of 4 × 2 in"],
  ["roll", "A roll, 100 × 50 mm"],
];

/**
 * @param {{jobId?: string, layouts?: number[], sheets?: Sheet[]}} subject A job, perhaps only some
 *   of its layouts, or else sheets in stock.
 * @param {string} stem Of the file's name.
 */
export function openLabels({ jobId, layouts, sheets }, stem) {
  const options = { paper: "a4", length: 0, height: 0, perStack: false, ...recall("labels", {}) };
  const omitted = { omitParts: false, omitRemnants: false };
  const paper = select(PAPERS, options.paper, { name: "paper" });
  /** @param {string} label @param {"length" | "height"} name */
  const side = (label, name) =>
    field(
      label,
      numberInput(options[name] || undefined, (value) => (options[name] = value), {
        name: `label-${name}`,
        placeholder: "the paper's",
      }),
    );
  /** @param {string} label @param {string} name @param {boolean} checked @param {(checked: boolean) => void} change */
  const choice = (label, name, checked, change) =>
    h("label", { class: "check" }, checkbox(checked, change, { name }), label);
  const save = async () => {
    options.paper = paper.value;
    /** @type {string[]} */
    const warnings = [];
    const labels = { ...options, ...omitted, layouts, sheets };
    const [file] = await api.exportLayout({ jobId, format: "labels", labels }, (told) =>
      warnings.push(...told),
    );
    remember("labels", options);
    download(file, `${stem}-labels.html`);
    dialog.close();
    if (warnings.length > 0) warn(`In the labels, ${warnings.join("; ")}.`);
  };
  const dialog = openSmallDialog(
    "Labels",
    field("Paper", paper),
    h(
      "div",
      { class: "pair" },
      side("A label's length, mm", "length"),
      side("Its height, mm", "height"),
    ),
    jobId &&
      h(
        "div",
        { class: "actions choices" },
        choice("Parts", "parts", true, (checked) => (omitted.omitParts = !checked)),
        choice("Remnants", "remnants", true, (checked) => (omitted.omitRemnants = !checked)),
        choice(
          "One for each stack of equal parts",
          "perStack",
          options.perStack,
          (checked) => (options.perStack = checked),
        ),
      ),
    h("p", {}, "Open the file in a browser, and print it at a scale of 100%."),
    h(
      "div",
      { class: "actions" },
      actionButton(
        { id: "download-labels", class: "primary" },
        save,
        icon("download"),
        "Download the labels",
      ),
    ),
  );
}
