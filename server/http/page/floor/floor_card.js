// An ended job's way from planned to cut: reserving its sheets, reporting them, and nesting the rest.

import * as api from "../api.js";
import {
  actionButton,
  button,
  fill,
  h,
  keepingFocus,
  listing,
  messageOf,
  meter,
  notice,
} from "../dom.js";
import * as format from "../format.js";
import { openLabels } from "../labels.js";
import { newKey } from "../memory.js";
import { draft } from "../order/draft.js";
import { advance, getProgress, submitRemainder } from "../stock/stock_api.js";
import { openReport } from "./report_dialog.js";
import { reportList } from "./report_list.js";
import { SheetTiles } from "./sheet_tiles.js";

/** @param {string} jobId @param {string} text */
const jobLink = (jobId, text) => h("a", { class: "link", href: `#/jobs/${jobId}` }, text);

/** @param {CutProgress} progress */
function partList({ parts }) {
  const lines = parts.map(({ partId, required, cut, scrapped, handedOver, remaining }) => {
    const counts = [
      `${format.number(cut)} cut of ${format.number(required)}`,
      scrapped > 0 && `${format.number(scrapped)} spoilt`,
      handedOver > 0 && `${format.number(handedOver)} passed on`,
      remaining > 0 && `${format.number(remaining)} to make`,
    ];
    return h("li", {}, h("strong", {}, partId), ` ${counts.filter(Boolean).join(", ")}`);
  });
  return listing("made", "Each part's count", lines);
}

export class FloorCard {
  #summary = h("div", { id: "standing", class: "standing" });
  #notices = h("div", { class: "notices", role: "status" });
  #actions = h("div", { class: "actions" });
  #lists = h("div", { class: "stack" });
  /** @type {CutProgress | undefined} */ #progress;
  /** It counts the user's steps, so that a late poll cannot show what was there before one. */
  #steps = 0;
  /** Pressing a button again after a lost answer joins the same job. */
  #key = newKey();
  #job;
  #request;
  #result;
  #tiles;
  #tell;

  /** @param {Job} job @param {NestRequest} request @param {NestResult} result @param {(stage: string) => void} tell */
  constructor(job, request, result, tell) {
    this.#job = job;
    this.#request = request;
    this.#result = result;
    this.#tell = tell;
    this.#tiles = new SheetTiles(request, result, () => this.#showActions());
    this.element = h(
      "section",
      { id: "floor", class: "card", "aria-label": "From planned to cut" },
      this.#summary,
      this.#notices,
      this.#tiles.element,
      this.#actions,
      this.#lists,
    );
  }

