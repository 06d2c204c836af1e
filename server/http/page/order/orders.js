// How an order begins, and the job that it ends as.

import * as format from "../format.js";
import { recall } from "../memory.js";
import { usualChoices } from "./answers.js";
import { checksumOf } from "./checksum.js";
import { clampsOfJob } from "./clamps.js";
import { newLine, partsOf, turnsOf } from "./lines.js";
import { outlineOf } from "./matching.js";
import { freeId, rootOf, withoutEnding } from "./names.js";
import { emptyReading } from "./reading.js";
import { setupOfJob, usualSetup } from "./stock.js";
import { inUnit } from "./units.js";

/** @returns {Order} */
export function blankOrder() {
  const { kind, ...setup } = usualSetup();
  return {
    files: [],
    arrivals: [],
    lines: [],
    reading: emptyReading(),
    listedStock: { sheets: [], materials: [] },
    setup,
    kind,
    isCopy: false,
    turns: recall("turns", null),
    usualChoices: usualChoices(),
    answers: [],
    inbox: [],
    unread: [],
    isStale: false,
    history: [],
  };
}

/** @param {Order} order */
export const hasParts = ({ lines, files, arrivals, inbox }) =>
  lines.length + files.length + arrivals.length + inbox.length > 0;

/** Whether it has anything that a new order would not have. @param {Order} order */
export const isWorthKeeping = (order) =>
  hasParts(order) ||
  order.history.length > 0 ||
  order.setup.name !== "" ||
  order.setup.sheets.some(({ usualKey, remnantKey }) => !usualKey && !remnantKey);

/**
 * @param {NestRequest} request
 * @param {Order} [started] The order that the job was started from, which has its files.
 * @returns {Order}
 */
export function orderOfJob({ parts, fromStock, ...given }, started) {
  // A stored job from stock has the sheets and the prices that there were when it was submitted.
  const wasGivenStock = fromStock && given.sheets.length > 0;
  const request = wasGivenStock ? { ...given, sheets: [], materials: [] } : given;
  const blank = blankOrder();
  const usual = inUnit(blank.setup, request.unit);
  const hasSheets = request.sheets.length > 0;
  const own = request.coil ? "coil" : request.strip ? "strip" : hasSheets ? "sheets" : blank.kind;
  const kind = fromStock ? "stock" : own;
  const listed = new Set(started?.listedStock?.sheets.map(({ id }) => id));
  const sheets = request.sheets.map((sheet) => ({
    ...sheet,
    listedId: listed.has(sheet.id) ? sheet.id : undefined,
  }));
  return {
    ...(started ?? { ...blank, lines: parts.map((part) => newLine("job", part, true)) }),
    kind,
    isCopy: true,
    jobClamps: clampsOfJob(request.sheets),
    setup: {
      ...request,
      requestId: undefined,
      accepted: started ? started.setup.accepted : request.accepted,
      strip: request.strip ?? usual.strip,
      coil: request.coil ?? usual.coil,
      sheets: hasSheets ? sheets : usual.sheets,
    },
  };
}

/**
 * An empty order that is to join a job's remainder.
 * @param {Job} job @param {NestRequest} request @returns {Order}
 */
export function rushOrderFor(job, request) {
  const name = format.nameOf(job);
  const order = orderOfJob({
    ...request,
    name: `${name}, with a rush order`,
    parts: [],
    accepted: [],
    warmStart: undefined,
  });
  return { ...order, rushFor: { jobId: job.jobId, name } };
}

/** All of it but its name, its time and the rush order is the remainder's. @param {NestRequest} remainder @param {NestRequest} rush */
export function withRushOrder(remainder, { name, options, parts, accepted = [] }) {
  const taken = new Set(remainder.parts.map(({ id }) => id));
  // A part without a date would be cut last. Swedish writes dates as the API does.
  const today = new Date().toLocaleDateString("sv");
  const [soonest] = [today, ...remainder.parts.flatMap(({ due }) => due || [])].sort();
  const added = parts.map((part) => {
    const id = freeId(part.id, taken);
    taken.add(id);
    return { ...part, id, due: part.due || soonest };
  });
  return {
    ...remainder,
    name,
    options,
    parts: [...remainder.parts, ...added],
    accepted: [...(remainder.accepted ?? []), ...accepted],
  };
}

/** Its own name, or else one from its list, its folder or its parts. @param {Order} order */
export function nameOf({ setup, lines, files }) {
  const present = lines.filter(({ removal, isAbsent }) => !removal && !isAbsent);
  const list = present.find(({ origin }) => origin?.list)?.origin?.list;
  const source = list || files.find(({ incidental }) => incidental)?.name;
  const more = present.length > 1 ? ` and ${present.length - 1} more` : "";
  return (
    setup.name || (source ? withoutEnding(rootOf(source)) : (present[0]?.stated.id ?? "") + more)
  );
}

/** For a list of orders. @param {Order} order */
export const titleOf = (order) =>
  `${nameOf(order) || "No name"}: ${format.count(order.lines.length, "line")}, ${format.count(order.files.length, "file")}`;

/** @param {Order} order @returns {NestRequest} */
export function jobOf(order) {
  const copied = order.lines.some(({ from }) => from === "job") ? order.setup.accepted : [];
  return {
    ...setupOfJob(order),
    name: nameOf(order),
    parts: partsOf(order).map(({ part }) => part),
    accepted: [...(copied ?? []), ...order.reading.accepted],
  };
}

/** It is the same for a job, and for those that went on improving it. @param {NestRequest} request */
export function signatureOf({ name, parts }) {
  const facts = parts.map((part) => [
    [part.id, part.order, part.quantity, part.fillerQuantity, part.priority, part.allowMirror],
    [part.material, part.thickness, turnsOf(part), outlineOf(part), part.marks.length],
    ...(part.due || part.value ? [[part.due, part.value]] : []),
  ]);
  return `${parts.length} ${checksumOf(new TextEncoder().encode(JSON.stringify([name, facts])))}`;
}
