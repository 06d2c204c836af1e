// A job's sheets in the order in which to cut them, each with its stage. Uncut ones can be chosen.

import { button, checkbox, fill, h } from "../dom.js";
import * as format from "../format.js";

const PAGE = 300;

const isUncut = (/** @type {string} */ stage) =>
  stage === "STAGE_PLANNED" || stage === "STAGE_RESERVED";

export class SheetTiles {
  element = h("div", { id: "tiles", class: "stack" });
  /** @type {Set<number>} */ #chosen = new Set();
  /** @type {string[]} */ #stages = [];
  #shown = PAGE;
  #sheets;
  #layouts;
  #changed;

  /** @param {NestRequest} request @param {NestResult} result @param {() => void} changed Hears of each choice. */
  constructor(request, result, changed) {
    this.#sheets = new Map(request.sheets.map((sheet) => [sheet.id, sheet]));
    this.#layouts = result.layouts;
    this.#changed = changed;
  }

  chosen() {
    return [...this.#chosen].sort((a, b) => a - b);
  }

  /** @param {string[]} stages One for each layout. */
  show(stages = this.#stages) {
    this.#stages = stages;
    this.#chosen = new Set(this.chosen().filter((index) => isUncut(stages[index])));
    const uncut = [...stages.keys()].filter((index) => isUncut(stages[index]));
    const chooseAll = () => {
      this.#chosen = new Set(this.#chosen.size === uncut.length ? [] : uncut);
      for (const box of this.element.querySelectorAll("input")) box.checked = this.#chosen.size > 0;
      this.#changed();
    };
    const showMore = () => {
      this.#shown += PAGE;
      this.show();
    };
    const scrolled = this.element.firstElementChild?.scrollTop ?? 0;
    fill(
      this.element,
      h(
        "ul",
        { class: "tiles" },
        ...stages.slice(0, this.#shown).map((stage, index) => this.#tile(index, stage)),
      ),
      h(
        "div",
        { class: "actions" },
        uncut.length > 1 &&
          button(
            { id: "choose-all", class: "small quiet writes" },
            chooseAll,
            "Choose all or none",
          ),
        stages.length > this.#shown &&
          button({ class: "small quiet" }, showMore, "Show more sheets"),
      ),
    );
    this.element.firstElementChild?.scrollTo(0, scrolled);
  }

  /** @param {number} index @param {string} stage */
  #tile(index, stage) {
    const { sheetId, pattern, due } = this.#layouts[index];
    const { heat, place } = this.#sheets.get(sheetId) ?? {};
    const choose = (/** @type {boolean} */ checked) => {
      if (checked) this.#chosen.add(index);
      else this.#chosen.delete(index);
      this.#changed();
    };
    const attributes = { name: "cut", class: "writes", "aria-label": `Choose sheet ${index + 1}` };
    return h(
      "li",
      {},
      h(
        "label",
        {},
        h(
          "span",
          { class: "actions" },
          isUncut(stage) && checkbox(this.#chosen.has(index), choose, attributes),
          h("strong", {}, `Sheet ${index + 1}`),
          format.stageChip(stage),
        ),
        h(
          "span",
          {},
          [`Pattern ${pattern}`, due && `due ${format.day(due)}`].filter(Boolean).join(" · "),
        ),
        h("span", {}, [sheetId, heat && `heat ${heat}`, place].filter(Boolean).join(" · ")),
      ),
    );
  }
}
