// Offers the server the stock that this browser has kept. Nothing of it is dropped unasked.

import { actionButton, button, checkbox, h } from "../dom.js";
import * as format from "../format.js";
import { recall, remember } from "../memory.js";
import { isSame } from "../order/lines.js";
import { freeId } from "../order/names.js";
import { forgetRemnants, keptStock, preferServerStock } from "../order/stock.js";
import { pictureOf, sizeOfSheet } from "./item_lists.js";
import { listStock, putStock } from "./stock_api.js";

/** It stays the same while the sheet is edited. @param {OrderSheet} sheet */
const keyOf = ({ usualKey, remnantKey }) => usualKey ?? remnantKey ?? "";

/** The usual sheets stay in the browser, so it notes which the server has been given. @returns {string[]} */
const handedOver = () => recall("handedOver", []);

/** @param {Sheet} sheet */
const kindOf = (sheet) => [format.grade(sheet), sizeOfSheet(sheet)];

/**
 * The sheets that the server lacks, each under a name that is free there.
 * @param {OrderSheet[]} sheets
 */
async function newToServer(sheets) {
  /** @type {Set<string>} */
  const taken = new Set();
  const fresh = [];
  for (const sheet of sheets) {
    for (;;) {
      const id = freeId(sheet.id || "sheet", taken);
      taken.add(id);
      const [known] = (await listStock({ sheetId: id })).items;
      // Another planner's browser may have handed in the same kind, whose count then stands.
      if (known && !isSame(kindOf(known.sheet), kindOf(sheet))) continue;
      if (!known) fresh.push({ ...sheet, id, usualKey: undefined, remnantKey: undefined });
      break;
    }
  }
  return fresh;
}

/** @param {OrderSheet[]} chosen @param {Material[]} materials @returns {Promise<PutSummary>} */
async function handOver(chosen, materials) {
  const sheets = await newToServer(chosen);
  const unlimitedIds = sheets.filter(({ quantity }) => !quantity).map(({ id }) => id);
  const summary = await putStock({ sheets, unlimitedIds, materials, onlyNew: true });
  // A remnant is one piece, which the browser must not offer to a job as well.
  forgetRemnants(chosen);
  remember("handedOver", [...handedOver(), ...chosen.map(keyOf)]);
  preferServerStock();
  return { ...summary, unchanged: summary.unchanged + chosen.length - sheets.length };
}

/** It is nothing if the browser has no stock to offer. @param {import("./list_loader.js").Loaded} loaded */
export function handoverOffer(loaded) {
  const { sheets: all, materials } = keptStock();
  const sheets = all.filter((sheet) => !handedOver().includes(keyOf(sheet)));
  const chosen = new Set(sheets);
  const keys = sheets.map(keyOf);
  const lines = sheets.map((sheet) =>
    h(
      "li",
      {},
      h(
        "label",
        { class: "check" },
        checkbox(true, (checked) => (checked ? chosen.add(sheet) : chosen.delete(sheet)), {
          name: "kept",
        }),
        pictureOf(sheet),
        h(
          "span",
          {},
          h("strong", {}, sheet.id),
          " ",
          [...kindOf(sheet), sheet.quantity ? `${sheet.quantity} on hand` : "as needed"]
            .filter(Boolean)
            .join(" · "),
        ),
      ),
    ),
  );
  const hand = async () => {
    if (chosen.size === 0) throw new Error("Choose a sheet first.");
    await loaded(await handOver([...chosen], materials));
  };
  const postpone = () => {
    remember("postponed", keys);
    offer.open = false;
  };
  const offer = h(
    "details",
    { id: "handover", class: "card writes", open: !isSame(keys, recall("postponed", [])) },
    h(
      "summary",
      {},
      `This browser has kept ${format.count(sheets.length, "kind")} of sheet of its own`,
    ),
    h(
      "p",
      {},
      "On the server, all planners share them and they are counted down. The browser has not counted them, so check their numbers afterwards. Its densities and prices go with them.",
    ),
    h("ul", {}, ...lines),
    h(
      "div",
      { class: "actions" },
      actionButton({ id: "hand-over", class: "primary" }, hand, "Put them in the stock"),
      button({ class: "quiet" }, postpone, "Not now"),
    ),
  );
  return sheets.length > 0 && offer;
}
