// An order's stock, and the usual stock that the browser keeps for new orders.
//
// Only what the user changes by hand is kept, one field or one sheet at a time. So a stock list, a
// copied job and a second tab leave the rest of the usual stock alone.

import { newKey, recall, remember } from "../memory.js";
import { atOrigin } from "../shapes.js";
import { clampsOn } from "./clamps.js";
import { isSame } from "./lines.js";
import { freeId } from "./names.js";
import { inUnit } from "./units.js";

/** @typedef {Setup & {kind: StockKind}} UsualSetup */

/** In millimetres. */
export const USUAL_GAPS = { spacing: 4, margin: 10 };

/** @param {string} id @returns {OrderSheet} */
export const newSheet = (id) => ({
  id,
  length: 3000,
  width: 1500,
  quantity: 0,
  cost: 0,
  material: "",
  thickness: 0,
  fixed: [],
  clamps: [],
});

/** @returns {UsualSetup} */
export function usualSetup() {
  /** @type {UsualSetup} */
  const usual = {
    kind: "sheets",
    name: "",
    sheets: [],
    strip: { width: 1250 },
    coil: { widths: [], minWidth: 0, maxWidth: 0, maxPitch: 0 },
    materials: [],
    ...USUAL_GAPS,
    options: { timeLimit: "30s" },
    ...recall("stock", {}),
  };
  const sheets = usual.sheets.length > 0 ? usual.sheets : [newSheet("sheet")];
  return { ...usual, sheets: sheets.map((sheet) => ({ usualKey: sheet.id, ...sheet })) };
}

const keepFields = (/** @type {Partial<UsualSetup>} */ fields) =>
  remember("stock", { ...usualSetup(), ...fields });

export const hasUsualSetup = () => recall("stock", null) !== null;

/** Makes later orders take their sheets from the server's stock. */
export const preferServerStock = () => keepFields({ kind: "stock" });

/** What the user has put in this browser: sheets, remnants and materials, in millimetres. @returns {Stock} */
export function keptStock() {
  const { sheets, materials } = usualSetup();
  const untouched = { usualKey: "sheet", ...newSheet("sheet") };
  return {
    sheets: [...sheets.filter((sheet) => !isSame(sheet, untouched)), ...remnantsSetAside()],
    materials,
  };
}

/** Keeps one setting for later orders, unless it is a copied job's. @param {Order} order @param {keyof UsualSetup} name */
export function keepSetting({ setup, kind, isCopy }, name) {
  // How much is to be cut belongs to one order alone.
  const coil = setup.coil && { ...setup.coil, repeats: undefined };
  if (!isCopy) keepFields({ [name]: { ...setup, kind, coil }[name] });
}

/** @template T @param {T[]} items @param {T} item @param {(other: T) => boolean} isOld */
const withItem = (items, item, isOld) =>
  items.some(isOld) ? items.map((other) => (isOld(other) ? item : other)) : [...items, item];

/** @param {Order} order @param {Material} material */
export function keepMaterial({ isCopy }, material) {
  const isOld = (/** @type {Material} */ { id }) => id === material.id;
  if (!isCopy) keepFields({ materials: withItem(usualSetup().materials, material, isOld) });
}

/** Call it when the user has changed or added a sheet. @param {Order} order @param {OrderSheet} sheet */
export function keepSheet({ setup }, sheet) {
  const isOld = (/** @type {OrderSheet} */ { usualKey }) => usualKey === sheet.usualKey;
  const kept = { ...inUnit(sheet, "mm", setup.unit), listedId: undefined };
  if (sheet.usualKey) keepFields({ sheets: withItem(usualSetup().sheets, kept, isOld) });
}

/** @param {Order} order @param {Grade} grade @param {string} name */
export function addSheet(order, { material, thickness }, name) {
  const { sheets, unit } = order.setup;
  const { length, width } = sheets.findLast(({ shape }) => !shape) ?? inUnit(newSheet(""), unit);
  const id = freeId(name, new Set(sheets.map((sheet) => sheet.id)));
  const usualKey = sheets.some((sheet) => sheet.usualKey) ? newKey() : undefined;
  const sheet = { ...newSheet(id), length, width, material, thickness, usualKey };
  sheets.push(sheet);
  keepSheet(order, sheet);
}

/** @param {Order} order @param {OrderSheet} sheet */
export function removeSheet({ setup }, sheet) {
  setup.sheets = setup.sheets.filter((other) => other !== sheet);
  forgetRemnants([sheet]);
  if (sheet.usualKey)
    keepFields({ sheets: usualSetup().sheets.filter((each) => each.usualKey !== sheet.usualKey) });
}

/** Whole sheets, which later jobs could use too. @param {OrderSheet} sheet */
export const isPlain = ({ shape, fixed, remnant }) => !shape && !remnant && fixed.length === 0;

/** Makes the order's sheets and materials the usual ones. @param {Order} order */
export function makeStockUsual({ setup }) {
  const plain = setup.sheets.filter(isPlain);
  for (const sheet of plain) sheet.usualKey ??= newKey();
  const sheets = plain.map((sheet) => ({ ...sheet, listedId: undefined }));
  const materials = merged(usualSetup().materials, inUnit(setup.materials, "mm", setup.unit));
  keepFields({ kind: "sheets", sheets: inUnit(sheets, "mm", setup.unit), materials });
}

/** @param {Material[]} materials @param {Material[]} newer */
const merged = (materials, newer) => [
  ...new Map([...materials, ...newer].map((each) => [each.id, each])).values(),
];

/**
 * A stock list's sheets take the place of the plain ones, which return when the list goes. A row
 * that a revised list leaves as it was keeps what the user has changed in it.
 * @param {Order} order @param {Stock} listed
 */
