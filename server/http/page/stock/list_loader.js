// Loads stock lists onto the server, and asks what they leave open.

import * as api from "../api.js";
import { actionButton, h, notice, openSmallDialog } from "../dom.js";
import * as format from "../format.js";
import { newKey } from "../memory.js";
import { hasStock, putStock } from "./stock_api.js";

/** @typedef {(summary: PutSummary) => Promise<unknown>} Loaded */

/** @param {Finding[]} questions @param {(answer: Answer) => Promise<void>} answer */
function ask(questions, answer) {
  const items = questions.map(({ file, text, choices }) =>
    h(
      "li",
      { class: "question" },
      h("strong", {}, `${file}: `),
      text,
      h(
        "div",
        { class: "actions" },
        ...choices.map((choice) =>
          actionButton(
            { class: "small" },
            async () => {
              await answer(choice.answer);
              dialog.close();
            },
            choice.meaning,
          ),
        ),
      ),
    ),
  );
  const dialog = openSmallDialog(
    format.count(questions.length, "question"),
    h("p", {}, "Nothing is loaded until all are answered."),
    h("ul", { id: "stock-questions", class: "card" }, ...items),
  );
}

/** @param {object[]} lists @param {Answer[]} answers @param {Loaded} loaded */
async function put(lists, answers, loaded) {
  try {
    await loaded(await putStock({ lists, answers, requestId: `dashboard-${newKey()}` }));
  } catch (error) {
    if (!(error instanceof api.ApiError) || error.questions.length === 0) throw error;
    ask(error.questions, (answer) => put(lists, [...answers, answer], loaded));
  }
}

/** @param {File[]} files @param {Loaded} loaded */
export async function loadLists(files, loaded) {
  const names = files.map(({ name }) => name).join(", ");
  // An old list would bring back the sheets that have been cut since.
  const warning = `Load ${names}? Its rows replace the kinds of the same name, with their numbers on hand. The other kinds stay.`;
  if (files.length === 0 || ((await hasStock()) && !confirm(warning))) return;
  const lists = files.map(async (file) => ({ name: file.name, content: await api.base64(file) }));
  await put(await Promise.all(lists), [], loaded);
}

/** @param {PutSummary} summary */
export const spellSummary = ({ added, changed, unchanged, warnings }) => [
  h(
    "p",
    {},
    `${format.count(added, "kind")} added, ${changed} changed and ${unchanged} as before.`,
  ),
  ...warnings.map((text) => notice("warning", text)),
];
