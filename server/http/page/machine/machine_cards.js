// What a machine adds to a result: each pattern's path and program, and the prices to quote.

import * as api from "../api.js";
import { actionButton, download, field, h, icon, notice, select, warn } from "../dom.js";
import * as format from "../format.js";
import { patternsOf } from "../job/scene.js";
import { tableCard } from "../table_card.js";
import { millimetresIn } from "../order/units.js";
import { DIALECTS, dialectOf, nameOf, savedMachines } from "./machines.js";
import { openPlayer } from "./path_player.js";
import { gapsFor, gradesOf } from "./settings.js";

const money = (/** @type {number} */ value) => value !== 0 && format.money(value);
const timeOf = (/** @type {number} */ seconds) => seconds > 0 && format.duration(seconds);

/** For a job's heading: the distances in force, and its machine. @param {NestRequest} request */
export function cuttingFacts(request) {
  const gaps = gradesOf(request.parts).map((grade) => gapsFor(request, grade));
  const range = (/** @type {"kerf" | "spacing" | "margin"} */ name) => {
    const values = gaps.map((each) => each[name]);
    const ends = new Set([Math.min(...values), Math.max(...values)].map(format.length));
    return `${name} ${[...ends].join(" to ")}`;
  };
  const { machine } = request;
  const ofMachine = machine
    ? [range("kerf"), machine.commonCuts && "common cuts", machine.name]
    : [];
  return [range("spacing"), range("margin"), ...ofMachine].filter(Boolean);
}

/** The job's machine or a saved one, and the controller to write for. @param {NestRequest} request */
function machineChoice({ machine: own }) {
  const machines = [...(own ? [own] : []), ...savedMachines()];
  const names = machines.map((machine, index) => {
    const name = machine === own && own.name ? `${own.name}, as in the job` : nameOf(machine);
    return /** @type {[string, string]} */ ([String(index), name]);
  });
  const choice = select(names, "0", { name: "program-machine" });
  const dialect = select(DIALECTS, "", { name: "program-dialect" });
  const chosen = () => machines[Number(choice.value)];
  const follow = () => {
    dialect.value = dialectOf(chosen());
    dialect.options[DIALECTS.length - 1].disabled = !chosen().programTemplate;
  };
  choice.addEventListener("change", follow);
  follow();
  return {
    element: h(
      "div",
      { class: "pair program-options" },
      field("Machine", choice),
      field("Controller", dialect),
    ),
    machine: () => (chosen() === own ? undefined : chosen()),
    dialect: () => dialect.value,
  };
}

/** @param {Job} job @param {NestRequest} request @param {NestResult} result */
export function programList(job, request, { layouts, patterns, totals }) {
  if (request.coil || "guillotine" in request) return false;
  if (!request.machine && savedMachines().length === 0) return false;
  const choice = machineChoice(request);
  const figures = new Map(patterns.map((pattern) => [pattern.pattern, pattern.totals]));
  const rows = patternsOf(layouts).map(({ layout, times }) => {
    const asked = () => ({
      jobId: job.jobId,
      layout: layouts.indexOf(layout),
      machine: choice.machine(),
    });
    const save = async () => {
      const [file] = await api.exportLayout(
        { ...asked(), format: "program", dialect: choice.dialect() },
        (warnings) => warn(`In the program, ${warnings.join("; ")}.`),
      );
      const ending = file.name.split(".").at(-1);
      download(file, `${format.stemOf(job)}-pattern-${layout.pattern}-x${times}.${ending}`);
    };
    const play = async () => {
      const [file] = await api.exportLayout({ ...asked(), format: "path_json" }, () => {});
      openPlayer(request, layout, JSON.parse(await file.text()), save);
    };
    const each = (
      /** @type {"cutLength" | "travelLength" | "pierces" | "cuttingSeconds"} */ name,
    ) => (request.machine ? (figures.get(layout.pattern)?.[name] ?? 0) / times : 0);
    const metres = (/** @type {number} */ length) =>
      length > 0 && format.number((length * millimetresIn(request.unit)) / 1000, 1);
    const label = (/** @type {string} */ what) => `${what} of pattern ${layout.pattern}`;
    return {
      Pattern: String(layout.pattern),
      "Cut, m": metres(each("cutLength")),
      "Travel, m": metres(each("travelLength")),
      Pierces: each("pierces") > 0 && format.number(each("pierces")),
      "Time each": timeOf(each("cuttingSeconds")),
      Program: h(
        "span",
        { class: "actions" },
        actionButton({ class: "small", "aria-label": label("Path") }, play, icon("play"), "Path"),
        actionButton(
          { class: "small", "aria-label": label("Program") },
          save,
          icon("download"),
          "NC",
        ),
      ),
    };
  });
  return tableCard(
    "programs",
    "Programs",
    rows,
    request.machine &&
      totals.timeEstimated &&
      notice("warning", "Some lengths and times are estimates, without leads and travel."),
    choice.element,
  );
}

/** @param {NestRequest} request @param {NestResult} result */
export function quote({ machine }, { totals, orders, parts }) {
  if (!machine || !totals.price) return [];
  const row = (/** @type {string} */ name, /** @type {Totals} */ of) => ({
    Order: name,
    Time: timeOf(of.cuttingSeconds),
    Stock: money(of.materialCost),
    Machine: money(of.machineCost),
    "Set-up": money(of.setupCost),
    Price: h("strong", {}, format.money(of.price)),
  });
  const named = orders.length > 1 ? orders : [];
  const lacks = [totals.costIncomplete && "a price", totals.timeIncomplete && "a feed"];
  const partRows = parts
    .filter(({ placed }) => placed > 0)
    .map((part) => ({
      Part: part.partId,
      Order: part.order,
      Copies: format.number(part.placed),
      "Time each": timeOf(part.totals.cuttingSeconds / part.placed),
      "Price each": format.money(part.unitPrice),
      Price: format.money(part.totals.price),
    }));
  return [
    tableCard(
      "quote",
      machine.markup
        ? `Price, with a markup of ${format.number(100 * machine.markup, 1)}%`
        : "Price",
      [...named.map((each) => row(each.order || "No order", each.totals)), row("All", totals)],
      lacks.some(Boolean) &&
        notice("warning", `It is too low: some stock lacks ${lacks.filter(Boolean).join(" or ")}.`),
    ),
    tableCard("part-prices", "Prices of the parts", partRows),
  ];
}
