// What the server's stock has available in the materials of an order.

import { fill, h, messageOf } from "../dom.js";
import * as format from "../format.js";
import { keptStock } from "../order/stock.js";
import { inUnit } from "../order/units.js";
import { listStock } from "../stock/stock_api.js";

const MOST_GRADES = 20;

/** @param {string} name @param {Grade} grade In millimetres. */
async function availableIn(name, { material, thickness }) {
  const query = { material, thickness: thickness ? String(thickness) : "", onlyAvailable: "true" };
  const [{ items }, remnants] = await Promise.all([
    listStock({ ...query, kind: "sheets" }),
    listStock({ ...query, kind: "remnants", pageSize: "1" }),
  ]);
  const own = items.filter(
    ({ sheet }) => sheet.material === material && sheet.thickness === thickness,
  );
  const sheets = own.reduce((sum, { available }) => sum + available, 0);
  const counts = [
    own.some(({ unlimited }) => unlimited)
      ? "sheets as needed"
      : sheets > 0 && format.count(sheets, "sheet"),
    material && thickness && remnants.totalSize > 0 && format.count(remnants.totalSize, "remnant"),
  ].filter(Boolean);
  return h(
    "li",
    { class: counts.length === 0 && "short" },
    h("strong", {}, `${name || "No material"}: `),
    counts.join(" and ") || "none available",
  );
}

export class AvailableStock {
  #grades = h("ul", { id: "available" });
  #asked = "";
  element = h(
    "div",
    { class: "sheet" },
    h(
      "p",
      {},
      "The job takes what ",
      h("a", { class: "link", href: "#/stock" }, "the stock"),
      " has available when it starts, remnants included.",
    ),
    this.#grades,
    keptStock().sheets.some(({ remnantKey }) => remnantKey) &&
      h(
        "p",
        { class: "short" },
        "This browser has remnants set aside. Put them in the stock to use them.",
      ),
  );

  /** @param {Part[]} parts @param {string} [unit] */
  async follow(parts, unit) {
    const grades = [...new Map(parts.map((part) => [format.grade(part, unit), part]))].slice(
      0,
      MOST_GRADES,
    );
    const asked = JSON.stringify(grades.map(([name]) => name));
    if (asked === this.#asked) return;
    this.#asked = asked;
    const lines = await Promise.all(
      grades.map(([name, { material, thickness }]) =>
        availableIn(name, inUnit({ material, thickness }, "mm", unit)),
      ),
    ).catch((error) => [h("li", { class: "short" }, messageOf(error))]);
    if (asked === this.#asked) fill(this.#grades, ...lines);
  }
}
