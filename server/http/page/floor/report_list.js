// What has been reported of a job, newest first. A wrong report can be taken back.

import { actionButton, h } from "../dom.js";
import * as format from "../format.js";

/** @param {CutReport} report */
function spellReport({ layouts, scrapped, remnantIds }) {
  const sorted = layouts.toSorted((a, b) => a - b);
  return (
    [
      layouts.length > 0 &&
        `${layouts.length === 1 ? "Sheet" : "Sheets"} ${format.ranges(sorted)} cut`,
      ...scrapped.map(({ partId, quantity }) => `${format.number(quantity)} × ${partId} spoilt`),
      remnantIds.length > 0 && `${format.count(remnantIds.length, "remnant")} to stock`,
    ]
      .filter(Boolean)
      .join(", ") || "Nothing new"
  );
}

/** @param {CutReport[]} reports @param {(reportId: string) => Promise<void>} takeBack */
export function reportList(reports, takeBack) {
  const lines = reports.toReversed().map((report) => {
    const { reportId, time, takenBack, obstacle } = report;
    const text = spellReport(report);
    const ask = async () => confirm(`Take this report back? ${text}.`) && takeBack(reportId);
    return h(
      "li",
      {},
      h("time", { datetime: time }, format.moment(time)),
      h(takenBack ? "s" : "span", {}, text),
      takenBack || obstacle
        ? h("p", {}, takenBack ? "Taken back" : `It stands: ${obstacle}`)
        : actionButton(
            { class: "small quiet writes", "aria-label": `Take back: ${text}` },
            ask,
            "Take back",
          ),
    );
  });
  return lines.length > 0 && h("ul", { id: "reports", "aria-label": "Reports" }, ...lines);
}
