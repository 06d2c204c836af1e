// The changes to the stock, newest first.

import { h } from "../dom.js";
import * as format from "../format.js";
import { tableCard } from "../table_card.js";
import { Pager } from "./pager.js";
import { listHistory } from "./stock_api.js";

const PAGE = "15";

/** @type {Record<string, string>} */
const KINDS = {
  STOCK_CHANGE_KIND_PUT: "Entered",
  STOCK_CHANGE_KIND_REMOVED: "Removed",
  STOCK_CHANGE_KIND_RESERVED: "Reserved",
  STOCK_CHANGE_KIND_RELEASED: "Released",
  STOCK_CHANGE_KIND_CUT: "Cut",
  STOCK_CHANGE_KIND_REMNANT: "Left by a cut",
  STOCK_CHANGE_KIND_TAKEN_BACK: "Taken back",
  STOCK_CHANGE_KIND_MATERIAL: "Prices entered",
};

const signed = (/** @type {number} */ change) =>
  change !== 0 && `${change > 0 ? "+" : "−"}${format.number(Math.abs(change))}`;

/** @param {string} jobId @param {string} name */
export const jobLink = (jobId, name) =>
  jobId && h("a", { class: "link", href: `#/jobs/${jobId}` }, name || "Unnamed job");

/** @param {string} id Of its element. @param {string} sheetId Empty for the whole stock. */
export const historyPager = (id, sheetId) =>
  new Pager(
    (pageToken) => listHistory({ sheetId, pageToken, pageSize: PAGE }),
    ({ changes }, steps) => {
      const rows = changes.map((change) => ({
        When: format.moment(change.time),
        What: KINDS[change.kind] ?? change.kind,
        Sheet: !sheetId && (change.sheetId || change.material),
        Job: jobLink(change.jobId, change.jobName),
        "On hand": signed(change.onHandChange),
        Reserved: signed(change.reservedChange),
      }));
      return tableCard(id, "History", rows, steps);
    },
  );
