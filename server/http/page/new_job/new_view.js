// A new job: drop files, answer what they leave open, set quantities and stock, and start.

import { button, fill, h, icon, keepingFocus, messageOf, notice } from "../dom.js";
import * as format from "../format.js";
import { draft } from "../order/draft.js";
import { partsOf } from "../order/lines.js";
import { obstaclesOf } from "../order/obstacles.js";
import { hasParts, isWorthKeeping } from "../order/orders.js";
import { hasUsualSetup, joinRemnants } from "../order/stock.js";
import { unitName } from "../order/units.js";
import { hasStock } from "../stock/stock_api.js";
import { dropZone } from "./drop_zone.js";
import { listings, otherOrderList, remarks } from "./listings.js";
import { PartTable } from "./part_table.js";
import { questionCards } from "./questions.js";
import { changeUnderReview, disputeCards, reviewOfChange } from "./review.js";
import { SettingsForm } from "./settings_form.js";

// Where the focus goes when its control is gone. None of them answers anything on a second Enter.
const SUCCESSORS = ".asking li, [name=filter]";
const UNSAVED =
  "This browser cannot keep the order, because its storage is full or blocked. You can start the " +
  "job, but a reload would lose your work.";

/** Leaves the element alone if it would say the same, so that a screen reader does not repeat it. @param {Element} element @param {import("../dom.js").Child[]} children */
function announce(element, ...children) {
  const next = h("div", {}, ...children);
  if (next.textContent !== element.textContent) fill(element, ...next.childNodes);
}

