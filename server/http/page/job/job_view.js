// One job, live: its figures, its layout, its progress and its parts.

import { openAdjuster } from "../adjust/adjust_view.js";
import * as api from "../api.js";
import { Chart, UTILIZATION, VALUE } from "./chart.js";
import { emptyState, figure, fill, h, messageOf, notice, setText } from "../dom.js";
import { FloorCard } from "../floor/floor_card.js";
import * as format from "../format.js";
import { cuttingFacts } from "../machine/machine_cards.js";
import { unitName } from "../order/units.js";
import { isPastPlanning, jobActions } from "./job_actions.js";
import { resultCards } from "./result_view.js";
import { patternsOf } from "./scene.js";
import { colourOf, thumbnail } from "../shapes.js";
import { Viewer } from "./viewer.js";

const MOST_LEFTOVERS_NAMED = 5;
const CLOCK_MS = 200;

/**
 * The parts with their counts. Pointing at one picks it out in the layout.
 * @param {NestRequest} request
 * @param {Viewer} viewer
 */
function partList(request, viewer) {
  const rows = request.parts.map((part, index) => {
    const counter = h("span", { class: "count" });
    const [on, off] = [() => viewer.highlight(part.id), () => viewer.highlight(null)];
    const element = h(
      "li",
      { tabindex: index === 0 ? 0 : -1, pointerenter: on, focus: on, pointerleave: off, blur: off },
      thumbnail(part.shape, colourOf(index)),
      h("span", { class: "name", title: part.id }, part.id),
      counter,
    );
    return { part, counter, element };
  });
  /** @param {KeyboardEvent & {target: HTMLElement}} event */
  const keydown = (event) => {
    const { nextElementSibling, previousElementSibling } = event.target;
    const next = { ArrowDown: nextElementSibling, ArrowUp: previousElementSibling }[event.key];
    if (!(next instanceof HTMLElement)) return;
    event.preventDefault();
    next.focus();
  };
  /** @param {NestResult | undefined} result */
  const show = (result) => {
    /** @type {Map<string, number>} */
    const placed = new Map();
    for (const { placements } of result?.layouts ?? []) {
      for (const { partId } of placements) placed.set(partId, (placed.get(partId) ?? 0) + 1);
    }
    for (const { part, counter } of rows) {
      const extra = (placed.get(part.id) ?? 0) - part.quantity;
      const required = [part.quantity + Math.min(extra, 0), part.quantity]
        .map((n) => format.number(n))
        .join(" / ");
      setText(counter, extra > 0 ? `${required} + ${format.number(extra)}` : required);
      counter.classList.toggle("short", Boolean(result) && extra < 0);
      counter.title =
        format.UNPLACED_REASONS[
          result?.unplaced.find(({ partId }) => partId === part.id)?.reason ?? ""
        ] ?? "";
    }
  };
  show(undefined);
  return {
    element: h("ul", { class: "part-list", keydown }, ...rows.map(({ element }) => element)),
    show,
  };
}

/** @param {Job} job */
function noticesOf(job) {
  const unplaced = job.result?.unplaced ?? [];
  const lines = unplaced.map(({ partId, quantity, reason }) =>
    h(
      "li",
      {},
      `${format.number(quantity)} × ${partId}: ${format.UNPLACED_REASONS[reason] ?? reason}`,
    ),
  );
  const rest = lines.splice(MOST_LEFTOVERS_NAMED);
  const total = unplaced.reduce((sum, { quantity }) => sum + quantity, 0);
  return [
    job.error && notice("error", h("strong", {}, "The job failed. "), job.error.message),
    total > 0 &&
      notice(
        "warning",
        h("strong", {}, `${format.count(total, "part")} left over`),
        h("ul", {}, ...lines),
        rest.length > 0 &&
          h("details", {}, h("summary", {}, `${rest.length} more kinds`), h("ul", {}, ...rest)),
      ),
  ];
}

/** What was in question when the files were read. A loss is shown at once. @param {NestRequest} request */
function acceptedIn({ accepted = [] }) {
  const losses = accepted.filter(({ loss }) => loss).length;
  const lines = accepted.map(({ file, text, loss }) =>
    h("li", { class: loss && "short" }, `${file}: ${text}`),
  );
  const title = `${format.count(accepted.length, "reading")} of the files accepted`;
  return (
    accepted.length > 0 &&
    h(
      "details",
      { id: "accepted", class: "listing", open: losses > 0 },
      h("summary", {}, losses > 0 ? `${title}, with something left out` : title),
      h("ul", { tabindex: 0, "aria-label": title }, ...lines),
    )
  );
}

/** @param {Job} job */
function waitingText(job) {
  if (job.result?.layouts.length) return "";
  if (job.state === "JOB_STATE_QUEUED") return "Waiting in the queue";
  return format.isActive(job) ? "Looking for the first layout…" : "No part was placed";
}

