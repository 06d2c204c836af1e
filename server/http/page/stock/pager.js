// Walks through a list that the server gives a page at a time.

import { button, fill, h, keepingFocus } from "../dom.js";

/**
 * It draws a page again only if it has changed, so that polling disturbs nobody.
 * @template {{nextPageToken: string}} Page
 */
export class Pager {
  element = h("div", { class: "cards single" });
  /** @type {Page | undefined} */ page;
  /** The tokens of the pages up to the one that is shown. */
  #tokens = [""];
  #turn = 0;
  #load;
  #draw;

  /**
   * @param {(pageToken: string) => Promise<Page>} load
   * @param {(page: Page, steps: import("../dom.js").Child) => import("../dom.js").Child} draw
   */
  constructor(load, draw) {
    this.#load = load;
    this.#draw = draw;
  }

  /** Call it when the filters have changed. */
  restart() {
    this.#tokens = [""];
    return this.refresh();
  }

  async refresh(isNewPage = false) {
    const turn = ++this.#turn;
    const page = await this.#load(this.#tokens.at(-1) ?? "");
    if (turn !== this.#turn || (!isNewPage && JSON.stringify(page) === JSON.stringify(this.page)))
      return;
    this.page = page;
    /** @param {string} label @param {string[] | false} tokens */
    const step = (label, tokens) => {
      const go = () => {
        if (tokens) this.#tokens = tokens;
        // The next poll reports any error.
        this.refresh(true).catch(() => {});
      };
      return button({ class: "small", disabled: !tokens }, go, label);
    };
    const isFirst = this.#tokens.length === 1;
    const steps =
      (!isFirst || page.nextPageToken) &&
      h(
        "div",
        { class: "actions steps" },
        step("Previous", !isFirst && this.#tokens.slice(0, -1)),
        `Page ${this.#tokens.length}`,
        step("Next", page.nextPageToken !== "" && [...this.#tokens, page.nextPageToken]),
      );
    // A page that has become empty must still lead back.
    keepingFocus(
      () => fill(this.element, this.#draw(page, steps) || steps),
      ".steps button:enabled",
    );
  }
}
