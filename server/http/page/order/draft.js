// The order that this tab is putting together. Every change goes through here, so that it is saved,
// and so that the job is never started from files that have not been read as they now are.

import * as api from "../api.js";
import { messageOf } from "../dom.js";
import * as format from "../format.js";
import { tabMemory } from "../memory.js";
import { getRemainder } from "../stock/stock_api.js";
import { takeBackOutgrown } from "./answers.js";
import { addFiles, removeFiles, sourceOf, unpacked } from "./files.js";
import { isInJob } from "./lines.js";
import { rootOf } from "./names.js";
import {
  blankOrder,
  hasParts,
  isWorthKeeping,
  jobOf,
  orderOfJob,
  rushOrderFor,
  signatureOf,
  titleOf,
  withRushOrder,
} from "./orders.js";
import { adopt, adoptRefusal, readFiles } from "./reading.js";
import { answerAsReleased, orderOfReleased } from "./released.js";
import * as shelf from "./shelf.js";
import { forgetRemnants, joinRemnants } from "./stock.js";

/** @typedef {{name: string, file: File}} NamedFile Its name has its folders. */

const MOST_CHANGES = 10;
const RETRY_MS = 1000;

/** @param {string[]} names */
function listed(names) {
  const [first, ...others] = new Set(names.map(rootOf));
  return others.length > 0 ? `${first} and ${others.length} more` : first;
}

/** @param {File} file @returns {Promise<NestRequest>} */
async function readJobFile(file) {
  const isInstance = /\.xml$/i.test(file.name) || (await file.text()).includes('"strip_height"');
  if (!isInstance) return api.parseJobFile(file);
  const { name, parts, strip } = await api.importParts([await sourceOf(file.name, file)]);
  const options = { timeLimit: "30s" };
  return { name, parts, strip, sheets: [], materials: [], spacing: 0, margin: 0, options };
}

/** Fires "change" when a view must be drawn again, and "status" when only the totals must. */
class Draft extends EventTarget {
  order = blankOrder();
  /** About how the order was opened. It is shown until the next drop. */
  warning = "";
  /** The browser has refused to keep the order as it now is. */
  isUnsaved = false;
  isServerAway = false;
  /** @type {Promise<void> | undefined} */ #opened;
  #work = Promise.resolve();
  #drops = Promise.resolve();
  #dropsUnderWay = 0;
  /** It counts the changes of files and answers, so that a late reading is not taken for theirs. */
  #revision = 0;

