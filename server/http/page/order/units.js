// A job may have a unit of its own, while files are always read in millimetres.

/** Each one's name and its millimetres. @type {Record<string, [string, number]>} */
const UNITS = {
  mm: ["millimetres", 1],
  cm: ["centimetres", 10],
  m: ["metres", 1000],
  in: ["inches", 25.4],
  ft: ["feet", 304.8],
};

// The fields of the API's messages that hold lengths.
const LENGTHS = new Set(
  `x y length width height thickness clearance feed dashes widths minWidth maxWidth maxPitch
   minLength maxCutLength spacing margin left right bottom top`.split(/\s+/),
);

/** @param {string} [unit] A job's, where empty is millimetres. */
export const millimetresIn = (unit) => UNITS[unit || "mm"]?.[1] ?? 1;

/** @param {string} [unit] */
export const unitName = (unit) => UNITS[unit || "mm"]?.[0] ?? unit;

/** @param {unknown} value @param {string} name @param {number} factor @returns {unknown} */
function scaled(value, name, factor) {
  // Rounding makes 6.35 mm the very 0.25 in that a sheet is typed as.
  if (typeof value === "number")
    return LENGTHS.has(name) ? Number((value * factor).toPrecision(12)) : value;
  if (Array.isArray(value)) return value.map((item) => scaled(item, name, factor));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, scaled(item, key, factor)]),
  );
}

/** A message with its lengths in another unit. @template T @param {T} message @param {string} [to] @param {string} [from] @returns {T} */
export function inUnit(message, to, from) {
  const factor = millimetresIn(from) / millimetresIn(to);
  return factor === 1 ? message : /** @type {T} */ (scaled(message, "", factor));
}
