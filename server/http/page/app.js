// Chooses the view from the address, and keeps what all views share: load, theme and connection.

import * as api from "./api.js";
import { byId, emptyState, fill, h, icon, messageOf, meter } from "./dom.js";
import { showJob, showWall } from "./job/job_view.js";
import { showJobs } from "./jobs/jobs_view.js";
import { browserMemory } from "./memory.js";
import { showNewJob } from "./new_job/new_view.js";
import { showSignIn } from "./sign_in/sign_in_view.js";
import { showStock } from "./stock/stock_view.js";

const root = byId("view");
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
let view = new AbortController();

function applyTheme() {
  document.documentElement.dataset.theme =
    browserMemory.get("theme") ?? (systemIsDark.matches ? "dark" : "light");
  document.dispatchEvent(new Event("themechange"));
}

async function showLoad() {
  const { busyThreads, threads, jobsQueued, version } = await api.getStatus();
  byId("offline").hidden = true;
  byId("load").title = `nestd ${version}`;
  fill(
    byId("load"),
    meter(busyThreads / threads),
    `${busyThreads} of ${threads} threads`,
    jobsQueued > 0 && ` · ${jobsQueued} queued`,
  );
}

/** Ends the present view. @param {string} name */
function leaveFor(name) {
  view.abort();
  view = new AbortController();
  document.title = "nestd";
  document.documentElement.dataset.view = name;
  byId("sign-out").hidden = !api.token.get();
  fill(byId("toasts"));
  return view.signal;
}

async function route() {
  const [, name = "", id = ""] = location.hash.split("/");
  const signal = leaveFor(name);
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent =
      link.getAttribute("href") === `#/${name === "jobs" ? "" : name}` ? "page" : null;
  }
  root.focus({ preventScroll: true });
  scrollTo(0, 0);
  const show = () => {
    if (name === "new") return showNewJob(root, signal);
    if (name === "stock") return showStock(root, signal);
    if (name === "wall") return showWall(root, signal);
    return name === "jobs" && id ? showJob(root, id, signal) : showJobs(root, signal);
  };
  try {
    await Promise.all([show(), api.repeat(showLoad, signal)]);
  } catch (error) {
    if (signal.aborted) return;
    leaveFor("error");
    fill(
      root,
      emptyState(
        "warning",
        "The server refused",
        messageOf(error),
        h("button", { click: route }, "Try again"),
      ),
    );
  }
}

function signIn() {
  if (document.documentElement.dataset.view === "sign-in") return;
  api.token.clear();
  leaveFor("sign-in");
  byId("offline").hidden = true;
  fill(byId("load"));
  showSignIn(root, route);
}

api.connection.addEventListener("unauthenticated", signIn);
api.connection.addEventListener("offline", () => (byId("offline").hidden = false));
byId("sign-out").addEventListener("click", signIn);
byId("theme").append(icon("theme"));
byId("theme").addEventListener("click", () => {
  browserMemory.set("theme", document.documentElement.dataset.theme === "dark" ? "light" : "dark");
  applyTheme();
});
systemIsDark.addEventListener("change", applyTheme);
addEventListener("hashchange", route);
applyTheme();
route();