  /** Finds this tab's order. Call it before anything else. */
  open() {
    return (this.#opened ??= this.#open());
  }

  get isReading() {
    return this.#dropsUnderWay > 0 || this.order.isStale || this.order.inbox.length > 0;
  }

  /** Call it after a change that its own control shows already. */
  async save() {
    const { order } = this;
    const isKept = isWorthKeeping(order);
    const saving = shelf.saveOrder(isKept ? order : null, titleOf(order));
    this.dispatchEvent(new Event("status"));
    const isUnsaved = await saving.then(
      () => false,
      () => isKept,
    );
    if (isUnsaved === this.isUnsaved) return;
    this.isUnsaved = isUnsaved;
    tabMemory.set("unsaved", isUnsaved ? "yes" : null);
    this.dispatchEvent(new Event("status"));
  }

  /** Call it after any other change that needs no new reading. */
  changed() {
    this.dispatchEvent(new Event("change"));
    return this.save();
  }

  /** Changes the files or the answers, and reads the files again. @param {(order: Order) => void} change */
  revise(change) {
    change(this.order);
    this.#markStale();
    this.changed();
    return this.settle();
  }

  /** As `revise`, but it takes back answers that the server refuses. @param {(order: Order) => void} change */
  async answer(change) {
    const { order } = this;
    const { answers, reading } = order;
    await this.revise(change);
    const { refusal } = order.reading;
    if (!refusal || reading.refusal || order !== this.order) return;
    await this.revise(() => (order.answers = answers));
    throw new Error(refusal);
  }

  /**
   * Changes lines as the user has asked. Undoing an earlier drop must not undo this too, so the
   * lines are changed in the history as well.
   * @param {string[]} keys @param {(line: Line) => void} change
   */
  changeLines(keys, change) {
    const meant = new Set(keys);
    for (const { lines } of this.#versions())
      lines.filter(({ key }) => meant.has(key)).forEach(change);
  }

  /** @param {Line} line */
  addLine(line) {
    for (const { lines } of this.#versions()) lines.push({ ...line });
  }

  /** A job file comes first, since it replaces the order. @param {Promise<NamedFile[]> | NamedFile[]} coming */
  async drop(coming) {
    this.#dropsUnderWay++;
    this.dispatchEvent(new Event("status"));
    await (this.#drops = this.#drops.then(async () => {
      this.warning = "";
      await Promise.resolve(coming)
        .then((files) => this.#receive(files))
        .catch((error) => this.#refuse("The files", error));
      this.#dropsUnderWay--;
      this.changed();
    }));
    await this.settle();
  }

  /** @param {string} place A file or a folder. */
  removeFiles(place) {
    this.#beginChange(`Removed ${place}`);
    return this.revise((order) => removeFiles(order, place));
  }

  /** Takes back the latest drop or removal of a file. */
  undo() {
    return this.revise((order) => {
      if (!order.inbox.pop()) Object.assign(order, order.history.pop()?.before);
    });
  }

  /** Reads whatever has not been read. While the server is away, it goes on trying. */
  settle() {
    return (this.#work = this.#work.then(async () => {
      while (this.order.isStale || this.order.inbox.length > 0) {
        try {
          await (this.order.isStale ? this.#read() : this.#takeDrop());
          this.isServerAway = false;
          this.changed();
        } catch (error) {
          if (!(error instanceof api.ApiError)) return reportError(error);
          if (error.status === 401) return;
          this.isServerAway = true;
          this.dispatchEvent(new Event("status"));
          await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
        }
      }
    }));
  }

  /** Without an order, it starts over. @param {Order} order */
  async replace(order = blankOrder()) {
    await this.open();
    this.#show(order);
    await this.changed();
  }

  /** Asks, if there is an order to lose. @param {string} other */
  async mayReplace(other) {
    await this.open();
    const parts = format.count(this.order.lines.filter(isInJob).length, "part");
    return !hasParts(this.order) || confirm(`Replace the new job's ${parts} with ${other}?`);
  }

  async loadExample() {
    if (!(await this.mayReplace("the example"))) return false;
    const request = await api.parseJobFile(await (await api.send("automotive.json")).blob());
    await this.replace(orderOfJob(request));
    return true;
  }

  /** With its files, edits and answers, if it was started in this browser. @param {NestRequest} request */
  async loadCopy(request) {
    if (!(await this.mayReplace("a copy of this job"))) return false;
    const started = await shelf.findStarted(signatureOf(request)).catch(() => undefined);
    const afresh = {
      ...request,
      warmStart: undefined,
      pins: undefined,
      continues: undefined,
      keepRemnantIds: false,
    };
    await this.replace(orderOfJob(structuredClone(afresh), started));
    return true;
  }

  /** @param {Job} job @param {NestRequest} request */
  async beginRushOrder(job, request) {
    if (!(await this.mayReplace("a rush order"))) return false;
    await this.replace(rushOrderFor(job, structuredClone(request)));
    return true;
  }

  /** Shows another of this browser's orders, and leaves the present one among them. @param {string} id */
  async switchTo(id) {
    if (this.isUnsaved && !(await this.mayReplace("the other order"))) return;
    this.#show((await shelf.takeOrder(id)) ?? blankOrder());
    await this.changed();
    this.settle();
  }

  async start() {
    const { order } = this;
    const request = jobOf(order);
    const started = structuredClone({ ...order, history: [] });
    // More sheets may have been cut since the rush order was begun.
    const remainder = order.rushFor && (await getRemainder(order.rushFor.jobId));
    const job = await api.submitJob(remainder ? withRushOrder(remainder, request) : request);
    if (!remainder) {
      forgetRemnants(order.kind === "sheets" ? order.setup.sheets : []);
      // Without its files, a copy of the job still has its parts.
      await shelf.keepStarted(signatureOf(request), started).catch(() => {});
    }
    await this.replace();
    return job;
  }

  async #open() {
    await shelf.shelveReleasedDraft(orderOfReleased).catch(() => {});
    this.#show((await shelf.takeOwnOrder().catch(() => undefined)) ?? blankOrder());
    if (tabMemory.get("unsaved")) {
      this.warning = "This browser could not keep the latest changes of the order. Check it again.";
      tabMemory.set("unsaved", null);
    }
    shelf.watchHold(() => this.changed());
    addEventListener("beforeunload", (event) => this.isUnsaved && event.preventDefault());
  }

  /** @param {Order} order */
  #show(order) {
    this.order = order;
    this.warning = "";
    this.#revision++;
    joinRemnants(order);
  }

