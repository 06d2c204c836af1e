// One kind of sheet or one remnant: who holds it, its history, and the fields to correct or add it.

import { actionButton, button, field, h, numberInput, openSmallDialog, textInput } from "../dom.js";
import * as format from "../format.js";
import { openLabels } from "../labels.js";
import { newKey } from "../memory.js";
import { newSheet } from "../order/stock.js";
import { historyPager, jobLink } from "./history.js";
import { pictureOf, sizeOfSheet } from "./item_lists.js";
import { putStock } from "./stock_api.js";

/** @typedef {{sheet: Sheet, unlimited: boolean}} Entry */

/** Its fields change it in place. @param {Entry} entry @param {boolean} isNew */
function fieldsOf(entry, isNew) {
  const { sheet } = entry;
  /** @param {string} label @param {"id" | "material" | "heat" | "place"} name */
  const text = (label, name) =>
    field(
      label,
      textInput(sheet[name] ?? "", (value) => (sheet[name] = value), {
        name,
        required: name === "id",
      }),
    );
  /** @param {string} label @param {"length" | "width" | "thickness"} name */
  const length = (label, name) =>
    field(
      `${label}, mm`,
      numberInput(sheet[name] || undefined, (value) => (sheet[name] = value), {
        name,
        required: name !== "thickness",
      }),
    );
  /** @param {number} quantity @param {boolean} isEmpty */
  const count = (quantity, isEmpty) => {
    sheet.quantity = quantity;
    entry.unlimited = isEmpty;
  };
  /** @param {number} cost @param {boolean} isEmpty */
  const price = (cost, isEmpty) => Object.assign(sheet, { cost, free: cost === 0 && !isEmpty });
  return h(
    "div",
    { class: "entry writes" },
    ...(isNew
      ? [
          text("Name", "id"),
          text("Material", "material"),
          length("Thickness", "thickness"),
          length("Length", "length"),
          length("Width", "width"),
        ]
      : []),
    field(
      "On hand",
      numberInput(entry.unlimited ? undefined : sheet.quantity, count, {
        name: "quantity",
        step: 1,
        placeholder: "as needed",
        required: sheet.remnant,
      }),
    ),
    field(
      "Price of one",
      numberInput(sheet.free ? 0 : sheet.cost || undefined, price, {
        name: "cost",
        placeholder: "by its mass",
        title: "0 means that it is free",
      }),
    ),
    text("Heat number", "heat"),
    text("Place", "place"),
  );
}

/**
 * Makes a change, and closes the dialog.
 * @param {HTMLDialogElement} dialog @param {object} request @param {() => Promise<unknown>} changed
 */
async function put(dialog, request, changed) {
  await putStock(request);
  dialog.close();
  await changed();
}

/** @param {HTMLDialogElement} dialog */
const isFilledIn = (dialog) =>
  [...dialog.querySelectorAll("input")].every((input) => input.reportValidity());

/** @param {Entry} entry */
const putOf = ({ sheet, unlimited }) => ({
  sheets: [sheet],
  unlimitedIds: unlimited ? [sheet.id] : [],
});

/** @param {() => Promise<unknown>} changed */
export function openNewItem(changed) {
  const entry = { sheet: { ...newSheet(""), quantity: 1 }, unlimited: false };
  const add = async () =>
    isFilledIn(dialog) && put(dialog, { ...putOf(entry), onlyNew: true }, changed);
  /** @type {HTMLDialogElement} */
  const dialog = openSmallDialog(
    "Add sheets",
    fieldsOf(entry, true),
    h("div", { class: "actions" }, actionButton({ id: "save-item", class: "primary" }, add, "Add")),
  );
}

/** @param {StockItem} item @param {() => Promise<unknown>} changed */
export function openItem(item, changed) {
  const { sheet, unlimited, reservations, sourceJobId, mass } = item;
  const entry = { sheet: { ...sheet }, unlimited };
  // A count that another planner has changed meanwhile is not overwritten.
  const expectedQuantities = { [sheet.id]: sheet.quantity };
  const key = newKey();
  const save = async () =>
    isFilledIn(dialog) && put(dialog, { ...putOf(entry), expectedQuantities }, changed);
  const remove = async () =>
    confirm(`Take "${sheet.id}" off the stock?`) &&
    put(
      dialog,
      { removeIds: [sheet.id], expectedQuantities, requestId: `dashboard-${key}` },
      changed,
    );
  const facts = [
    format.grade(sheet),
    `${sizeOfSheet(sheet)} mm`,
    mass > 0 && `${format.number(mass, 1)} kg`,
  ];
  const history = historyPager("item-history", sheet.id);
  /** @type {HTMLDialogElement} */
  const dialog = openSmallDialog(
    sheet.id,
    h("div", { class: "portrait" }, pictureOf(sheet)),
    h("p", {}, facts.filter(Boolean).join(" · ")),
    sourceJobId && h("p", {}, "It was left by ", jobLink(sourceJobId, "this job"), "."),
    ...reservations.map(({ jobId, jobName, quantity }) =>
      h("p", {}, `${quantity} reserved for `, jobLink(jobId, jobName)),
    ),
    fieldsOf(entry, false),
    h(
      "div",
      { class: "actions" },
      actionButton({ id: "save-item", class: "primary writes" }, save, "Save"),
      button({ id: "item-label" }, () => openLabels({ sheets: [sheet] }, "stock"), "Label"),
      actionButton({ id: "remove-item", class: "quiet writes" }, remove, "Take it off the stock"),
    ),
    history.element,
  );
  // The view behind the dialog says so if the server is away.
  history.refresh().catch(() => {});
}
