// The routes of the stock, and of a job's way from planned to cut.

import { jobPath, json, send } from "../api.js";

const LIST_TIMEOUT_MS = 15_000;

/** @param {string} path @param {Record<string, string>} query Empty values are left out. */
function get(path, query) {
  const given = Object.entries(query).filter(([, value]) => value);
  return json(`${path}?${new URLSearchParams(given)}`, {
    signal: AbortSignal.timeout(LIST_TIMEOUT_MS),
  });
}

/** @param {string} path @param {object} request */
const post = (path, request = {}) => json(path, { body: JSON.stringify(request) });

/** @param {Record<string, string>} query @returns {Promise<StockPage>} */
export const listStock = (query) => get("v1/stock", query);

export const hasStock = async () => (await listStock({ pageSize: "1" })).totalSize > 0;

/** @param {object} request A PutStockRequest. @returns {Promise<PutSummary>} */
export const putStock = (request) => post("v1/stock", request);

/** @param {Record<string, string>} query @returns {Promise<{changes: StockChange[], nextPageToken: string}>} */
export const listHistory = (query) => get("v1/stock/history", query);

export const exportStock = async () => (await send("v1/stock/export")).blob();

/** @param {string} id @returns {Promise<CutProgress>} */
export const getProgress = async (id) => (await get(`${jobPath(id)}/progress`, {})).progress;

/**
 * @param {string} id @param {"reserve" | "release" | "reports" | "take-back"} step
 * @param {object} [request] @returns {Promise<CutProgress>}
 */
export const advance = async (id, step, request) =>
  (await post(`${jobPath(id)}/${step}`, request)).progress;

/** @param {string} id @returns {Promise<NestRequest>} */
export const getRemainder = async (id) => (await get(`${jobPath(id)}/remainder`, {})).request;

/** @param {string} id @param {object} request A SubmitRemainderRequest. @returns {Promise<Job>} */
export const submitRemainder = async (id, request) =>
  (await post(`${jobPath(id)}/remainder`, request)).job;