  #markStale() {
    this.order.isStale = true;
    this.#revision++;
  }

  /** @returns {Contents[]} */
  #versions() {
    return [this.order, ...this.order.history.map(({ before }) => before)];
  }

  /** @param {string} title */
  #beginChange(title) {
    const { files, arrivals, lines, reading, history } = this.order;
    const before = { files, arrivals, reading, lines: lines.map((line) => ({ ...line })) };
    this.order.history = [...history, { title, before, isReviewed: false }].slice(-MOST_CHANGES);
  }

  /** @param {string} name @param {unknown} error */
  #refuse(name, error) {
    const text = messageOf(error).replace(`${name}: `, "");
    this.order.unread = [...this.order.unread, { name, text }];
  }

  /** @param {NamedFile[]} dropped */
  async #receive(dropped) {
    const names = new Set(dropped.map(({ name }) => name));
    this.order.unread = this.order.unread.filter(({ name }) => !names.has(name));
    const jobFiles = dropped.filter(({ name }) => /^[^/]*\.(json|xml)$/i.test(name));
    const [jobFile, ...spare] = jobFiles;
    if (jobFile) await this.#loadJobFile(jobFile.file).catch((e) => this.#refuse(jobFile.name, e));
    for (const { name } of spare) this.#refuse(name, "not read, because a job has one job file");
    /** @type {Map<string, Source>} */
    const files = new Map();
    const others = dropped.filter((each) => !jobFiles.includes(each));
    const copies = await Promise.allSettled(others.map(({ name, file }) => sourceOf(name, file)));
    copies.forEach((copy, index) => {
      const { name } = others[index];
      if (copy.status === "rejected") this.#refuse(name, copy.reason);
      else if (files.has(name)) this.#refuse(name, "two files have this name; drop their folders");
      else files.set(name, copy.value);
    });
    if (files.size > 0)
      this.order.inbox.push({
        title: `Dropped ${listed([...files.keys()])}`,
        files: [...files.values()],
      });
  }

  /** @param {File} file */
  async #loadJobFile(file) {
    const request = await readJobFile(file);
    if (!(await this.mayReplace(file.name))) return;
    await this.replace(orderOfJob(request));
    const text = `${file.name}: its requestId is not used; the dashboard always starts a new job`;
    if (request.requestId) this.warning = text;
  }

  async #takeDrop() {
    const { order } = this;
    const [drop] = order.inbox;
    /** @type {Source[][]} */
    const files = [];
    for (const file of drop.files) {
      try {
        files.push(await unpacked(file));
      } catch (error) {
        if (!api.isRefusal(error)) throw error;
        this.#refuse(file.name, error);
      }
    }
    if (order !== this.order || order.inbox[0] !== drop) return;
    order.inbox.shift();
    if (files.length === 0) return;
    if (!drop.released) this.#beginChange(drop.title);
    addFiles(order, files.flat());
    if (drop.released) answerAsReleased(order, drop.released);
    this.#markStale();
  }

  async #read() {
    const { order } = this;
    const revision = this.#revision;
    try {
      const imported = await readFiles(order);
      if (revision !== this.#revision || takeBackOutgrown(order, imported?.findings ?? [])) return;
      adopt(order, imported);
    } catch (error) {
      if (!api.isRefusal(error)) throw error;
      if (revision !== this.#revision) return;
      adoptRefusal(order, messageOf(error));
    }
    order.isStale = false;
  }
}

export const draft = new Draft();