class JobPanel {
  #utilization = figure("Utilization", "utilization");
  #stock = figure("Stock", "stock");
  #parts = figure("Parts placed", "placed");
  #value = figure("Value placed", "value");
  #time = figure("Search time", "elapsed");
  #state = h("span", { id: "state", role: "status" });
  #notices = h("div", { class: "notices" });
  #cards = h("div", { class: "cards" });
  #floor = h("div", { class: "floor" });
  #chart;
  #signal;
  #heardAt = performance.now();
  #live = false;
  #request;
  #viewer;
  #partList;
  #actions;

  /** @param {Job} job @param {NestRequest} request @param {AbortSignal} signal */
  constructor(job, request, signal) {
    this.job = job;
    this.#request = request;
    this.#signal = signal;
    const hasValues = request.parts.some(({ value }) => value);
    // Values steer the search only where it has a choice of parts.
    const isChoosing =
      request.parts.some(({ fillerQuantity }) => fillerQuantity > 0) ||
      (request.sheets.length > 0 &&
        request.sheets.every(({ quantity }) => quantity > 0) &&
        !request.fromStock);
    this.#chart = new Chart(hasValues && isChoosing ? VALUE : UTILIZATION);
    this.#viewer = new Viewer(request, signal);
    this.#partList = partList(request, this.#viewer);
    this.#actions = jobActions(
      () => this.job,
      request,
      () => this.#adjust(0),
    );
    const facts = [
      `Submitted ${format.moment(job.createTime)}`,
      `lengths in ${unitName(request.unit)}`,
      ...cuttingFacts(request),
    ];
    this.element = h(
      "section",
      { class: "job" },
      h(
        "div",
        { class: "heading" },
        h(
          "div",
          {},
          h("div", { class: "title" }, h("h1", {}, format.nameOf(job)), this.#state),
          h("p", {}, facts.join(" · ")),
        ),
        this.#actions.element,
      ),
      h(
        "div",
        { class: "figures" },
        ...[this.#utilization, this.#stock, this.#parts].map((f) => f.element),
        hasValues && this.#value.element,
        this.#time.element,
      ),
      this.#notices,
      acceptedIn(request),
      h(
        "div",
        { class: "stage" },
        this.#viewer.element,
        h(
          "aside",
          {},
          h(
            "div",
            { class: "card" },
            h("h2", {}, `${this.#chart.measure.name} over time`),
            this.#chart.element,
          ),
          h("div", { class: "card parts" }, h("h2", {}, "Parts"), this.#partList.element),
        ),
      ),
      this.#floor,
      this.#cards,
    );
    const clock = setInterval(() => this.#live && this.#showTime(), CLOCK_MS);
    signal.addEventListener("abort", () => clearInterval(clock));
    this.update(job);
  }

  /** An update has a result and a history only when they are new. @param {Job} news */
  update(news) {
    const history = news.history.length > 0 ? news.history : this.job.history;
    const job = (this.job = { ...news, history, result: news.result ?? this.job.result });
    this.#heardAt = performance.now();
    this.#live = job.state === "JOB_STATE_RUNNING";
    if (news.result) {
      this.#viewer.show(news.result, !format.isActive(job));
      this.#partList.show(news.result);
    }
    if (news.result || news.error) fill(this.#notices, ...noticesOf(job));
    if (job.result && !format.isActive(job))
      fill(
        this.#cards,
        ...resultCards(job, this.#request, job.result, (pattern) => this.#adjust(pattern)),
      );
    this.#showFloor();
    const chip = format.stateChip(job);
    if (chip.textContent !== this.#state.textContent) fill(this.#state, chip);
    this.#viewer.say(waitingText(job));
    this.#actions.refresh();
    this.#showFigures();
    this.#showTime();
  }

  /** The stream has dropped, so the clock stands. */
  pause() {
    this.#live = false;
  }

  /** Once a job on sheets has ended. */
  #showFloor() {
    const { job } = this;
    const isOnSheets = this.#request.sheets.length > 0 || this.#request.fromStock;
    if (!job.result || format.isActive(job) || !isOnSheets || this.#floor.hasChildNodes()) return;
    const card = new FloorCard(job, this.#request, job.result, (stage) => {
      this.job.stage = stage;
      this.#cards.classList.toggle("past-planning", isPastPlanning(this.job));
      this.#actions.refresh();
    });
    fill(this.#floor, card.element);
    card.follow(this.#signal);
  }

  /** @param {number} pattern */
  #adjust(pattern) {
    if (this.job.result) openAdjuster(this.job, this.#request, this.job.result, pattern);
  }

  #showFigures() {
    const { result, history, progress } = this.job;
    const { strip, coil, parts } = this.#request;
    const layouts = result?.layouts ?? [];
    const placed = layouts.reduce((sum, { placements }) => sum + placements.length, 0);
    const required = parts.reduce((sum, { quantity }) => sum + quantity, 0);
    setText(this.#parts.value, format.number(placed));
    setText(
      this.#parts.note,
      `of ${format.number(required)} ordered, ${format.count(parts.length, "kind")}`,
    );
    setText(this.#utilization.title, strip || coil ? "Utilization" : "Net utilization");
    setText(this.#stock.title, coil ? "Pitch" : strip ? "Strip length" : "Sheets");
    const last = layouts.at(-1);
    if (!result || !last) return;

    setText(this.#value.value, format.number(result.value, 2));
    setText(
      this.#value.note,
      result.value < result.valueBound
        ? `upper bound ${format.number(result.valueBound, 2)}`
        : "the most possible",
    );
    const first = history.find((point) => point.utilization > 0) ?? result;
    const gain = 100 * (result.netUtilization - first.netUtilization);
    const bound = result.leastSheets ? `; lower bound ${format.number(result.leastSheets)}` : "";
    const patterns = format.count(patternsOf(layouts).length, "pattern");
    const found = format.count(progress?.improvements ?? 1, "layout");
    setText(this.#utilization.value, format.percent(result.netUtilization));
    setText(
      this.#utilization.note,
      gain >= 0.005 ? `+${gain.toFixed(2)} points over ${found}` : `${found} found`,
    );
    setText(
      this.#stock.value,
      strip || coil ? format.length(last.length) : format.number(layouts.length),
    );
    setText(
      this.#stock.note,
      strip || coil
        ? `at a width of ${format.length(strip?.width ?? last.width)}`
        : `${patterns}${result.materials.length > 1 || result.dates.length > 0 ? "" : `, the last used to ${format.length(last.length)}`}${bound}`,
    );
  }

  #showTime() {
    const { progress, result, attempts, history } = this.job;
    const active = format.isActive(this.job);
    const limit = format.seconds(progress?.timeLimit);
    const told = format.seconds(progress?.stats?.elapsed);
    const guessed = Math.min(told + (performance.now() - this.#heardAt) / 1000, limit || Infinity);
    const elapsed = this.#live ? guessed : told;
    const ending = active
      ? limit && `of ${format.duration(limit)}`
      : format.STOP_REASONS[result?.stopReason ?? ""];
    setText(this.#time.value, format.duration(elapsed));
    setText(
      this.#time.note,
      [ending, attempts > 1 && "resumed after a restart"].filter(Boolean).join(", "),
    );
    this.#chart.show(history, elapsed, active ? limit || Infinity : 0);
  }
}

/** @param {HTMLElement} root @param {string} id @param {AbortSignal} signal */
export async function showJob(root, id, signal) {
  /** @type {JobPanel | undefined} */
  let panel;
  fill(
    root,
    h(
      "div",
      { class: "empty" },
      h("span", { class: "spinner", role: "status", "aria-label": "Loading" }),
    ),
  );
  try {
    await api.repeat(async () => {
      if (!panel) {
        const job = await api.getJob(id);
        if (signal.aborted) return true;
        panel = new JobPanel(job, job.request, signal);
        document.title = `${format.nameOf(job)} · nestd`;
        fill(root, panel.element);
      }
      if (format.isActive(panel.job)) {
        await api.readEvents(id, (job) => panel?.update(job), signal).finally(() => panel?.pause());
      }
      return !format.isActive(panel.job);
    }, signal);
  } catch (error) {
    fill(
      root,
      emptyState(
        "warning",
        "This job cannot be shown",
        messageOf(error),
        h("a", { class: "button", href: "#/" }, "All jobs"),
      ),
    );
  }
}

/**
 * For a screen that nobody touches: it follows the running job, or else the latest.
 * @param {HTMLElement} root
 * @param {AbortSignal} signal
 */
export async function showWall(root, signal) {
  /** @type {string | undefined} */
  let shown = "";
  let following = new AbortController();
  signal.addEventListener("abort", () => following.abort());
  await api.repeat(async () => {
    const running = (await api.listJobs([["states", "running"]])).jobs;
    const job =
      running.find(({ jobId }) => jobId === shown) ??
      running.at(-1) ??
      (await api.listJobs([["pageSize", "1"]])).jobs.at(0);
    if (signal.aborted || job?.jobId === shown) return;
    shown = job?.jobId;
    following.abort();
    following = new AbortController();
    if (job) showJob(root, job.jobId, following.signal);
    else
      fill(
        root,
        emptyState("layout", "Waiting for a job", "This view follows whichever job is running."),
      );
  }, signal);
}
