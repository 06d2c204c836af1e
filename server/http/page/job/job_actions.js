// What can be done with a job: stop it, improve it, copy it, delete it, and download its layout.

import * as api from "../api.js";
import { actionButton, button, download, h, icon, select, warn } from "../dom.js";
import { draft } from "../order/draft.js";
import { isActive, nameOf, stemOf } from "../format.js";
import { recall } from "../memory.js";
import { getRemainder } from "../stock/stock_api.js";
import { openLabels } from "../labels.js";

/** @type {[string, string][]} */
const MORE_TIME = [
  ["10s", "10 s"],
  ["30s", "30 s"],
  ["120s", "2 min"],
  ["600s", "10 min"],
];

// What is cut or booked must not come from a layout that may still change.
const FINAL_ONLY = new Set(["download-dxf", "download-csv", "download-zip", "labels"]);

export const timeChoice = () => select(MORE_TIME, "30s", { "aria-label": "For how long to go on" });

/** The fields of an ExportLayoutRequest that the user has turned on. @returns {Record<string, true>} */
export const cutOptions = () => recall("cutOptions", {});

const MOST_WARNINGS = 5;

/** Exports with the user's options, and says what the files lack. @param {object} request */
export const cutFiles = (request) =>
  api.exportLayout({ ...request, ...cutOptions() }, (warnings) => {
    const more = warnings.length - MOST_WARNINGS;
    const shown = warnings.slice(0, MOST_WARNINGS).join("; ");
    warn(`In the cut files, ${shown}${more > 0 ? `; and ${more} more` : ""}.`);
  });

/** Some of it is cut or has passed to another job, so its plan cannot be changed as a whole. @param {{stage: string}} job */
export const isPastPlanning = ({ stage }) =>
  ["STAGE_CUTTING", "STAGE_CUT", "STAGE_REPLACED"].includes(stage);

/**
 * A new job for the same work, which starts from a layout.
 * @param {Job} job @param {NestRequest} request @param {object | undefined} result @param {string} timeLimit
 */
export async function goOn({ jobId }, request, result, timeLimit) {
  const { stage } = (await api.json(api.jobPath(jobId))).job;
  if (isPastPlanning({ stage }))
    throw new Error("Some of this job has been cut or replaced meanwhile. Nest the rest instead.");
  // Only the time ends it, and a new seed keeps it from retracing the last search.
  const seed = String(crypto.getRandomValues(new Uint32Array(1))[0]);
  const options = { timeLimit, seed, threads: request.options?.threads };
  // It may use the sheets that are reserved for this job, and then takes this one's place.
  const { continues } = stage === "STAGE_RESERVED" ? await getRemainder(jobId) : request;
  const next = await api.submitJob({
    ...request,
    sheets: request.fromStock ? [] : request.sheets,
    continues,
    options,
    warmStart: /** @type {NestResult} */ (result),
    keepRemnantIds: true,
  });
  location.hash = `#/jobs/${next.jobId}`;
}

/** @param {() => Job} current @param {NestRequest} request @param {() => void} adjust */
export function jobActions(current, request, adjust) {
  const id = current().jobId;
  const time = timeChoice();
  const byHand = button({ id: "adjust" }, adjust, "Adjust");
  const stop = actionButton(
    { id: "stop", class: "primary writes" },
    () => api.cancelJob(id),
    icon("stop"),
    "Stop and keep",
  );
  const improve = h(
    "div",
    { class: "joined writes" },
    actionButton(
      { id: "improve", class: "primary" },
      () => goOn(current(), request, current().result, time.value),
      icon("play"),
      "Keep improving",
    ),
    time,
  );
  const edit = actionButton(
    { id: "edit", class: "quiet" },
    async () => {
      if (await draft.loadCopy(request)) location.hash = "#/new";
    },
    "Edit a copy",
  );
  const remove = actionButton(
    { id: "delete", class: "quiet writes" },
    async () => {
      if (!confirm(`Delete "${nameOf(current())}" and its layout?`)) return;
      await api.deleteJob(id);
      location.hash = "#/";
    },
    "Delete",
  );

  /** @param {string} label @param {string} ending @param {() => Promise<Blob>} content */
  const offer = (label, ending, content) =>
    actionButton(
      { id: `download-${ending}` },
      async () => {
        const name = `${stemOf(current())}${isActive(current()) ? "-draft" : ""}.${ending}`;
        download(await content(), name);
      },
      ending === "dxf" && icon("download"),
      label,
    );
  const forCutting = async (/** @type {string} */ format) => {
    const options = Object.keys(cutOptions());
    // A plain download takes less memory, but cannot say which ids found no room.
    if (options.includes("engraveIds")) return (await cutFiles({ jobId: id, format }))[0];
    return api.exportJob(id, format, Object.fromEntries(options.map((name) => [name, "true"])));
  };
  const downloads = [
    offer("DXF", "dxf", () => forCutting("dxf")),
    offer("Picture", "svg", () => api.exportJob(id, "svg")),
    offer(
      "JSON",
      "json",
      async () =>
        new Blob([JSON.stringify(current().result, null, 2)], { type: "application/json" }),
    ),
    offer("Report", "html", () => api.exportJob(id, "html_report")),
    offer("CSV", "csv", () => api.exportJob(id, "csv")),
    offer("ZIP", "zip", () => forCutting("zip")),
  ];
  const labels = button(
    { id: "labels" },
    () => openLabels({ jobId: id }, stemOf(current())),
    "Labels",
  );

  const element = h(
    "div",
    { class: "actions" },
    remove,
    edit,
    byHand,
    labels,
    h("div", { class: "joined", role: "group", "aria-label": "Download" }, ...downloads),
    stop,
    improve,
  );
  const refresh = () => {
    const active = isActive(current());
    const hadFocus = document.activeElement === stop;
    stop.hidden = !active;
    remove.hidden = active;
    improve.hidden = active || isPastPlanning(current());
    byHand.hidden = improve.hidden || Boolean(request.coil) || !current().result?.layouts.length;
    for (const each of [...downloads, labels]) {
      const mustWait = active && FINAL_ONLY.has(each.id);
      each.disabled = mustWait || !current().result?.layouts.length;
      each.title = mustWait ? "The layout may still change. Wait for the job, or stop it." : "";
    }
    if (hadFocus && !active) downloads[0].focus();
  };
  return { element, refresh };
}
