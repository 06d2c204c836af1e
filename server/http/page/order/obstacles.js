// Why an order cannot be started yet.

import * as format from "../format.js";
import { isDisputed, isInJob, partsOf, settingsOf } from "./lines.js";

/** @typedef {{text: string, place?: string, line?: Line}} Obstacle `place` selects where to mend it. */

const LARGEST_COUNT = 2 ** 31 - 1;

/** Whether some part has no turns but the order's, which nobody has chosen. @param {Order} order */
export const needsTurns = ({ turns, lines }) =>
  !turns && lines.some((line) => isInJob(line) && !settingsOf(line).turns);

/** @param {Part} part */
export function faultOf({ quantity, fillerQuantity, priority, thickness, due, value = 0 }) {
  const isWhole = (/** @type {number} */ n) => Number.isInteger(n) && Math.abs(n) <= LARGEST_COUNT;
  if (!isWhole(quantity) || quantity < 0) return "the quantity must be a whole number";
  if (!isWhole(fillerQuantity) || fillerQuantity < 0) return "the fillers must be a whole number";
  if (!isWhole(priority)) return "the priority must be a whole number";
  if (thickness < 0) return "the thickness cannot be negative";
  if (value < 0) return "the value cannot be negative";
  if (due && !/^(19[7-9]|[2-9]\d\d)\d-/.test(due)) return "the due date needs its whole year";
  return quantity + fillerQuantity === 0 ? "give it a quantity, or remove it" : "";
}

/** @param {Order} order Its files have been read. @returns {Obstacle[]} */
export function obstaclesOf(order) {
  const { reading, arrivals, unread, lines } = order;
  if (reading.refusal) return [{ text: "The files cannot be read.", place: "#remarks" }];
  const open = reading.findings.filter((finding) => finding.open);
  const losses = open.filter(({ severity }) => severity === "SEVERITY_LOSS");
  const questions =
    new Set(open.map(({ file, kind }) => `${kind} ${file}`)).size +
    arrivals.length +
    unread.length +
    reading.overlaps.length +
    Number(needsTurns(order));
  const disputed = lines.filter(isDisputed);
  const parts = partsOf(order);
  const faulty = parts.filter(({ part }) => faultOf(part));
  const missing =
    losses.length + unread.length > 0 ? ", since something is missing or would be left out" : "";
  return [
    questions > 0 && {
      text: `${format.count(questions, "question")} must be answered${missing}.`,
      place: "#questions",
    },
    disputed.length > 0 && {
      text: `The files contradict your edits of ${format.count(disputed.length, "line")}.`,
      place: "#disputes",
    },
    ...faulty
      .slice(0, 3)
      .map(({ line, part }) => ({ text: `${part.id}: ${faultOf(part)}.`, line })),
    parts.length === 0 && questions === 0 && { text: "There are no parts.", place: "#drop" },
  ].filter((obstacle) => obstacle !== false);
}
