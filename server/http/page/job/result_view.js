// A result at a glance: what to fetch, what it weighs and costs, each pattern's cut file, and what is
// left.

import { grainChart } from "./chart.js";
import { actionButton, button, checkbox, download, h, icon, notice } from "../dom.js";
import { programList, quote } from "../machine/machine_cards.js";
import { setAside } from "../order/stock.js";
import { millimetresIn } from "../order/units.js";
import * as format from "../format.js";
import { cutFiles, cutOptions } from "./job_actions.js";
import { remember } from "../memory.js";
import { cutList } from "./cuts.js";
import { patternsOf } from "./scene.js";
import { boundsOf, shapeOfSheet, sizeOf, thumbnail } from "../shapes.js";
import { tableCard } from "../table_card.js";

const known = (/** @type {number | undefined} */ value, digits = 0) =>
  value ? format.number(value, digits) : "";
const money = (/** @type {number} */ value) => (value ? format.money(value) : "");

/** @param {NestRequest} request @param {NestResult} result */
function sheetsToFetch(request, { layouts }) {
  /** @type {Map<string, number>} */
  const used = new Map();
  for (const { sheetId } of layouts) used.set(sheetId, (used.get(sheetId) ?? 0) + 1);
  const rows = request.sheets
    .filter(({ id }) => used.has(id))
    .map((sheet) => ({
      Sheet: sheet.id,
      Material: format.grade(sheet, request.unit),
      Size: format.size(sizeOf(boundsOf(shapeOfSheet(sheet)))),
      Heat: sheet.heat,
      Place: sheet.place,
      Count: known(used.get(sheet.id)),
    }));
  return tableCard("fetch", "Sheets to fetch", rows);
}

/** @param {NestRequest} request @param {NestResult} result */
function dueDates({ sheets }, { dates }) {
  const rows = (sheets.length > 0 ? dates : []).map((date) => ({
    Due: format.day(date.due),
    "On sheets": format.ranges(date.layouts) || "none",
    "To cut by then": format.count(date.sheetsByThen, "sheet"),
    Parts: format.number(date.placed),
    "Left over": date.unplaced > 0 && h("span", { class: "short" }, format.number(date.unplaced)),
  }));
  return tableCard("dates", "Due dates", rows);
}

/** @param {NestRequest} request @param {NestResult} result */
function masses({ coil, unit }, { materials }) {
  const isRepeat = Boolean(coil);
  const digits = isRepeat ? 3 : 1;
  const rows = materials
    .filter(({ totals }) => totals.stockArea > 0)
    .map(({ totals, ...grade }) => ({
      Material: format.grade(grade, unit),
      Used: format.percent(totals.partArea / (totals.stockArea - totals.remnantArea)),
      "Stock, kg": known(totals.stockMass, digits),
      "Scrap, kg": known(totals.scrapMass, digits),
      "Net cost": !totals.costIncomplete && money(totals.materialCost),
      "Cut, m": known((totals.cutLength * millimetresIn(unit)) / 1000, 1),
      Time: totals.cuttingSeconds > 0 && format.duration(totals.cuttingSeconds),
    }));
  /** @param {string} figures @param {keyof Totals} given @param {keyof Totals} flag @param {string} lacking */
  const leftOut = (figures, given, flag, lacking) => {
    const names = materials
      .filter(({ totals }) => totals[flag])
      .map((grade) => format.grade(grade, unit) || "the unnamed material");
    return (
      names.length > 0 &&
      materials.some(({ totals }) => totals[given]) &&
      notice("warning", `${figures} are incomplete: there is no ${lacking} ${names.join(", ")}.`)
    );
  };
  return tableCard(
    "masses",
    isRepeat ? "Figures of one repeat" : "Figures",
    rows,
    leftOut("Masses", "stockMass", "massIncomplete", "density or thickness for"),
    leftOut("Costs", "materialCost", "costIncomplete", "price for stock of"),
    leftOut("Times", "cuttingSeconds", "timeIncomplete", "feed for"),
  );
}

