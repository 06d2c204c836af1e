// The draft's name, stock, distances and time.

import { field, fill, h, icon, iconButton, numberInput } from "./dom.js";
import { freeId, newSheet } from "./draft.js";
import * as format from "./format.js";
import { boundsOf, sizeOf, thumbnail } from "./shapes.js";

/** @param {Sheet} sheet @param {(() => void) | null} remove */
function sheetFields(sheet, remove) {
  /**
   * @param {string} label
   * @param {"length" | "width" | "quantity" | "cost"} name
   * @param {import("./dom.js").Attributes} attributes
   */
  const input = (label, name, attributes) =>
    field(
      label,
      numberInput(sheet[name] || undefined, (value) => (sheet[name] = value), {
        name: `sheet-${name}`,
        ...attributes,
      }),
    );
  const fixed = sheet.fixed.length > 0 ? `, ${format.count(sheet.fixed.length, "fixed part")}` : "";
  return h(
    "div",
    { class: "sheet", role: "group", "aria-label": `Sheet ${sheet.id}` },
    Boolean(remove || fixed) &&
      h(
        "div",
        { class: "sheet-name" },
        sheet.id + fixed,
        remove && iconButton("close", `Remove sheet ${sheet.id}`, remove),
      ),
    sheet.shape
      ? h(
          "div",
          { class: "remnant" },
          thumbnail(sheet.shape, "#9db4c0"),
          `Irregular, ${format.size(sizeOf(boundsOf(sheet.shape)))}`,
        )
      : h(
          "div",
          { class: "pair" },
          input("Length", "length", { required: true }),
          input("Width", "width", { required: true }),
        ),
    h(
      "div",
      { class: "pair" },
      input("In stock", "quantity", { step: 1, placeholder: "unlimited" }),
      input("Cost", "cost", { placeholder: "by area" }),
    ),
  );
}

/** @param {NestRequest} request */
function stockFields(request) {
  // Both kinds are remembered, so that looking at the other loses nothing.
  const strip = request.strip ?? { width: 1250 };
  const sheets = request.sheets.length > 0 ? request.sheets : [newSheet("sheet")];
  let patternCost = request.patternCost || undefined;
  const details = h("div", { class: "stack" });
  const show = () => {
    const another = h(
      "button",
      {
        type: "button",
        class: "quiet",
        click: () => {
          sheets.push(newSheet(freeId("sheet", sheets)));
          show();
          details.querySelector(".sheet:last-of-type")?.querySelector("input")?.focus();
        },
      },
      icon("plus"),
      "Another size",
    );
    const removal = (/** @type {number} */ index) => () => {
      sheets.splice(index, 1);
      show();
    };
    if (request.strip) {
      fill(
        details,
        field(
          "Strip width",
          numberInput(strip.width, (value) => (strip.width = value), {
            name: "strip-width",
            required: true,
          }),
        ),
      );
    } else {
      fill(
        details,
        ...sheets.map((sheet, i) => sheetFields(sheet, sheets.length > 1 ? removal(i) : null)),
        another,
        field(
          "Cost of a pattern",
          numberInput(patternCost, (value) => (request.patternCost = patternCost = value), {
            name: "pattern-cost",
            placeholder: "none",
          }),
        ),
      );
    }
  };
  /** @param {string} label @param {boolean} isStrip */
  const kind = (label, isStrip) =>
    h(
      "label",
      {},
      h("input", {
        type: "radio",
        name: "stock",
        value: isStrip ? "strip" : "sheets",
        checked: Boolean(request.strip) === isStrip,
        input: () => {
          Object.assign(
            request,
            isStrip
              ? { strip, sheets: [], patternCost: undefined }
              : { strip: undefined, sheets, patternCost },
          );
          show();
        },
      }),
      label,
    );
  show();
  return [
    h(
      "div",
      { class: "switch", role: "radiogroup", "aria-label": "Stock" },
      kind("Sheets", false),
      kind("Coil strip", true),
    ),
    details,
  ];
}

/** @param {NestRequest} request */
export function settingsFields(request) {
  const name = h("input", {
    name: "name",
    value: request.name,
    maxlength: 250,
    placeholder: "Order 4711",
    autocomplete: "off",
  });
  name.addEventListener("input", () => (request.name = name.value));
  const time = numberInput(
    format.seconds(request.options?.timeLimit) || undefined,
    (value) => {
      request.options = {
        ...request.options,
        timeLimit: value > 0 ? `${value.toFixed(3)}s` : undefined,
      };
    },
    { name: "time", placeholder: "the server's default" },
  );
  return [
    field("Job name", name),
    ...stockFields(request),
    h(
      "div",
      { class: "pair" },
      field(
        "Spacing between parts",
        numberInput(request.spacing, (value) => (request.spacing = value), { name: "spacing" }),
      ),
      field(
        "Margin at the edge",
        numberInput(request.margin, (value) => (request.margin = value), { name: "margin" }),
      ),
    ),
    field("Search time in seconds", time),
  ];
}
