// The stock's whole sheets as a table, and its remnants as pictures.

import { button, h } from "../dom.js";
import * as format from "../format.js";
import { boundsOf, shapeOfSheet, sizeOf, thumbnail } from "../shapes.js";
import { tableCard } from "../table_card.js";

/** @typedef {import("../dom.js").Child} Child */

/** @param {Sheet} sheet */
export const sizeOfSheet = (sheet) => format.size(sizeOf(boundsOf(shapeOfSheet(sheet))));

/** @param {Sheet} sheet */
export const pictureOf = (sheet) =>
  thumbnail(shapeOfSheet(sheet), sheet.remnant ? "var(--remnant)" : "var(--stock)");

/** @param {StockPage} page @param {Child} steps @param {(item: StockItem) => void} open */
export function sheetTable({ items, totalSize }, steps, open) {
  const rows = items.map((item) => {
    const { sheet, available, reserved, unlimited } = item;
    return {
      Sheet: button({ class: "small quiet item" }, () => open(item), sheet.id),
      Material: format.grade(sheet),
      "Size, mm": sizeOfSheet(sheet),
      Heat: sheet.heat,
      Place: sheet.place,
      Price: sheet.free ? "free" : sheet.cost > 0 && format.money(sheet.cost),
      "On hand": unlimited ? "as needed" : format.number(sheet.quantity),
      Reserved: reserved > 0 && format.number(reserved),
      Available: h(
        "strong",
        { class: !unlimited && available === 0 && "short" },
        unlimited ? "any" : format.number(available),
      ),
    };
  });
  return tableCard("stock-sheets", `Sheets, ${format.count(totalSize, "kind")}`, rows, steps);
}

/** @param {StockPage} page @param {Child} steps @param {(item: StockItem) => void} open */
export function remnantGallery({ items, totalSize }, steps, open) {
  const tiles = items.map((item) => {
    const { sheet, reserved, mass } = item;
    const facts = [
      [format.grade(sheet), mass > 0 && `${format.number(mass, 1)} kg`],
      [`${sizeOfSheet(sheet)} mm`, sheet.quantity !== 1 && `${sheet.quantity} on hand`],
      [sheet.place, sheet.heat && `heat ${sheet.heat}`],
    ];
    return h(
      "li",
      {},
      button(
        { class: "item" },
        () => open(item),
        pictureOf(sheet),
        h("strong", {}, sheet.id),
        ...facts.map((line) => h("span", {}, line.filter(Boolean).join(" · "))),
        reserved > 0 && format.stageChip("STAGE_RESERVED"),
      ),
    );
  });
  return (
    tiles.length > 0 &&
    h(
      "section",
      { id: "stock-remnants", class: "card" },
      h("h2", {}, `Remnants, ${format.number(totalSize)}`),
      h("ul", { class: "gallery" }, ...tiles),
      steps,
    )
  );
}
