// The dialog in which a machine is described: by hand, from a machine file or from a list.

import {
  actionButton,
  button,
  checkbox,
  download,
  field,
  fill,
  h,
  icon,
  iconButton,
  messageOf,
  notice,
  numberInput,
  openDialog,
  select,
  textInput,
} from "../dom.js";
import { numbersOf } from "../new_job/stock_form.js";
import { unitName } from "../order/units.js";
import {
  DIALECTS,
  KINDS,
  dialectOf,
  fileOf,
  forgetMachine,
  readMachine,
  saveMachine,
  savedMachines,
} from "./machines.js";

/** @typedef {import("../dom.js").Child} Child */

/** @type {[keyof CutSettings, string][]} */
const SETTINGS = [
  ["kerf", "Kerf"],
  ["leadIn", "Lead-in"],
  ["leadOut", "Lead-out"],
  ["feed", "Feed a minute"],
  ["pierceSeconds", "Pierce seconds"],
  ["spacing", "Least spacing"],
  ["margin", "Least margin"],
  ["power", "Power, as S"],
];
const UNITS = ["mm", "cm", "m", "in", "ft"];

/** @param {string} title @param {Child[]} children */
const section = (title, ...children) =>
  h("section", { class: "card stack" }, h("h2", {}, title), ...children);
const fields = (/** @type {Child[]} */ ...children) => h("div", { class: "fields" }, ...children);

/** Makes the fields, which change the machine in place. */
class MachineFields {
  #machine;
  #number;

  /** @param {Machine} machine */
  constructor(machine) {
    this.#machine = machine;
    this.#number = numbersOf(machine, "machine-", () => {});
  }

