// How figures and states read.

import { h } from "./dom.js";

/** @param {number} value @param {number} digits */
export const number = (value, digits = 0) =>
  value.toLocaleString("en", { maximumFractionDigits: digits });

/** A length, to four figures or a tenth of a unit. @param {number} value */
export const length = (value) =>
  number(value, Math.abs(value) >= 100 ? 1 : Math.abs(value) >= 1 ? 2 : 4);

/** @param {{width: number, height: number}} box */
export const size = ({ width, height }) => `${length(width)} × ${length(height)}`;

/** @param {number} fraction */
export const percent = (fraction) => `${(100 * fraction).toFixed(2)}%`;

/** @param {number} value */
export const money = (value) =>
  value.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** @param {number} amount @param {string} noun */
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

/** Reads a protobuf duration such as "1.5s". @param {string | undefined} text */
export const seconds = (text) => parseFloat(text ?? "0");

/** @param {number} time In seconds. */
export function duration(time) {
  if (time < 60) return `${number(time, time < 1 ? 2 : 1)} s`;
  const whole = Math.round(time);
  if (whole < 3600) return `${Math.floor(whole / 60)} min${whole % 60 ? ` ${whole % 60} s` : ""}`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** @param {string} timestamp */
export function moment(timestamp) {
  const date = new Date(timestamp);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, {
    dateStyle: today ? undefined : "medium",
    timeStyle: "short",
  });
}

/** "2027-01-04" as "Mon, 4 Jan 2027", which nobody can read in two ways. @param {string} [date] */
export const day = (date) =>
  date
    ? new Date(date).toLocaleDateString("en-GB", {
        weekday: "short",
        day: "numeric",
        month: "short",
        year: "numeric",
        timeZone: "UTC",
      })
    : "";

/** Indices in order as people count them: "1–3, 7". @param {number[]} indices */
export function ranges(indices) {
  const firsts = indices.filter((index, i) => indices[i - 1] !== index - 1);
  const lasts = indices.filter((index, i) => indices[i + 1] !== index + 1);
  return firsts
    .map((first, i) => (first === lasts[i] ? `${first + 1}` : `${first + 1}–${lasts[i] + 1}`))
    .join(", ");
}

/** @param {Job} job */
export function nameOf({ name, requestId, progress }) {
  const copies = (progress?.placed ?? 0) + (progress?.unplaced ?? 0);
  const order = requestId.length < 24 && requestId; // A longer one is likely to be random.
  return name || order || (copies > 0 ? `Unnamed job of ${count(copies, "part")}` : "Unnamed job");
}

/** For files. @param {Job} job */
export const stemOf = (job) =>
  nameOf(job)
    .replace(/[^\p{L}\p{N}_-]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 80) || "nest";

/** "DC04 1.5 mm". It tells two grades apart. @param {Grade} grade @param {string} [unit] The job's. */
export const grade = ({ material, thickness }, unit) =>
  [material, thickness && `${thickness} ${unit || "mm"}`].filter(Boolean).join(" ");

/** @param {Job} job */
export const isActive = (job) =>
  job.state === "JOB_STATE_QUEUED" || job.state === "JOB_STATE_RUNNING";

/** @type {Record<string, string>} */
const STATES = {
  JOB_STATE_QUEUED: "Queued",
  JOB_STATE_RUNNING: "Running",
  JOB_STATE_SUCCEEDED: "Done",
  JOB_STATE_FAILED: "Failed",
  JOB_STATE_CANCELLED: "Stopped",
};

/** @param {Job} job */
export function stateChip(job) {
  const word = STATES[job.state] ?? job.state;
  const place = job.progress?.queuePosition;
  return h("span", { class: `chip ${word.toLowerCase()}` }, place ? `${word} #${place}` : word);
}

/** @type {Record<string, string>} */
const STAGES = {
  STAGE_PLANNED: "Planned",
  STAGE_RESERVED: "Reserved",
  STAGE_CUTTING: "Cutting",
  STAGE_CUT: "Cut",
  STAGE_REPLACED: "Replaced",
};

/** Of a job or of one of its sheets. It is nothing for a job that has no stage. @param {string} stage */
export const stageChip = (stage) =>
  stage in STAGES && h("span", { class: `chip ${STAGES[stage].toLowerCase()}` }, STAGES[stage]);

/** @type {Record<string, string>} */
export const UNPLACED_REASONS = {
  UNPLACED_REASON_TOO_LARGE: "too large for the stock at every allowed angle",
  UNPLACED_REASON_STOCK_USED_UP: "the stock is used up",
  UNPLACED_REASON_NO_STOCK: "no sheet has its material and thickness",
  UNPLACED_REASON_NO_PLACE_FOUND: "no place was found for it, though it may just fit",
  UNPLACED_REASON_OUT_OF_TIME: "the search had not reached it",
};

/** @type {Record<string, string>} */
export const STOP_REASONS = {
  STOP_REASON_TIME_LIMIT: "time limit reached",
  STOP_REASON_GENERATION_LIMIT: "generation limit reached",
  STOP_REASON_MOVE_LIMIT: "move limit reached",
  STOP_REASON_STALLED: "no more progress",
  STOP_REASON_TARGET_REACHED: "target reached",
  STOP_REASON_OPTIMAL: "no layout can be better",
  STOP_REASON_CANCELLED: "stopped on request",
};
