// The job that is being put together. It is a whole request, so whatever a job file says that the
// form does not show is kept. It lasts while the user looks at other views.

import * as api from "./api.js";
import { messageOf } from "./dom.js";

/** @typedef {{kind: "warning" | "error", text: string}} Remark */
/** @typedef {{warnings: string[], notes: string[], file?: File, units?: string}} Findings */

/** @type {[string, string][]} */
export const UNITS = [
  ["", "from the file"],
  ["mm", "millimetres"],
  ["cm", "centimetres"],
  ["m", "metres"],
  ["in", "inches"],
];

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

/**
 * Of a drawing of one part, beside which the file's name goes without saying.
 * @param {Imported} imported @param {File} file @param {string} units @returns {Findings}
 */
function findingsOf({ warnings, notes }, file, units) {
  const shorten = (/** @type {string} */ text) => text.replace(`${file.name}: `, "");
  return { warnings: warnings.map(shorten), notes: notes.map(shorten), file, units };
}

class Draft {
  request = blank();
  /** @type {Remark[]} About files as a whole. */
  remarks = [];
  /** @type {WeakMap<Part, Findings>} What its import said. */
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
    const imported = await api.importParts(files, units);
    const { parts, warnings, notes, rotationsStated, strip, name } = imported;
    if (strip && this.request.parts.length === 0) {
      this.replace({ ...blank(), name, strip, sheets: [], spacing: 0, margin: 0 });
    }
    const stated = new Set(rotationsStated);
    for (const part of parts) {
      if (!stated.has(part.id)) part.rotations = QUARTER_TURNS;
      part.id = freeId(part.id, this.request.parts);
      this.request.parts.push(part);
    }
    if (parts.length === 1 && files.length === 1) {
      this.findings.set(parts[0], findingsOf(imported, files[0], units));
    } else if (parts.length > 0) {
      this.findings.set(parts[0], { warnings: [], notes });
      for (const text of warnings) this.remarks.push({ kind: "warning", text });
    }
  }

  /**
   * Reads a part's drawing again in other units, and keeps its settings.
   * @param {Part} part @param {File} file @param {string} units
   */
  async reread(part, file, units) {
    await this.#attempt([file], async () => {
      const imported = await api.importParts([file], units);
      if (imported.parts.length !== 1) throw new Error("in these units it is not one part");
      const { shape, marks, labels } = imported.parts[0];
      Object.assign(part, { shape, marks, labels });
      this.findings.set(part, findingsOf(imported, file, units));
    });
  }
}

export const draft = new Draft();