  get sections() {
    return [this.#identity(), this.#cutting(), this.#table(), this.#extras(), this.#prices()];
  }

  /** @param {string} label @param {"kind" | "unit" | "dialect"} name @param {[string, string][]} options @param {string} chosen */
  #choice(label, name, options, chosen = this.#machine[name] ?? "") {
    this.#machine[name] = chosen; // What is saved must be what is shown.
    const choice = select(options, chosen, { name: `machine-${name}` });
    choice.addEventListener("change", () => (this.#machine[name] = choice.value));
    return field(label, choice);
  }

  /** @param {string} label @param {"example" | "commonCuts" | "marking" | "cropCuts"} name */
  #flag(label, name) {
    const change = (/** @type {boolean} */ checked) => (this.#machine[name] = checked);
    const box = checkbox(Boolean(this.#machine[name]), change, { name: `machine-${name}` });
    return h("label", { class: "check" }, box, label);
  }

  /** @param {string} label @param {"markup" | "smallHoleFeedShare"} name @param {string} placeholder */
  #percent(label, name, placeholder) {
    const shown = Number((100 * (this.#machine[name] ?? 0)).toPrecision(12)) || undefined;
    const change = (/** @type {number} */ value) => (this.#machine[name] = value / 100);
    return field(label, numberInput(shown, change, { name: `machine-${name}`, placeholder }));
  }

  #identity() {
    const machine = this.#machine;
    const template = h(
      "textarea",
      { name: "machine-programTemplate", rows: 10, spellcheck: "false" },
      machine.programTemplate,
    );
    template.addEventListener("input", () => (machine.programTemplate = template.value));
    const rename = (/** @type {string} */ name) => (machine.name = name);
    return section(
      "The machine",
      fields(
        field("Name", textInput(machine.name, rename, { name: "machine-name", required: true })),
        this.#choice("Kind", "kind", KINDS),
        this.#choice("Controller", "dialect", DIALECTS, dialectOf(machine)),
        this.#choice(
          "Its figures are in",
          "unit",
          UNITS.map((unit) => [unit, unitName(unit) ?? unit]),
        ),
      ),
      machine.example && this.#flag("The figures are an example, and programs say so", "example"),
      h(
        "details",
        { open: Boolean(machine.programTemplate) },
        h("summary", {}, "A template for another controller"),
        field("Template", template),
      ),
    );
  }

  #cutting() {
    return section(
      "Cutting, where the table has nothing else",
      fields(...SETTINGS.map(([name, label]) => this.#number(label, name))),
      this.#flag("Common cuts: straight edges may stand one kerf apart", "commonCuts"),
    );
  }

  #table() {
    const { table } = this.#machine;
    const body = h("tbody");
    const rowOf = (/** @type {MachineRow} */ row) => {
      /** @param {"thickness" | keyof CutSettings} name @param {string} label */
      const number = (name, label) =>
        numberInput(row[name] || undefined, (value) => (row[name] = value), {
          name: `row-${name}`,
          "aria-label": label,
          placeholder: name === "thickness" && "any",
        });
      const remove = () => {
        table.splice(table.indexOf(row), 1);
        element.remove();
        add.focus();
      };
      const cells = [
        textInput(row.material, (text) => (row.material = text), {
          name: "row-material",
          "aria-label": "Material",
          placeholder: "any",
        }),
        number("thickness", "Thickness"),
        ...SETTINGS.map(([name, label]) => number(name, label)),
        iconButton("close", "Remove this row", remove),
      ];
      const element = h("tr", {}, ...cells.map((cell) => h("td", {}, cell)));
      return element;
    };
    const addRow = () => {
      const row = { material: table.at(-1)?.material ?? "", thickness: 0 };
      table.push(row);
      body.appendChild(rowOf(row)).querySelector("input")?.focus();
    };
    const add = button({ id: "add-row", class: "small" }, addRow, icon("plus"), "Add a row");
    fill(body, ...table.map(rowOf));
    const headings = ["Material", "Thickness", ...SETTINGS.map(([, label]) => label)];
    const head = h("tr", {}, ...headings.map((heading) => h("th", { scope: "col" }, heading)));
    return section(
      "By material and thickness",
      h("div", { class: "rows" }, h("table", {}, h("thead", {}, head), body)),
      h("div", { class: "actions" }, add),
    );
  }

  #extras() {
    const number = this.#number;
    const tab = numbersOf((this.#machine.tabs ??= {}), "machine-tabs-", () => {});
    return section(
      "Tabs, marks, scrap and travel",
      fields(
        tab("Tab width", "width", { placeholder: "no tabs" }),
        tab("Outline for each tab", "spacing", { placeholder: "one a part" }),
        tab("Largest part with tabs", "maxPartSize", { placeholder: "any" }),
        number("Divide the skeleton every", "skeletonSpacing", { placeholder: "not at all" }),
        number("Marking feed", "markFeed", { placeholder: "as cutting" }),
        number("Marking power", "markPower"),
        number("Slow down in holes under", "smallHoleSize", { placeholder: "by its kind" }),
        this.#percent("Feed in those holes, %", "smallHoleFeedShare", "60"),
        number("Travel feed", "travelFeed", { placeholder: "as cutting" }),
        number("Lift over free pieces", "liftHeight", { placeholder: "none" }),
        number("Seconds for a lift", "liftSeconds"),
      ),
      h(
        "div",
        {},
        this.#flag("Trace the parts' marks", "marking"),
        this.#flag("Cut the remnants off", "cropCuts"),
      ),
    );
  }

  #prices() {
    return section(
      "Prices",
      fields(
        this.#number("Rate an hour", "ratePerHour"),
        this.#number("Set-up of a job", "setupCost"),
        this.#number("Handling a sheet", "sheetHandlingCost"),
        this.#percent("Markup, %", "markup", "0"),
      ),
    );
  }
}

/**
 * @param {Machine} given It must state its unit.
 * @param {(machine: Machine | undefined) => void} done Hears of the saved machine, or that it is gone.
 */
export function openMachineEditor(given, done) {
  let machine = structuredClone(given);
  const form = h("div", { id: "machine-form", class: "stack" });
  const refusal = h("div", { id: "machine-refusal", class: "notices", role: "alert" });
  const show = () => fill(form, ...new MachineFields(machine).sections);
  show();
  let kept = JSON.stringify(machine);
  const isSaved = (/** @type {string} */ name) => savedMachines().some((m) => m.name === name);

  /** Says what is wrong where it stays in sight. @param {() => Promise<void>} action */
  const attempt = async (action) => {
    fill(refusal);
    await action().catch((error) => fill(refusal, notice("error", messageOf(error))));
  };
  const checked = async () => {
    const invalid = form.querySelector("input:invalid");
    if (invalid instanceof HTMLInputElement && !invalid.reportValidity()) {
      const name = invalid.ariaLabel ?? invalid.labels?.[0].textContent;
      throw new Error(`${name}: ${invalid.validationMessage}`);
    }
    return readMachine([fileOf(machine)]);
  };
  const save = async () => {
    const sound = await checked();
    const takesAnother = sound.name !== given.name && isSaved(sound.name);
    if (takesAnother && !confirm(`Replace the saved machine "${sound.name}"?`)) return;
    saveMachine(sound);
    dialog.close();
    done(sound);
  };
  const remove = () => {
    if (!confirm(`Forget the machine "${given.name}"?`)) return;
    forgetMachine(given.name);
    dialog.close();
    done(undefined);
  };
  const saveAsFile = async () => {
    download(fileOf(await checked()), `${machine.name}.json`);
    kept = JSON.stringify(machine);
  };
  // A list alone is the table of the machine that is being edited.
  const load = async (/** @type {File[]} */ files) => {
    const hasMachine = files.some(({ name }) => /\.json$/i.test(name));
    const read = await readMachine(
      hasMachine ? files : [fileOf({ ...machine, table: [] }), ...files],
    );
    machine = { ...read, name: read.name || files[0].name.replace(/\.\w+$/, "") };
    show();
  };
  const picker = h("input", {
    id: "machine-files",
    type: "file",
    multiple: true,
    accept: ".json,.csv,.tsv,.txt,.xlsx,.ods",
    hidden: true,
  });
  picker.addEventListener("change", async () => {
    const files = [...(picker.files ?? [])];
    if (files.length > 0) await attempt(() => load(files));
    picker.value = "";
  });

  const dialog = openDialog(
    "Machine",
    [
      isSaved(given.name) && button({ id: "forget-machine", class: "quiet" }, remove, "Forget"),
      button({}, () => picker.click(), icon("upload"), "Load a file or list"),
      actionButton({ id: "download-machine" }, () => attempt(saveAsFile), icon("download"), "File"),
      actionButton({ id: "save-machine", class: "primary" }, () => attempt(save), "Save"),
    ],
    picker,
    refusal,
    form,
  );
  dialog.classList.add("machine");
  dialog.addEventListener("cancel", (event) => {
    if (JSON.stringify(machine) !== kept && !confirm("Give up these changes?"))
      event.preventDefault();
  });
}