  /** Keeps up with what other planners do. @param {AbortSignal} signal */
  follow(signal) {
    api
      .repeatSlowly(() => this.#refresh(), signal)
      .catch((error) => fill(this.#notices, notice("error", messageOf(error))));
  }

  async #refresh() {
    const steps = this.#steps;
    const progress = await getProgress(this.#job.jobId);
    if (steps === this.#steps) this.#show(progress);
  }

  /** @param {Parameters<typeof advance>[1]} step @param {object} [request] */
  async #advance(step, request) {
    try {
      const progress = await advance(this.#job.jobId, step, request);
      this.#steps++;
      this.#show(progress);
    } catch (error) {
      // A refusal means that the stock or the job is no longer as it is shown.
      if (api.isRefusal(error)) await this.#refresh();
      throw error;
    }
  }

  /** @param {CutProgress} progress */
  #show(progress) {
    if (JSON.stringify(progress) === JSON.stringify(this.#progress)) return;
    this.#progress = progress;
    this.#key = newKey();
    const cut = progress.layouts.filter((stage) => stage === "STAGE_CUT").length;
    const remaining = progress.parts.reduce((sum, part) => sum + part.remaining, 0);
    keepingFocus(() => {
      fill(
        this.#summary,
        h("h2", {}, "From planned to cut"),
        format.stageChip(progress.stage),
        h(
          "p",
          {},
          `${format.number(cut)} of ${format.count(progress.layouts.length, "sheet")} cut, ${format.count(remaining, "part")} to make`,
        ),
        meter(cut / (progress.layouts.length || 1)),
      );
      fill(this.#notices, ...this.#noticesOf(progress));
      this.#tiles.show(progress.layouts);
      this.#showActions();
      fill(
        this.#lists,
        reportList(progress.reports, (reportId) => this.#advance("take-back", { reportId })),
        partList(progress),
      );
    }, "#floor > .actions button");
    this.#tell(progress.stage);
  }

  /** @param {CutProgress} progress */
  #noticesOf({ missingStock, continuedBy, stage }) {
    const { continues } = this.#request;
    const gone = missingStock.map(({ sheetId, needed, available }) =>
      h("li", {}, `${sheetId}: it needs ${needed}, and the stock has ${available} for it`),
    );
    return [
      gone.length > 0 &&
        notice(
          "warning",
          h("strong", {}, "Some of its stock has gone since it was nested"),
          h("ul", {}, ...gone),
          this.#remainderButton("nest-again", "Nest it again", { class: "primary writes" }),
        ),
      continues &&
        h(
          "p",
          {},
          "It continues ",
          jobLink(continues.jobId, "an earlier job"),
          stage === "STAGE_PLANNED" ? ", whose plan holds until this one is reserved or cut." : ".",
        ),
      ...continuedBy.map((jobId) =>
        h("p", {}, jobLink(jobId, "A later job"), " has taken over some of its parts."),
      ),
    ];
  }

  /** @param {string} id @param {string} label @param {import("../dom.js").Attributes} attributes */
  #remainderButton(id, label, attributes, keepLayouts = false) {
    const submit = async () => {
      const requestId = `dashboard-${this.#key}-${id}`;
      const next = await submitRemainder(this.#job.jobId, { keepLayouts, requestId });
      location.hash = `#/jobs/${next.jobId}`;
    };
    return actionButton({ id, class: "writes", ...attributes }, submit, label);
  }

  #showActions() {
    const progress = this.#progress;
    if (!progress) return;
    const { jobId } = this.#job;
    const has = (/** @type {string} */ stage) => progress.layouts.includes(stage);
    const isOpen = has("STAGE_PLANNED") || has("STAGE_RESERVED");
    const chosen = this.#tiles.chosen();
    const mayReserve = has("STAGE_PLANNED") && (progress.usesStock || this.#request.fromStock);
    const isOwing = progress.parts.some(({ remaining }) => remaining > 0);
    const isShort =
      this.#result.unplaced.length > 0 || progress.parts.some(({ scrapped }) => scrapped > 0);
    const report = () =>
      openReport(this.#request, this.#result, progress, chosen, (request) =>
        this.#advance("reports", request),
      );
    const rush = async () => {
      if (await draft.beginRushOrder(this.#job, this.#request)) location.hash = "#/new";
    };
    fill(
      this.#actions,
      mayReserve &&
        actionButton(
          { id: "reserve", class: chosen.length > 0 ? "writes" : "primary writes" },
          () => this.#advance("reserve"),
          "Reserve the sheets",
        ),
      isOpen &&
        button(
          {
            id: "report",
            class: chosen.length > 0 ? "primary writes" : "writes",
            disabled: chosen.length === 0,
          },
          report,
          chosen.length > 0
            ? `Report ${format.count(chosen.length, "sheet")} as cut`
            : "Choose the sheets that are cut",
        ),
      chosen.length > 0 &&
        button(
          { id: "chosen-labels" },
          () => openLabels({ jobId, layouts: chosen }, format.stemOf(this.#job)),
          "Their labels",
        ),
      has("STAGE_CUT") &&
        chosen.length === 0 &&
        button({ id: "spoil", class: "writes" }, report, "Report spoilt copies"),
      isOwing &&
        (has("STAGE_CUT") || isShort) &&
        this.#remainderButton("nest-rest", "Nest the rest", {
          title: "All that is still to be made, in place of the uncut sheets",
        }),
      isOwing &&
        isShort &&
        isOpen &&
        this.#remainderButton(
          "recut",
          "Nest only what is missing",
          { title: "The copies that are spoilt or left over. The uncut sheets stay as planned." },
          true,
        ),
      isOwing && actionButton({ id: "rush", class: "writes" }, rush, "Add a rush order"),
      has("STAGE_RESERVED") &&
        actionButton(
          { id: "release", class: "quiet writes" },
          () => this.#advance("release"),
          "Release the sheets",
        ),
    );
  }
}