export function adoptListedStock(order, listed) {
  const { setup } = order;
  const earlier = (order.listedStock ??= listed);
  if (isSame(listed, earlier)) return;
  const isListed = listed.sheets.length > 0;
  const own = setup.sheets.filter(({ listedId }) => !listedId);
  const displaced = order.displaced ?? { sheets: own.filter(isPlain), materials: setup.materials };
  /** @template {{id: string}} T @param {T[]} items @param {T} item */
  const isIn = (items, item) => items.some((other) => other.id === item.id && isSame(other, item));
  const sheets = listed.sheets.flatMap((sheet) =>
    isIn(earlier.sheets, sheet)
      ? setup.sheets.filter(({ listedId }) => listedId === sheet.id)
      : [{ ...structuredClone(sheet), listedId: sheet.id }],
  );
  const materials = listed.materials.map(
    (material) =>
      (isIn(earlier.materials, material) && setup.materials.find(({ id }) => id === material.id)) ||
      structuredClone(material),
  );
  const unlisted = setup.materials.filter(({ id }) => !earlier.materials.some((m) => m.id === id));
  order.setup = {
    ...setup,
    sheets: [
      ...(isListed ? sheets : displaced.sheets),
      ...own.filter((sheet) => !displaced.sheets.includes(sheet)),
    ],
    materials: merged(merged(displaced.materials, unlisted), materials),
  };
  order.displaced = isListed ? displaced : undefined;
  order.listedStock = listed;
  if (isListed) order.kind = "sheets";
}

/** In millimetres. @returns {OrderSheet[]} */
const remnantsSetAside = () => recall("remnants", []);

/** For the next job on sheets, in whichever tab it is put together. @param {Job} job @param {NestRequest} request @param {Remnant} remnant */
export function setAside({ jobId }, request, remnant) {
  const { id, sheetId, shape, material, thickness, credit, free } = remnant;
  const remnantKey = `${jobId} ${id}`;
  const { metadata, heat } = request.sheets.find((sheet) => sheet.id === sheetId) ?? {};
  const size = { length: 0, width: 0, shape: atOrigin(shape), material, thickness };
  const value = { cost: credit, free, remnant: true };
  const sheet = { ...newSheet(id), ...size, ...value, quantity: 1, metadata, heat, remnantKey };
  const others = remnantsSetAside().filter((other) => other.remnantKey !== remnantKey);
  remember("remnants", [...others, inUnit(sheet, "mm", request.unit)]);
}

/** @param {OrderSheet[]} sheets */
export function forgetRemnants(sheets) {
  const keys = new Set(sheets.map(({ remnantKey }) => remnantKey));
  const left = remnantsSetAside().filter(({ remnantKey }) => !keys.has(remnantKey));
  remember("remnants", left);
}

/** Gives the order the remnants that are set aside, and takes those that another job has used. @param {Order} order */
export function joinRemnants(order) {
  const { setup } = order;
  const waiting = new Map(remnantsSetAside().map((sheet) => [sheet.remnantKey, sheet]));
  const sheets = setup.sheets.filter(({ remnantKey }) => !remnantKey || waiting.delete(remnantKey));
  if (waiting.size === 0 && sheets.length === setup.sheets.length) return;
  for (const sheet of waiting.values()) {
    const id = freeId(sheet.id, new Set(sheets.map((other) => other.id)));
    sheets.push({ ...inUnit(sheet, setup.unit), id });
  }
  if (waiting.size > 0 && !order.isCopy && order.kind !== "stock") order.kind = "sheets";
  order.setup = { ...setup, sheets };
}

/** Whether a sheet can take a part, as the server judges it. @param {Grade} sheet @param {Grade} part @param {boolean} hasOneGrade */
export const takes = (sheet, part, hasOneGrade) =>
  (sheet.material === part.material && sheet.thickness === part.thickness) ||
  (hasOneGrade && !sheet.material && !sheet.thickness);

/** @param {Grade[]} parts */
export const areOfOneGrade = (parts) => parts.every((part) => takes(parts[0], part, false));

/** The setup of a job as the API has it, with one kind of stock. @param {Order} order @returns {Omit<NestRequest, "parts">} */
export function setupOfJob({ setup, kind, jobClamps, isCopy }) {
  const { strip, coil, sheets, patternCost, remnants, pins, stockClamps, guillotine, ...rest } =
    setup;
  // A job file's pins go with their stock, as fixed parts do.
  const pinsOn = (/** @type {string[]} */ ids) => pins?.filter((pin) => ids.includes(pin.sheetId));
  // A shear or a saw takes the machine's place.
  const shear = guillotine && { guillotine, machine: undefined };
  const unmarked = { usualKey: undefined, remnantKey: undefined, listedId: undefined };
  if (kind === "sheets")
    return {
      ...rest,
      sheets: sheets.map((each) => ({ ...each, ...unmarked, clamps: clampsOn(each, jobClamps) })),
      patternCost,
      remnants,
      ...shear,
      pins: pinsOn(sheets.map(({ id }) => id)),
    };
  if (kind === "stock") {
    // The server's densities and prices hold, and not those that this browser has kept.
    const materials = isCopy ? rest.materials : [];
    const clamps = stockClamps?.length ? stockClamps : jobClamps?.zones;
    return {
      ...rest,
      sheets: [],
      fromStock: true,
      stockClamps: clamps,
      materials,
      patternCost,
      remnants,
      ...shear,
    };
  }
  if (kind === "strip") return { ...rest, sheets: [], strip, pins: pinsOn([""]) };
  const margins = rest.margins && { ...rest.margins, left: 0, right: 0 };
  return { ...rest, sheets: [], coil, margins };
}