/** @param {Job} job @param {NestRequest} request @param {NestResult} result @param {(pattern: number) => void} adjust */
function patternList(job, request, result, adjust) {
  const totals = new Map(result.patterns.map((pattern) => [pattern.pattern, pattern.totals]));
  const rows = patternsOf(result.layouts).map(({ layout, times }, index) => {
    const save = async () => {
      const files = await cutFiles({ jobId: job.jobId, format: "dxf_per_pattern" });
      const own = files.filter(({ name }) => Number(name.split("-")[2]) === layout.pattern);
      for (const file of own) download(file, file.name.replace("nest", format.stemOf(job)));
    };
    const seconds = (totals.get(layout.pattern)?.cuttingSeconds ?? 0) / times;
    return {
      Pattern: String(layout.pattern),
      Cut: `${times} ×`,
      Sheet: layout.sheetId,
      Parts: known(layout.placements.length),
      Used: format.percent(layout.utilization),
      Cuts: known(layout.cuts.length),
      "Time each": seconds > 0 && format.duration(seconds),
      "Cut file": h(
        "span",
        { class: "actions" },
        actionButton(
          { class: "small", "aria-label": `DXF of pattern ${layout.pattern}` },
          save,
          icon("download"),
          "DXF",
        ),
        !request.coil &&
          button(
            { class: "small quiet adjusts", "aria-label": `Adjust pattern ${layout.pattern}` },
            () => adjust(index),
            "Adjust",
          ),
      ),
    };
  });
  const option = (/** @type {string} */ name, /** @type {string} */ label) =>
    h(
      "label",
      { class: "check" },
      checkbox(
        name in cutOptions(),
        (checked) => remember("cutOptions", { ...cutOptions(), [name]: checked || undefined }),
        { name },
      ),
      label,
    );
  return tableCard(
    "patterns",
    "Patterns",
    rows,
    h(
      "div",
      { class: "actions options" },
      option("keepStyles", "Keep all colours and dashes"),
      option("layerPerOperation", "A layer for each operation"),
      option("engraveIds", "Engrave ids"),
      option("dxfR12", "DXF release 12"),
    ),
  );
}

/** @param {Job} job @param {NestRequest} request @param {NestResult} result */
function remnantList(job, request, { remnants }) {
  const rows = remnants.map((remnant) => {
    const use = actionButton(
      { class: "small" },
      async () => {
        setAside(job, request, remnant);
        use.textContent = "In the next job";
      },
      "Use as stock",
    );
    return {
      Remnant: remnant.id,
      Shape: thumbnail(remnant.shape, "var(--remnant)"),
      "From sheet": format.number(remnant.layout + 1),
      Material: format.grade(remnant, request.unit),
      Size: format.size({ width: remnant.length, height: remnant.width }),
      kg: known(remnant.mass, 1),
      Credit: money(remnant.credit),
      // A report puts the remnants of a job from stock into the stock.
      "Next job": !request.fromStock && use,
    };
  });
  return tableCard("remnants", "Remnants", rows);
}

/** @param {NestRequest} request @param {NestResult} result */
function coilToOrder({ unit }, { coil, layouts: [layout] }) {
  if (!coil || !layout) return false;
  const degrees = (/** @type {number} */ angle) =>
    (((Math.round(10 * angle) % 3600) + 3600) % 3600) / 10;
  const angles = layout.placements.map(
    ({ rotation, mirrored }) => `${degrees(rotation).toFixed(1)}°${mirrored ? " mirrored" : ""}`,
  );
  const row = {
    Angles: angles.length <= 2 && [...new Set(angles)].join(", "),
    Pitch: format.length(layout.pitch),
    Width: format.length(layout.width),
    Repeats: known(coil.order?.repeats),
    "Length, m": known(((coil.order?.length ?? 0) * millimetresIn(unit)) / 1000, 1),
    kg: known(coil.order?.mass, 1),
  };
  return tableCard("coil-order", coil.order ? "Die, and coil to order" : "Die and coil", [row]);
}

/** @param {NestResult} result */
function coilChoices({ coil, layouts }) {
  if (!coil || layouts.length === 0) return [];
  /** @param {string} name @param {Omit<Blanking, "rotation"> | undefined} of */
  const row = (name, of) =>
    of
      ? [
          {
            Layout: name,
            Width: format.length(of.width),
            Pitch: format.length(of.pitch),
            Used: format.percent(of.utilization),
          },
        ]
      : [];
  const nested = (coil.byWidth.length > 0 ? coil.byWidth : layouts).flatMap((layout) =>
    row("Nested", layout),
  );
  return [
    tableCard("choices", "Choices", [
      ...nested,
      ...row("A sheared rectangle", coil.rectangle),
      ...row("A sheared trapezoid", coil.trapezoid),
    ]),
    coil.byAngle.length > 0 &&
      h(
        "section",
        { id: "grain", class: "card" },
        h("h2", {}, "Utilization against angle"),
        grainChart(coil.byAngle, layouts[0].placements[0].rotation),
      ),
  ];
}

/** @param {Job} job @param {NestRequest} request @param {NestResult} result @param {(pattern: number) => void} adjust */
export const resultCards = (job, request, result, adjust) => [
  h(
    "div",
    { class: "stack" },
    dueDates(request, result),
    sheetsToFetch(request, result),
    coilToOrder(request, result),
    masses(request, result),
    coilChoices(result)[0],
    ...quote(request, result),
  ),
  h(
    "div",
    { class: "stack" },
    coilChoices(result)[1],
    programList(job, request, result),
    patternList(job, request, result, adjust),
  ),
  cutList(
    request,
    patternsOf(result.layouts).map(({ layout }) => layout),
  ),
  remnantList(job, request, result),
];
