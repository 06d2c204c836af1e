// What can be done with a job: stop it, improve it, copy it, delete it, and download its layout.

import * as api from "./api.js";
import { actionButton, h, icon, select } from "./dom.js";
import { draft } from "./draft.js";
import { isActive, nameOf } from "./format.js";

/** @type {[string, string][]} */
const MORE_TIME = [
  ["10s", "10 s"],
  ["30s", "30 s"],
  ["120s", "2 min"],
  ["600s", "10 min"],
];

/** @param {Blob} content @param {Job} job @param {string} ending */
function save(content, job, ending) {
  const stem = nameOf(job)
    .replace(/[^\p{L}\p{N}_-]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 80);
  const href = URL.createObjectURL(content);
  h("a", { href, download: `${stem || "nest"}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * A new job that starts from this one's layout.
 * @param {Job} job
 * @param {NestRequest} request
 * @param {string} timeLimit
 */
async function keepImproving(job, request, timeLimit) {
  // Only the time ends it, and a new seed keeps it from retracing the last search.
  const seed = String(crypto.getRandomValues(new Uint32Array(1))[0]);
  const options = { timeLimit, seed, threads: request.options?.threads };
  const next = await api.submitJob({ ...request, options, warmStart: job.result });
  location.hash = `#/jobs/${next.jobId}`;
}

/** @param {() => Job} current @param {NestRequest} request */
export function jobActions(current, request) {
  const id = current().jobId;
  const time = select(MORE_TIME, "30s", { "aria-label": "For how long to keep improving" });
  const stop = actionButton(
    { id: "stop", class: "primary" },
    () => api.cancelJob(id),
    icon("stop"),
    "Stop and keep",
  );
  const improve = h(
    "div",
    { class: "joined" },
    actionButton(
      { id: "improve", class: "primary" },
      () => keepImproving(current(), request, time.value),
      icon("play"),
      "Keep improving",
    ),
    time,
  );
  const edit = actionButton(
    { id: "edit", class: "quiet" },
    async () => {
      draft.replace(structuredClone({ ...request, warmStart: undefined }));
      location.hash = "#/new";
    },
    "Edit a copy",
  );
  const remove = actionButton(
    { id: "delete", class: "quiet" },
    async () => {
      if (!confirm(`Delete "${nameOf(current())}" and its layout?`)) return;
      await api.deleteJob(id);
      location.hash = "#/";
    },
    "Delete",
  );

  /** @param {string} label @param {string} ending @param {() => Promise<Blob>} content */
  const download = (label, ending, content) =>
    actionButton(
      { id: `download-${ending}` },
      async () => save(await content(), current(), ending),
      ending === "dxf" && icon("download"),
      label,
    );
  const downloads = [
    download("DXF", "dxf", () => api.exportJob(id, "dxf")),
    download("SVG", "svg", () => api.exportJob(id, "svg")),
    download(
      "JSON",
      "json",
      async () =>
        new Blob([JSON.stringify(current().result, null, 2)], { type: "application/json" }),
    ),
    download("Report", "html", () => api.exportJob(id, "html_report")),
    download("ZIP", "zip", () => api.exportJob(id, "zip")),
  ];

  const element = h(
    "div",
    { class: "actions" },
    remove,
    edit,
    h("div", { class: "joined", role: "group", "aria-label": "Download" }, ...downloads),
    stop,
    improve,
  );
  const refresh = () => {
    const active = isActive(current());
    const hadFocus = document.activeElement === stop;
    stop.hidden = !active;
    improve.hidden = remove.hidden = active;
    for (const button of downloads) button.disabled = !current().result?.layouts.length;
    if (hadFocus && !active) downloads[0].focus();
  };
  return { element, refresh };
}
