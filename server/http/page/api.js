// The HTTP API, with the token and with reconnection. Addresses are relative, so the page also
// works under a reverse proxy's prefix.

import { browserMemory, newKey, tabMemory } from "./memory.js";

const RETRY_MS = 1000;
const SLOW_POLL_MS = 4000;
const POLL_TIMEOUT_MS = 15_000;
const SILENCE_MS = 35_000; // Three missed heartbeats.

/** Fires "offline" and "unauthenticated". */
export const connection = new EventTarget();

export class ApiError extends Error {
  /**
   * @param {number} status 0 when the server did not answer.
   * @param {string} message @param {Finding[]} questions Those that have stopped a file's reading.
   */
  constructor(status, message, questions = []) {
    super(message);
    this.status = status;
    this.questions = questions;
  }
}

/** @param {unknown} error */
const isPassing = (error) =>
  !(error instanceof ApiError) || [0, 429, 502, 503, 504].includes(error.status);

/** Whether the server has judged the request itself. @param {unknown} error */
export const isRefusal = (error) =>
  error instanceof ApiError && !isPassing(error) && error.status !== 401;

export const token = {
  get: () => tabMemory.get("token") ?? browserMemory.get("token"),
  /** @param {string} value @param {boolean} remember Whether it outlives the tab. */
  set: (value, remember) => (remember ? browserMemory : tabMemory).set("token", value),
  clear: () => [tabMemory, browserMemory].forEach((memory) => memory.set("token", null)),
};

/**
 * @typedef {{method?: string, body?: string | Blob, signal?: AbortSignal, token?: string}} Options
 */

/** Resolves only to a response that is OK. @param {string} path @param {Options} options */
export async function send(path, options = {}) {
  const headers = new Headers(options.body ? { "Content-Type": "application/json" } : {});
  const bearer = options.token ?? token.get();
  if (bearer) headers.set("Authorization", `Bearer ${bearer}`);
  const method = options.method ?? (options.body ? "POST" : "GET");
  let response;
  try {
    response = await fetch(path, { method, headers, body: options.body, signal: options.signal });
  } catch {
    throw new ApiError(0, "The server does not answer.");
  }
  // The style sheet hides what a read-only token may not do.
  const access = response.headers.get("Nestd-Access");
  if (access) document.documentElement.dataset.access = access;
  if (response.ok) return response;
  if (response.status === 401 && !options.token)
    connection.dispatchEvent(new Event("unauthenticated"));
  const body = await response.json().catch(() => null);
  throw new ApiError(
    response.status,
    body?.error?.message ?? `The server answered ${response.status}.`,
    body?.error?.details?.find((/** @type {object} */ detail) => "questions" in detail)?.questions,
  );
}

/** @param {string} path @param {Options} options */
export const json = async (path, options = {}) => (await send(path, options)).json();

/** @param {string} id */
export const jobPath = (id) => `v1/jobs/${encodeURIComponent(id)}`;

/** @returns {Promise<ServerStatus>} */
export const getStatus = () => json("v1/status", { signal: AbortSignal.timeout(POLL_TIMEOUT_MS) });

/** @param {string[][]} query @returns {Promise<JobPage>} */
export const listJobs = (query) =>
  json(`v1/jobs?${new URLSearchParams(query)}`, { signal: AbortSignal.timeout(POLL_TIMEOUT_MS) });

/** @param {string} id @returns {Promise<Job & {request: NestRequest}>} */
export const getJob = async (id) => (await json(`${jobPath(id)}?includeRequest=true`)).job;

/** @param {string} id */
export const cancelJob = (id) => send(`${jobPath(id)}/cancel`, { method: "POST" });

/** @param {string} id */
export const deleteJob = (id) => send(jobPath(id), { method: "DELETE" });

/** @param {string} id @param {string} format @param {Record<string, string>} options */
export const exportJob = async (id, format, options = {}) =>
  (await send(`${jobPath(id)}/export?${new URLSearchParams({ format, ...options })}`)).blob();

/** @param {{files: {name: string, content: string}[]}} response */
function filesIn({ files }) {
  return files.map(({ name, content }) => {
    const text = atob(content);
    const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    return new File([bytes], name);
  });
}

/**
 * @param {object} request An ExportLayoutRequest.
 * @param {(warnings: string[]) => void} warn Hears what the files lack, if anything.
 */
export async function exportLayout(request, warn) {
  /** @type {{files: {name: string, content: string, warnings: string[]}[]}} */
  const response = await json("v1/layouts/export", { body: JSON.stringify(request) });
  const warnings = new Set(response.files.flatMap((file) => file.warnings));
  if (warnings.size > 0) warn([...warnings]);
  return filesIn(response);
}

