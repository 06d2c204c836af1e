// The stock that all planners share: its sheets, its remnants and its history.

import * as api from "../api.js";
import {
  actionButton,
  button,
  checkbox,
  download,
  emptyState,
  fill,
  h,
  icon,
  messageOf,
  notice,
  numberInput,
  textInput,
} from "../dom.js";
import { openLabels } from "../labels.js";
import { preferServerStock } from "../order/stock.js";
import { handoverOffer } from "./handover.js";
import { historyPager } from "./history.js";
import { openItem, openNewItem } from "./item_dialog.js";
import { remnantGallery, sheetTable } from "./item_lists.js";
import { loadLists, spellSummary } from "./list_loader.js";
import { Pager } from "./pager.js";
import { exportStock, listStock } from "./stock_api.js";

const PAGE = "36";

class StockView {
  /** The fields of a ListStockRequest. @type {Record<string, string>} */
  #filters = {};
  #sheets = this.#pagerOf("sheets", sheetTable);
  #remnants = this.#pagerOf("remnants", remnantGallery);
  #history = historyPager("history", "");
  #outcome = h("div", { id: "loaded", class: "notices", role: "status" });
  #offer = h("div", { class: "offer" });
  #empty = h("div", { id: "no-stock", class: "card", hidden: true });
  #finder = this.#filterFields();
  #whenStocked = [
    actionButton(
      { id: "export-stock" },
      async () => download(await exportStock(), "stock.csv"),
      icon("download"),
      "Export",
    ),
    actionButton(
      { id: "stock-labels", title: "For the remnants that are found" },
      () => this.#label(),
      "Labels",
    ),
  ];

  /** @param {AbortSignal} signal */
  constructor(signal) {
    const chooser = h("input", {
      id: "stock-list",
      type: "file",
      multiple: true,
      hidden: true,
      accept: ".csv,.tsv,.txt,.xlsx,.ods",
    });
    chooser.addEventListener("change", () =>
      this.#load([...(chooser.files ?? [])]).then(() => (chooser.value = "")),
    );
    this.element = h(
      "section",
      { class: "page stock" },
      h(
        "div",
        { class: "heading" },
        h("h1", {}, "Stock"),
        h(
          "div",
          { class: "actions" },
          ...this.#whenStocked,
          button(
            { id: "add-item", class: "writes" },
            () => openNewItem(() => this.refresh()),
            icon("plus"),
            "Add sheets",
          ),
          button(
            { id: "load-stock", class: "primary writes" },
            () => chooser.click(),
            icon("upload"),
            "Load a stock list",
          ),
          chooser,
        ),
      ),
      this.#outcome,
      this.#offer,
      this.#finder,
      this.#empty,
      this.#sheets.element,
      this.#remnants.element,
      this.#history.element,
    );
    addEventListener("dragover", (event) => event.preventDefault(), { signal });
    addEventListener(
      "drop",
      (event) => {
        event.preventDefault();
        this.#load([...(event.dataTransfer?.files ?? [])]);
      },
      { signal },
    );
    this.#showOffer();
  }

  async refresh() {
    await Promise.all(
      [this.#sheets, this.#remnants, this.#history].map((pager) => pager.refresh()),
    );
    this.#showEmptiness();
  }

  /** @param {string} kind @param {typeof sheetTable} draw */
  #pagerOf(kind, draw) {
    return new Pager(
      (pageToken) => listStock({ ...this.#filters, kind, pageToken, pageSize: PAGE }),
      (page, steps) => draw(page, steps, (item) => openItem(item, () => this.refresh())),
    );
  }

  #filterFields() {
    /** @param {string} name @param {string | number | boolean} value */
    const set = (name, value) => {
      this.#filters[name] = value ? String(value) : "";
      // The next poll reports any error.
      Promise.all([this.#sheets.restart(), this.#remnants.restart()]).then(
        () => this.#showEmptiness(),
        () => {},
      );
    };
    /** @param {string} label @param {string} name */
    const number = (label, name) =>
      numberInput(undefined, (value) => set(name, Math.max(0, value)), {
        name,
        placeholder: label,
        "aria-label": label,
      });
    const hint = "Find by name, material, place or heat, or scan a label";
    return h(
      "div",
      { class: "actions filters", role: "search" },
      textInput("", (text) => set("text", text), {
        name: "text",
        type: "search",
        placeholder: hint,
        "aria-label": hint,
      }),
      number("Thickness", "thickness"),
      number("Least length", "minLength"),
      number("Least width", "minWidth"),
      h(
        "label",
        { class: "check" },
        checkbox(false, (checked) => set("onlyAvailable", checked), { name: "onlyAvailable" }),
        "Only available",
      ),
    );
  }

  #showEmptiness() {
    const isEmpty = !this.#sheets.page?.totalSize && !this.#remnants.page?.totalSize;
    const isFiltered = Object.values(this.#filters).some(Boolean);
    this.#empty.hidden = !isEmpty;
    for (const element of [this.#finder, ...this.#whenStocked])
      element.hidden = isEmpty && !isFiltered;
    fill(
      this.#empty,
      isFiltered
        ? emptyState("layout", "Nothing matches", "No sheet or remnant in stock is like that.")
        : emptyState(
            "layout",
            "There is no stock yet",
            "A stock list has a row for each kind of sheet: its material, thickness, length, width and quantity.",
          ),
    );
  }

  #showOffer() {
    fill(
      this.#offer,
      handoverOffer((summary) => this.#loaded(summary)),
    );
  }

  /** @param {PutSummary} summary */
  #loaded(summary) {
    preferServerStock();
    fill(this.#outcome, ...spellSummary(summary));
    this.#showOffer();
    return this.refresh();
  }

  /** @param {File[]} files */
  async #load(files) {
    fill(this.#outcome);
    await loadLists(files, (summary) => this.#loaded(summary)).catch((error) =>
      fill(
        this.#outcome,
        notice("error", h("strong", {}, "The list was not loaded. "), messageOf(error)),
      ),
    );
  }

  async #label() {
    const { items, totalSize } = await listStock({ ...this.#filters, kind: "remnants" });
    if (totalSize === 0)
      throw new Error("No remnant is found. A whole sheet's label is under its name.");
    if (totalSize > items.length)
      throw new Error(`Over ${items.length} remnants are found. Narrow the search first.`);
    openLabels({ sheets: items.map(({ sheet }) => sheet) }, "stock");
  }
}

/** @param {HTMLElement} root @param {AbortSignal} signal */
export async function showStock(root, signal) {
  const view = new StockView(signal);
  document.title = "Stock · nestd";
  fill(root, view.element);
  await api.repeatSlowly(() => view.refresh(), signal);
}
