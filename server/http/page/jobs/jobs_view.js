// The queue and the recent jobs, with the server's load.

import * as api from "../api.js";
import { actionButton, emptyState, figure, fill, h, icon, meter, setText } from "../dom.js";
import { draft } from "../order/draft.js";
import * as format from "../format.js";

const PAGE = 25;
const MOST_SHOWN = 1000; // The largest page that the server gives.
const LONGEST_REQUEST_ID = 256; // In bytes. The server refuses to look for a longer one.
const ACTIVE = [
  ["states", "queued"],
  ["states", "running"],
];
const ENDED = [
  ["states", "succeeded"],
  ["states", "failed"],
  ["states", "cancelled"],
];

/** @param {Job} job */
function cellsOf(job) {
  const { progress } = job;
  const used = progress?.netUtilization ?? 0;
  const limit = format.isActive(job) && progress?.timeLimit;
  const elapsed = format.duration(format.seconds(progress?.stats?.elapsed));
  return [
    h("td", {}, format.stageChip(job.stage) || format.stateChip(job)),
    h("td", {}, used > 0 ? h("span", { class: "gauge" }, format.percent(used), meter(used)) : "–"),
    h(
      "td",
      { class: "optional" },
      format.number(progress?.placed ?? 0),
      used > 0 &&
        Boolean(progress?.unplaced) &&
        h("span", { class: "short" }, ` · ${format.number(progress?.unplaced ?? 0)} left over`),
    ),
    h(
      "td",
      { class: "optional" },
      limit ? `${elapsed} of ${format.duration(format.seconds(limit))}` : elapsed,
    ),
    h("td", { class: "optional" }, format.moment(job.createTime)),
  ];
}

/** Rows and their links outlive each refresh, so that focus and clicks are not lost. */
class JobTable {
  /** @type {Map<string, HTMLTableRowElement>} */
  #rows = new Map();
  #body = h("tbody");
  #none;