/**
 * A result without faults comes back with its figures and remnants.
 * @param {NestRequest} request @param {object} result
 * @returns {Promise<{faults: {message: string}[], result?: NestResult}>}
 */
export const checkLayout = (request, result) =>
  json("v1/layouts/check", { body: JSON.stringify({ request, result, includeResult: true }) });

/** @param {Blob} file @returns {Promise<NestRequest>} */
export const parseJobFile = (file) => json("v1/requests/parse", { body: file });

let unanswered = { content: "", requestId: "" };

/**
 * Sending the same job again after a lost answer joins it.
 * @param {NestRequest} request
 * @returns {Promise<Job>}
 */
export async function submitJob(request) {
  const content = JSON.stringify(request);
  if (unanswered.content !== content) unanswered = { content, requestId: `dashboard-${newKey()}` };
  const body = JSON.stringify({ ...request, requestId: unanswered.requestId });
  const { job } = await json("v1/jobs", { body });
  unanswered = { content: "", requestId: "" };
  return job;
}

/** @param {Blob} file @returns {Promise<string>} */
export function base64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(file.size ? (String(reader.result).split(",").at(-1) ?? "") : "");
    reader.onerror = () => reject(new ApiError(400, "A file cannot be read. Drop it again."));
    reader.readAsDataURL(file);
  });
}

/** @typedef {{name: string, content: Blob, incidental: boolean}} Upload */

/** @param {Upload[]} files @param {object} rest The other fields of an ImportPartsRequest. */
async function upload(files, rest) {
  const encoded = files.map(async ({ name, content, incidental }) => ({
    name,
    incidental,
    content: await base64(content),
  }));
  const body = JSON.stringify({ files: await Promise.all(encoded), ...rest });
  return json("v1/parts/import", { body });
}

/** @param {Upload[]} files @param {object} rest @returns {Promise<Imported>} */
export const importParts = (files, rest = {}) => upload(files, rest);

/** Its files, whose names start with the archive's. @param {Upload} archive */
export const unpack = async (archive) => filesIn(await upload([archive], { unpack: true }));

/** Waits a moment, and then until the tab can be seen. */
async function pause() {
  await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  while (document.hidden) {
    await new Promise((resolve) =>
      document.addEventListener("visibilitychange", resolve, { once: true }),
    );
  }
}

/**
 * Runs `step` every second until it returns true or `signal` aborts. It rides out an absent server,
 * and rejects on an error that trying again cannot mend.
 * @param {() => Promise<boolean | void>} step @param {AbortSignal} signal
 */
export async function repeat(step, signal) {
  while (!signal.aborted) {
    try {
      if (await step()) return;
    } catch (error) {
      if (signal.aborted) return;
      if (!isPassing(error)) throw error;
      if (error instanceof ApiError && error.status !== 429)
        connection.dispatchEvent(new Event("offline"));
    }
    await pause();
  }
}

/**
 * As `repeat`, for what changes only now and then.
 * @param {() => Promise<unknown>} step @param {AbortSignal} signal
 */
export function repeatSlowly(step, signal) {
  let next = 0;
  return repeat(async () => {
    if (performance.now() < next) return;
    await step();
    next = performance.now() + SLOW_POLL_MS;
  }, signal);
}

/**
 * Reads a job's events until the stream ends or drops. EventSource cannot send a token.
 * @param {string} id @param {(job: Job) => void} update @param {AbortSignal} signal
 */
export async function readEvents(id, update, signal) {
  const stream = new AbortController();
  const leave = () => stream.abort();
  signal.addEventListener("abort", leave, { signal: stream.signal });
  // A browser has only six connections to a server, so a hidden tab gives its own back.
  document.addEventListener("visibilitychange", leave, { signal: stream.signal });
  let watchdog = setTimeout(leave, SILENCE_MS);
  try {
    const response = await send(`${jobPath(id)}/events?includeLayouts=true`, {
      signal: stream.signal,
    });
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = "";
    for (let piece; (piece = await reader?.read())?.value;) {
      clearTimeout(watchdog);
      watchdog = setTimeout(leave, SILENCE_MS);
      const lines = piece.value.split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? "";
      for (const line of lines.filter((text) => text.startsWith("data: "))) {
        const { job } = JSON.parse(line.slice("data: ".length));
        if (job) update(job);
      }
    }
  } finally {
    clearTimeout(watchdog);
    leave();
  }
}
