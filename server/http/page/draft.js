// The job that is being put together. It is a whole request, so whatever a job file says that the
// form does not show is kept. It lasts while the user looks at other views.

import * as api from "./api.js";
import { messageOf } from "./dom.js";

/** @typedef {{kind: "warning" | "error", text: string}} Remark */

const QUARTER_TURNS = [0, 90, 180, 270];
const LARGEST_FILE = 2 ** 28; // A browser's strings end soon after.

/** @param {string} id @returns {Sheet} */
export const newSheet = (id) => ({
  id,
  length: 3000,
  width: 1500,
  quantity: 0,
  cost: 0,
  fixed: [],
});

/**
 * `id`, or the first of "id-2", "id-3" and so on that is free.
 * @param {string} id
 * @param {{id: string}[]} taken
 */
export function freeId(id, taken) {
  const ids = new Set(taken.map((item) => item.id));
  let free = id;
  for (let n = 2; ids.has(free); n++) free = `${id}-${n}`;
  return free;
}

/** @returns {NestRequest} */
const blank = () => ({
  name: "",
  parts: [],
  sheets: [newSheet("sheet")],
  spacing: 4,
  margin: 10,
  options: { timeLimit: "30s" },
});

/** @param {File} file @param {string} ending */
const hasEnding = (file, ending) => file.name.toLowerCase().endsWith(ending);

class Draft {
  request = blank();
  /** @type {Remark[]} About files as a whole. */
  remarks = [];
  /** @type {WeakMap<Part, {warnings: string[], notes: string[]}>} What its import said. */
  findings = new WeakMap();

  /** @param {NestRequest} request */
  replace(request = blank()) {
    this.request = { ...request, requestId: undefined };
    if (!request.strip && request.sheets.length === 0) this.request.sheets = blank().sheets;
    this.remarks = [];
  }

  async loadExample() {
    this.replace(await api.parseJobFile(await (await api.send("automotive.json")).blob()));
  }

  /**
   * Reads each file by itself, so that a bad one holds up no other; an order list goes together
   * with its drawings. A job file comes first, since it replaces the draft.
   * @param {File[]} files @param {string} units
   */
  async add(files, units) {
    const [jobFile, ...moreJobFiles] = files.filter((file) => hasEnding(file, ".json"));
    const others = files.filter((file) => !hasEnding(file, ".json"));
    this.remarks = this.remarks.filter(({ kind }) => kind !== "error");
    if (jobFile) await this.#attempt([jobFile], () => this.#addJobFile(jobFile));
    for (const { name } of moreJobFiles) {
      this.remarks.push({
        kind: "error",
        text: `${name}: not read, because a job has one job file`,
      });
    }
    const groups = others.some((file) => hasEnding(file, ".csv"))
      ? [others]
      : others.map((file) => [file]);
    for (const group of groups) await this.#attempt(group, () => this.#addDrawings(group, units));
  }

  /** @param {File[]} files @param {() => Promise<void>} read */
  async #attempt(files, read) {
    try {
      if (files.some(({ size }) => size > LARGEST_FILE)) throw new Error("too large to send");
      await read();
    } catch (error) {
      const text = messageOf(error);
      const names = files.map(({ name }) => name);
      const isNamed = names.some((name) => text.startsWith(name));
      this.remarks.push({ kind: "error", text: isNamed ? text : `${names.join(", ")}: ${text}` });
    }
  }

  /** @param {File} file */
  async #addJobFile(file) {
    if ((await file.text()).includes('"strip_height"')) return this.#addDrawings([file], "");
    const request = await api.parseJobFile(file);
    const dropped = this.request.parts.length;
    this.replace(request);
    const warn = (/** @type {string} */ text) =>
      this.remarks.push({ kind: "warning", text: `${file.name}: ${text}` });
    if (dropped > 0) warn("this job file replaced the parts and settings that were here");
    if (request.requestId) warn("its requestId is not used; the dashboard always starts a new job");
  }

  /** @param {File[]} files @param {string} units */
  async #addDrawings(files, units) {
    const { parts, warnings, notes, rotationsStated, strip, name } = await api.importParts(
      files,
      units,
    );
    if (strip && this.request.parts.length === 0) {
      this.replace({ ...blank(), name, strip, sheets: [], spacing: 0, margin: 0 });
    }
    const stated = new Set(rotationsStated);
    for (const part of parts) {
      if (!stated.has(part.id)) part.rotations = QUARTER_TURNS;
      part.id = freeId(part.id, this.request.parts);
      this.request.parts.push(part);
    }
    // What is said of several parts at once stands above them all.
    const isLone = parts.length === 1;
    if (parts[0]) this.findings.set(parts[0], { warnings: isLone ? warnings : [], notes });
    if (!isLone) for (const text of warnings) this.remarks.push({ kind: "warning", text });
  }
}

export const draft = new Draft();
