// A new job: drop files, set quantities and stock, and start.

import * as api from "./api.js";
import { actionButton, fill, h, icon, messageOf, notice, select } from "./dom.js";
import { UNITS, draft } from "./draft.js";
import * as format from "./format.js";
import { partTable } from "./part_table.js";
import { settingsFields } from "./settings_form.js";

/**
 * Takes files that are chosen, or dropped anywhere on the page.
 * @param {() => void} changed
 * @param {AbortSignal} signal
 */
function dropZone(changed, signal) {
  const units = select(UNITS, "");
  const picker = h("input", {
    type: "file",
    multiple: true,
    hidden: true,
    accept: ".dxf,.svg,.csv,.tsv,.txt,.xlsx,.zip,.json,.xml",
  });
  const busy = h("p", { role: "status" });
  const zone = h(
    "div",
    { id: "drop", class: "drop" },
    icon("upload"),
    h("strong", {}, "Drop DXF or SVG files"),
    h("p", {}, "or an order list with its drawings, or a job file"),
    h(
      "div",
      { class: "actions" },
      h("button", { type: "button", click: () => picker.click() }, "Choose files"),
      actionButton({ id: "example" }, () => draft.loadExample().then(changed), "Load the example"),
    ),
    h("label", { class: "units" }, "Units", units),
    picker,
    busy,
  );

  let reading = Promise.resolve();
  const take = (/** @type {File[]} */ files) => {
    reading = reading.then(async () => {
      fill(
        busy,
        h("span", { class: "spinner" }),
        ` Reading ${format.count(files.length, "file")}…`,
      );
      await draft.add(files, units.value);
      fill(busy);
      changed();
    });
  };
  picker.addEventListener("change", () => {
    take([...(picker.files ?? [])]);
    picker.value = "";
  });
  document.addEventListener(
    "dragover",
    (event) => {
      event.preventDefault();
      zone.classList.add("over");
    },
    { signal },
  );
  document.addEventListener("dragleave", () => zone.classList.remove("over"), { signal });
  document.addEventListener(
    "drop",
    (event) => {
      event.preventDefault();
      zone.classList.remove("over");
      take([...(event.dataTransfer?.files ?? [])]);
    },
    { signal },
  );
  return zone;
}

/** @param {HTMLElement} root @param {AbortSignal} signal */
export async function showNewJob(root, signal) {
  const remarks = h("div", { id: "remarks", class: "notices", role: "alert" });
  const refusal = h("div", { id: "refusal", class: "notices", role: "alert" });
  const parts = h("div", { id: "parts" });
  const settings = h("div", { class: "stack" });
  const start = h("button", { id: "start", class: "primary large" });
  const zone = dropZone(show, signal);
  let table = partTable(show);

  function showTotals() {
    const copies = draft.request.parts.reduce((sum, { quantity }) => sum + quantity, 0);
    start.disabled = draft.request.parts.length === 0;
    fill(
      start,
      icon("play"),
      start.disabled ? "Add parts to start" : `Nest ${format.count(copies, "part")}`,
    );
    table.warn();
  }

  function show() {
    table = partTable(show);
    zone.classList.toggle("compact", draft.request.parts.length > 0);
    fill(parts, table.element);
    fill(settings, ...settingsFields(draft.request));
    fill(remarks, ...draft.remarks.map(({ kind, text }) => notice(kind, text)));
    fill(refusal);
    showTotals();
  }

  /** @param {SubmitEvent} event */
  async function submit(event) {
    event.preventDefault();
    if (start.ariaBusy === "true") return;
    start.ariaBusy = "true";
    try {
      const job = await api.submitJob(draft.request);
      draft.replace();
      location.hash = `#/jobs/${job.jobId}`;
    } catch (error) {
      fill(
        refusal,
        notice("error", h("strong", {}, "The job was not started. "), messageOf(error)),
      );
    } finally {
      start.ariaBusy = "false";
    }
  }

  const clear = () => {
    draft.replace();
    show();
  };
  show();
  fill(
    root,
    h(
      "form",
      { class: "page", submit, input: showTotals },
      h(
        "div",
        { class: "heading" },
        h(
          "div",
          {},
          h("h1", {}, "New job"),
          h("p", {}, "Lengths are in millimetres, or in a job file's own unit."),
        ),
        h("button", { type: "button", class: "quiet", click: clear }, "Start over"),
      ),
      h(
        "div",
        { class: "composer" },
        h("div", { class: "stack" }, zone, remarks, parts),
        h("div", { class: "card stack settings" }, settings, refusal, start),
      ),
    ),
  );
}
