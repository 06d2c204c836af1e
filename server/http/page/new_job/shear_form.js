// The fields of an order for a shear or a saw.

import { checkbox, fill, h } from "../dom.js";
import { numbersOf } from "./stock_form.js";

/** @param {Setup} setup @param {() => void} changed Called when the setup's guillotine has changed. */
export function shearFields(setup, changed) {
  const guillotine = setup.guillotine ?? {};
  const trims = guillotine.trims ?? { left: 0, right: 0, bottom: 0, top: 0 };
  const number = numbersOf(guillotine, "shear-", changed);
  const trim = numbersOf(trims, "trim-", () => {
    guillotine.trims = trims;
    changed();
  });
  const fields = h("div", { class: "stack" });
  const show = () => {
    fields.hidden = !setup.guillotine;
    if (fields.hidden) return fill(fields);
    fill(
      fields,
      h("p", {}, "The spacing is the width of the blade, so give 0 for a shear."),
      h(
        "div",
        { class: "pair" },
        number("Most stages", "stages", { step: 1, placeholder: "any" }),
        number("Longest cut", "maxCutLength", { placeholder: "any" }),
      ),
      h("div", { class: "pair" }, trim("Left trim", "left"), trim("Right trim", "right")),
      h("div", { class: "pair" }, trim("Bottom trim", "bottom"), trim("Top trim", "top")),
    );
  };
  const choose = (/** @type {boolean} */ isSheared) => {
    setup.guillotine = isSheared ? guillotine : undefined;
    show();
    changed();
  };
  show();
  const choice = checkbox(Boolean(setup.guillotine), choose, { name: "guillotine" });
  return [h("label", { class: "check" }, choice, "Cut on a shear or a saw"), fields];
}
