// Asks what else there is to say of sheets that have been cut, and sends the report.

import { actionButton, field, h, numberInput, openSmallDialog, textInput } from "../dom.js";
import * as format from "../format.js";
import { newKey } from "../memory.js";
import { colourOf, thumbnail } from "../shapes.js";

/** How many good copies of each part there are once these layouts are cut. @param {NestResult} result @param {CutProgress} progress @param {number[]} chosen */
function goodCopies({ layouts }, { parts }, chosen) {
  const copies = new Map(parts.map(({ partId, cut, scrapped }) => [partId, cut - scrapped]));
  for (const { partId } of chosen.flatMap((index) => layouts[index].placements))
    copies.set(partId, (copies.get(partId) ?? 0) + 1);
  return copies;
}

/**
 * @param {NestRequest} request @param {NestResult} result @param {CutProgress} progress
 * @param {number[]} chosen The layouts. Without any, it reports only spoilt copies.
 * @param {(report: object) => Promise<void>} send
 */
export function openReport(request, result, progress, chosen, send) {
  const good = goodCopies(result, progress, chosen);
  /** @type {Map<string, number>} */
  const spoilt = new Map();
  const rows = request.parts.map(({ id, shape }, index) => {
    const max = good.get(id) ?? 0;
    const attributes = {
      name: "spoilt",
      step: 1,
      max,
      placeholder: 0,
      "aria-label": `Spoilt copies of ${id}`,
    };
    return (
      max > 0 &&
      h(
        "li",
        {},
        thumbnail(shape, colourOf(index)),
        h("span", { class: "name" }, id),
        numberInput(undefined, (quantity) => spoilt.set(id, quantity), attributes),
        h("span", { class: "count" }, `of ${format.number(max)}`),
      )
    );
  });
  const remnants = progress.usesStock
    ? result.remnants.filter(({ layout }) => chosen.includes(layout))
    : [];
  const place = textInput("", () => {}, {
    name: "remnant-place",
    placeholder: "where the sheet was",
  });
  // The same report sent again after a lost answer counts once.
  let sent = { content: "", reportId: "" };
  const submit = async () => {
    if (![...dialog.querySelectorAll("input")].every((input) => input.reportValidity())) return;
    const scrapped = [...spoilt]
      .filter(([, quantity]) => quantity > 0)
      .map(([partId, quantity]) => ({ partId, quantity }));
    if (chosen.length + scrapped.length === 0) throw new Error("Say how many copies are spoilt.");
    const report = { layouts: chosen, scrapped, remnantPlace: place.value.trim() };
    const content = JSON.stringify(report);
    if (sent.content !== content) sent = { content, reportId: `dashboard-${newKey()}` };
    await send({ ...report, reportId: sent.reportId });
    dialog.close();
  };
  const sheets = `${chosen.length === 1 ? "sheet" : "sheets"} ${format.ranges(chosen)}`;
  const dialog = openSmallDialog(
    chosen.length > 0 ? `Report ${sheets} as cut` : "Report spoilt copies",
    remnants.length > 0 &&
      field(`Place of the ${format.count(remnants.length, "remnant")} for the stock`, place),
    h("h2", {}, "Spoilt copies, to be made again"),
    h("ul", { class: "spoilt card" }, ...rows),
    h(
      "div",
      { class: "actions" },
      actionButton({ id: "send-report", class: "primary" }, submit, "Report"),
    ),
  );
}
