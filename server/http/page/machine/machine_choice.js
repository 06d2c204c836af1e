// The order's machine: choosing it, and what it means for the order's materials.

import { button, checkbox, field, fill, h, messageOf, notice, select, setText } from "../dom.js";
import * as format from "../format.js";
import { draft } from "../order/draft.js";
import { USUAL_GAPS, keepSetting } from "../order/stock.js";
import { inUnit } from "../order/units.js";
import { openMachineEditor } from "./machine_editor.js";
import { KINDS, blankMachine, exampleMachine, nameOf, savedMachines } from "./machines.js";
import { gapsFor, gradesOf } from "./settings.js";

const MOST_GRADES_NAMED = 6;

/**
 * A job's spacing and margin hold where they are larger than the machine's. So the page's own
 * defaults make way for a machine that has some, and come back when it goes.
 * @param {Machine | undefined} machine
 */
function choose(machine) {
  const { order } = draft;
  const before = order.setup.machine;
  const usual = inUnit(USUAL_GAPS, order.setup.unit);
  order.setup = { ...order.setup, machine };
  keepSetting(order, "machine");
  for (const name of /** @type {const} */ (["spacing", "margin"])) {
    const gives = (/** @type {Machine | undefined} */ of) =>
      Boolean(of && (of[name] || (of.table.length > 0 && of.table.every((row) => row[name]))));
    if (gives(machine) === gives(before)) continue;
    if (order.setup[name] !== (gives(machine) ? usual[name] : 0)) continue;
    order.setup[name] = gives(machine) ? 0 : usual[name];
    keepSetting(order, name);
  }
  draft.changed();
}

export class MachineChoice {
  element = h("div", { id: "machine", class: "machine-choice" });
  #gaps = h("p", { id: "machine-gaps" });
  #trouble = h("div", { class: "notices", role: "alert" });

  show() {
    const { machine, unit } = draft.order.setup;
    const others = savedMachines().filter(({ name }) => name !== machine?.name);
    /** @type {[string, () => unknown][]} */
    const choices = [["None: layouts only", () => choose(undefined)]];
    if (machine) choices.push([nameOf(machine), () => {}]);
    for (const other of others) choices.push([other.name, () => choose(other)]);
    for (const [, kind] of KINDS) {
      const load = async () => choose(await exampleMachine(kind.toLowerCase()));
      choices.push([`Start from an example: ${kind.toLowerCase()}`, load]);
    }
    choices.push(["A new one, or from a file…", () => openMachineEditor(blankMachine(), choose)]);
    const chosen = machine ? "1" : "0";
    const choice = select(
      choices.map(([label], index) => [String(index), label]),
      chosen,
      { name: "machine" },
    );
    choice.addEventListener("change", async () => {
      const [, action] = choices[Number(choice.value)];
      choice.value = chosen;
      try {
        await action();
      } catch (error) {
        fill(this.#trouble, notice("error", messageOf(error)));
      }
    });
    const edit = () =>
      machine && openMachineEditor({ ...machine, unit: machine.unit || unit || "mm" }, choose);
    const share = (/** @type {boolean} */ commonCuts) =>
      machine && choose({ ...machine, commonCuts });
    fill(this.#trouble);
    fill(
      this.element,
      h(
        "div",
        { class: "chooser" },
        field("Machine", choice),
        machine && button({ id: "edit-machine" }, edit, "Edit"),
      ),
      this.#trouble,
      machine &&
        h(
          "label",
          { class: "check" },
          checkbox(Boolean(machine.commonCuts), share, { name: "commonCuts" }),
          "Common cuts",
        ),
      machine && this.#gaps,
    );
  }

  /** @param {Part[]} parts */
  followParts(parts) {
    const { setup } = draft.order;
    const lines = gradesOf(parts).map((grade) => {
      const { kerf, spacing, margin } = gapsFor(setup, grade);
      const name = format.grade(grade, setup.unit);
      const gaps = kerf
        ? `kerf ${format.length(kerf)}, spacing ${format.length(spacing)}, margin ${format.length(margin)}`
        : "the machine has no kerf for it";
      return { kerf, text: `${name || "Parts of no material"}: ${gaps}` };
    });
    lines.sort((a, b) => Number(a.kerf > 0) - Number(b.kerf > 0));
    const rest = lines.splice(MOST_GRADES_NAMED).length;
    setText(
      this.#gaps,
      [...lines.map(({ text }) => text), ...(rest ? [`and ${rest} more`] : [])].join("\n"),
    );
    this.#gaps.classList.toggle("short", lines[0]?.kerf === 0);
  }
}
