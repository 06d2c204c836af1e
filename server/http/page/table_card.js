// A card with a table of figures. Its styles hold inside an element of the class "cards".

import { h } from "./dom.js";

/** @typedef {import("./dom.js").Child} Child */

// The columns with these headings are set to the left, and may wrap.
const WORDS = new Set([
  "Sheet",
  "Material",
  "Remnant",
  "Heat",
  "Place",
  "Job",
  "What",
  "Part",
  "Take",
  "Behind the blade",
  "In front",
]);

const kindOf = (/** @type {string} */ heading) => (WORDS.has(heading) ? "words" : "");

/**
 * A card with a table. It leaves out the columns that are empty, and is nothing without rows.
 * @param {string} id @param {string} title @param {Record<string, Child>[]} rows By heading.
 * @param {Child[]} more
 */
export function tableCard(id, title, rows, ...more) {
  const headings = Object.keys(rows[0] ?? {}).filter((heading) => rows.some((row) => row[heading]));
  return (
    rows.length > 0 &&
    h(
      "section",
      { id, class: "card" },
      h("h2", {}, title),
      h(
        "div",
        { class: "scroller", tabindex: 0, role: "group", "aria-label": title },
        h(
          "table",
          {},
          h(
            "thead",
            {},
            h(
              "tr",
              {},
              ...headings.map((heading) =>
                h("th", { scope: "col", class: kindOf(heading) }, heading),
              ),
            ),
          ),
          h(
            "tbody",
            {},
            ...rows.map((row) =>
              h(
                "tr",
                {},
                ...headings.map((heading) =>
                  h("td", { class: kindOf(heading), "data-heading": heading }, row[heading]),
                ),
              ),
            ),
          ),
        ),
      ),
      ...more,
    )
  );
}