  /** @param {string} title @param {string} none What to say when there are no jobs. */
  constructor(title, none) {
    this.#none = h("p", { class: "none" }, none);
    const heads = ["Job", "State", "Net utilization", "Parts", "Search time", "Submitted"].map(
      (text, column) => h("th", { scope: "col", class: column > 2 && "optional" }, text),
    );
    this.element = h(
      "section",
      { class: "card" },
      h("h2", {}, title),
      h("table", { class: "jobs" }, h("thead", {}, h("tr", {}, ...heads)), this.#body),
      this.#none,
    );
  }

  /** @param {Job[]} jobs */
  show(jobs) {
    const rows = new Map(
      jobs.map((job) => [
        job.jobId,
        this.#rows.get(job.jobId) ??
          h("tr", {}, h("td", {}, h("a", { href: `#/jobs/${job.jobId}` }, format.nameOf(job)))),
      ]),
    );
    for (const [id, row] of this.#rows) if (!rows.has(id)) row.remove();
    [...rows.values()].forEach((row, index) => {
      setText(row.cells[0].children[0], format.nameOf(jobs[index]));
      while (row.cells.length > 1) row.deleteCell(-1);
      row.append(...cellsOf(jobs[index]));
      if (this.#body.children[index] !== row)
        this.#body.insertBefore(row, this.#body.children[index] ?? null);
    });
    this.#rows = rows;
    this.#none.hidden = jobs.length > 0;
  }
}

/**
 * The newest jobs whose name or request id has this text. The server finds a request id only when
 * it is whole, so part of one is looked for among the jobs that would be listed without the text.
 * @param {string[][]} states @param {string} typed @param {number} count
 * @returns {Promise<JobPage>}
 */
async function findJobs(states, typed, count) {
  const list = (/** @type {string[][]} */ ...filters) =>
    api.listJobs([...states, ...filters, ["pageSize", String(count)]]);
  const text = typed.trim();
  if (!text) return list();
  const fitsId = new TextEncoder().encode(text).length <= LONGEST_REQUEST_ID;
  const [named, identified, newest] = await Promise.all([
    list(["nameContains", text], ["ignoreCase", "true"]),
    fitsId ? list(["requestId", text]) : { jobs: [] },
    list(),
  ]);
  const titled = newest.jobs.filter((job) =>
    format.nameOf(job).toLowerCase().includes(text.toLowerCase()),
  );
  const found = new Map(
    [...named.jobs, ...identified.jobs, ...titled].map((job) => [job.jobId, job]),
  );
  const jobs = [...found.values()].toSorted(
    (a, b) => Date.parse(b.createTime) - Date.parse(a.createTime),
  );
  return { jobs, nextPageToken: named.nextPageToken };
}

function welcome() {
  return emptyState(
    "layout",
    "No jobs yet",
    "Drop your drawings into a new job, or try the automotive example.",
    h("a", { class: "button primary", href: "#/new" }, icon("plus"), "New job"),
    actionButton(
      { id: "example" },
      async () => {
        if (await draft.loadExample()) location.hash = "#/new";
      },
      "Load the example",
    ),
  );
}

/** @param {HTMLElement} root @param {AbortSignal} signal */
export async function showJobs(root, signal) {
  const running = figure("Running", "running");
  const queued = figure("Queued", "queued");
  const load = figure("Busy threads", "threads");
  const mean = figure("Mean net utilization", "mean");
  const queue = new JobTable("Queue", "Nothing is running or waiting.");
  const recent = new JobTable("Recent", "No job has ended that matches.");
  const empty = h("div", { class: "card", hidden: true }, welcome());
  const search = h("input", {
    type: "search",
    placeholder: "Find by name or request id",
    "aria-label": "Find by name or request id",
  });
  let wanted = PAGE;
  let latest = 0;
  const more = actionButton(
    { class: "quiet more", hidden: true },
    async () => {
      wanted += 3 * PAGE;
      await refresh();
    },
    "Show more",
  );
  recent.element.append(more);
  queue.element.hidden = recent.element.hidden = true;

  async function refresh() {
    const turn = ++latest;
    const [status, active, ended] = await Promise.all([
      api.getStatus(),
      findJobs(ACTIVE, search.value, MOST_SHOWN),
      findJobs(ENDED, search.value, wanted),
    ]);
    if (turn !== latest) return;
    queue.show(
      active.jobs.toSorted(
        (a, b) => (a.progress?.queuePosition ?? 0) - (b.progress?.queuePosition ?? 0),
      ),
    );
    recent.show(ended.jobs);
    more.hidden = !ended.nextPageToken || wanted >= MOST_SHOWN;
    empty.hidden = search.value !== "" || active.jobs.length + ended.jobs.length > 0;
    queue.element.hidden = recent.element.hidden = !empty.hidden;

    const results = ended.jobs
      .map(({ progress }) => progress?.netUtilization ?? 0)
      .filter((used) => used > 0);
    setText(running.value, format.number(status.jobsRunning));
    setText(running.note, "on all replicas");
    setText(queued.value, format.number(status.jobsQueued));
    setText(queued.note, `room for ${format.number(status.maxQueuedJobs)}`);
    setText(load.value, `${status.busyThreads} of ${status.threads}`);
    fill(load.note, meter(status.busyThreads / status.threads));
    setText(
      mean.value,
      results.length ? format.percent(results.reduce((a, b) => a + b) / results.length) : "–",
    );
    setText(mean.note, `of ${format.count(results.length, "recent job")}`);
  }

  // The next round reports any error.
  search.addEventListener("input", () => refresh().catch(() => {}));
  fill(
    root,
    h(
      "section",
      { class: "page" },
      h(
        "div",
        { class: "heading" },
        h("h1", {}, "Jobs"),
        h(
          "div",
          { class: "actions" },
          search,
          h("a", { class: "button primary", href: "#/new" }, icon("plus"), "New job"),
        ),
      ),
      h("div", { class: "figures" }, running.element, queued.element, load.element, mean.element),
      empty,
      queue.element,
      recent.element,
    ),
  );
  await api.repeat(refresh, signal);
}