class NewJobView {
  #activity = h("div", { id: "activity", class: "notices", role: "status" });
  #remarks = h("div", { id: "remarks", class: "notices", role: "alert" });
  #review = h("section", { id: "review", class: "card review", "aria-label": "The latest change" });
  #questions = h("section", { id: "questions", class: "card asking", "aria-label": "Questions" });
  #disputes = h("section", { id: "disputes", class: "card asking", "aria-label": "Edits" });
  #listings = h("div", { id: "listings", class: "listings" });
  #otherOrders = h("div", { class: "listings" });
  #refusal = h("div", { id: "refusal", class: "notices", role: "alert" });
  #obstacles = h("ul", { id: "obstacles", role: "status" });
  #start = button(
    { id: "start", class: "primary large writes", "aria-describedby": "obstacles" },
    () => this.#submit(),
  );
  #title = h("h1");
  #units = h("p");
  #table = new PartTable();
  #settings = new SettingsForm();
  #zone;

  /** @param {AbortSignal} signal */
  constructor(signal) {
    this.#zone = dropZone(signal);
    const clear = async () => (await draft.mayReplace("nothing")) && draft.replace();
    // It is no form, so Enter in a field starts nothing.
    this.element = h(
      "div",
      { class: "page" },
      h(
        "div",
        { class: "heading" },
        h("div", {}, this.#title, this.#units),
        button({ id: "clear", class: "quiet" }, clear, "Start over"),
      ),
      h(
        "div",
        { class: "composer" },
        h(
          "div",
          { class: "stack" },
          this.#zone,
          this.#activity,
          this.#remarks,
          this.#review,
          this.#questions,
          this.#disputes,
          this.#listings,
          this.#table.element,
          this.#otherOrders,
        ),
        h(
          "div",
          { class: "card stack settings" },
          this.#settings.element,
          h(
            "div",
            { class: "stack launch" },
            this.#refusal,
            this.#obstacles,
            this.#start,
            h("p", { class: "read-only" }, "This token is read-only, so it cannot start a job."),
          ),
        ),
      ),
    );
    draft.addEventListener("change", () => this.show(), { signal });
    draft.addEventListener("status", () => this.showStatus(), { signal });
    const takeRemnants = (/** @type {StorageEvent} */ { key }) => {
      if (key !== "nestd.remnants") return;
      joinRemnants(draft.order);
      draft.changed();
    };
    addEventListener("storage", takeRemnants, { signal });
  }

  show() {
    const { order } = draft;
    const comparison = changeUnderReview(order);
    keepingFocus(() => {
      fill(this.#title, order.rushFor ? "Rush order" : "New job");
      fill(this.#units, `Lengths are in ${unitName(order.setup.unit)}.`);
      this.#zone.classList.toggle("compact", hasParts(order));
      fill(this.#remarks, ...remarks());
      fill(this.#review, ...reviewOfChange(comparison));
      fill(this.#questions, ...questionCards());
      fill(this.#listings, ...listings());
      this.#table.show(comparison);
      this.#settings.show();
      fill(this.#refusal);
      fill(this.#disputes, ...disputeCards());
    }, SUCCESSORS);
    otherOrderList().then((list) =>
      keepingFocus(() => fill(this.#otherOrders, list), "#drop button"),
    );
  }

  showStatus() {
    const { order, isReading, isServerAway, isUnsaved } = draft;
    const parts = partsOf(order).map(({ part }) => part);
    const obstacles = this.#obstaclesNow();
    const copies = parts.reduce((sum, { quantity }) => sum + quantity, 0);
    const reading = isServerAway ? "The files will be read when the server answers." : "Reading…";
    announce(
      this.#activity,
      isUnsaved && notice("error", UNSAVED),
      isReading && h("p", {}, h("span", { class: "spinner" }), ` ${reading}`),
    );
    // Typing over a contradicted edit decides it.
    announce(this.#disputes, ...disputeCards());
    announce(
      this.#obstacles,
      ...(hasParts(order) ? obstacles : []).map(({ text }) => h("li", {}, text)),
    );
    this.element.ariaBusy = String(isReading);
    this.#start.ariaDisabled = String(obstacles.length > 0);
    fill(
      this.#start,
      icon("play"),
      parts.length === 0 ? "Add parts to start" : `Nest ${format.count(copies, "part")}`,
    );
    this.#table.warn();
    this.#settings.followParts(parts);
  }

  /** @returns {import("../order/obstacles.js").Obstacle[]} */
  #obstaclesNow() {
    return draft.isReading
      ? [{ text: "The files have not been read yet." }]
      : obstaclesOf(draft.order);
  }

  /** Takes the user to the first thing that must be mended, if there is any. */
  #showObstacle() {
    const [obstacle] = this.#obstaclesNow();
    if (obstacle?.line) this.#table.reveal(obstacle.line.key);
    if (obstacle?.place) {
      const place = this.element.querySelector(obstacle.place);
      place?.scrollIntoView({ block: "center" });
      place?.querySelector("li")?.focus({ preventScroll: true });
    }
    if (obstacle) return obstacle.text;
    const invalid = this.element.querySelector(":is(.settings, li.part-row) input:invalid");
    if (!(invalid instanceof HTMLInputElement)) return "";
    const key = invalid.closest("li")?.dataset.key;
    if (key) this.#table.reveal(key);
    invalid.closest("details")?.toggleAttribute("open", true);
    invalid.reportValidity();
    return `${invalid.ariaLabel ?? invalid.labels?.[0].textContent}: ${invalid.validationMessage}`;
  }

  async #submit() {
    if (this.#start.ariaBusy === "true") return;
    this.#start.ariaBusy = "true";
    try {
      const reason = this.#showObstacle();
      if (reason) throw new Error(reason);
      location.hash = `#/jobs/${(await draft.start()).jobId}`;
    } catch (error) {
      const title = h("strong", {}, "The job was not started. ");
      fill(this.#refusal, notice("error", title, messageOf(error)));
    } finally {
      this.#start.ariaBusy = "false";
    }
  }
}

/** In a browser that has never been given sheets, a job takes the server's stock if there is any. */
async function chooseStockAtFirst() {
  const { order } = draft;
  if (hasUsualSetup() || isWorthKeeping(order) || order.isCopy) return;
  if (await hasStock().catch(() => false)) order.kind = "stock";
}

/** @param {HTMLElement} root @param {AbortSignal} signal */
export async function showNewJob(root, signal) {
  await draft.open();
  await chooseStockAtFirst();
  if (signal.aborted) return;
  joinRemnants(draft.order);
  const view = new NewJobView(signal);
  fill(root, view.element);
  view.show();
  view.showStatus();
  draft.settle();
}
