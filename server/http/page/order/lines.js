// A line of the order: what its source states, what the user has made of that, and where a revision
// has contradicted the user.

import { newKey } from "../memory.js";
import { freeId } from "./names.js";

/** @type {Turns} */
export const NO_TURNS = { rotations: [], rotationRanges: [], freeRotation: false, sameAxis: false };

/** @param {unknown} a @param {unknown} b Both are plain data. */
export const isSame = (a, b) => a === b || JSON.stringify(a) === JSON.stringify(b);

/** @param {Line["from"]} from @param {Part} stated @param {boolean} statesTurns @returns {Line} */
export const newLine = (from, stated, statesTurns) => ({
  key: newKey(),
  from,
  stated,
  statesTurns,
  edits: {},
  findings: [],
});

/** @param {string} id @param {Shape} shape @param {Grade} grade */
export function lineByHand(id, shape, { material, thickness }) {
  const counts = { quantity: 1, fillerQuantity: 0, priority: 0, clearance: 0 };
  const rest = { order: "", allowMirror: false, keepHolesEmpty: false, marks: [], labels: [] };
  return newLine(
    "hand",
    { id, shape, material, thickness, ...counts, ...NO_TURNS, ...rest },
    false,
  );
}

/** @param {Turns} part @returns {Turns} */
export const turnsOf = ({ rotations, rotationRanges, freeRotation, sameAxis }) => ({
  rotations,
  rotationRanges,
  freeRotation,
  sameAxis,
});

/** @param {{due?: string, value?: number}} part It may be from an earlier release's draft. */
const dueAndValueOf = ({ due = "", value = 0 }) => ({ due, value });

/** @param {Line} line @returns {Settings} */
export function statedSettings({ stated, statesTurns }) {
  const { quantity, material, thickness, allowMirror, priority, fillerQuantity } = stated;
  const turns = statesTurns ? turnsOf(stated) : null;
  return {
    quantity,
    material,
    thickness,
    turns,
    allowMirror,
    priority,
    fillerQuantity,
    ...dueAndValueOf(stated),
  };
}

/** @param {Line} line */
export const editedNames = (line) => /** @type {(keyof Settings)[]} */ (Object.keys(line.edits));

/** @param {Line} line @returns {Settings} */
export const settingsOf = (line) => ({
  ...statedSettings(line),
  ...Object.fromEntries(editedNames(line).map((name) => [name, line.edits[name]?.value])),
});

/** @param {Line} line */
export const isInJob = (line) => !line.removal && !line.isAbsent;

// Snapshots share a line's `edits`, so the next two replace them and never change them.

/** @param {Line} line @param {keyof Settings} name */
export function revert(line, name) {
  line.edits = { ...line.edits };
  delete line.edits[name];
}

/** @template {keyof Settings} Name @param {Line} line @param {Name} name @param {Settings[Name]} value */
export function edit(line, name, value) {
  const against = statedSettings(line)[name];
  if (value === null || isSame(value, against)) revert(line, name);
  else line.edits = { ...line.edits, [name]: { value, against } };
}

/** @param {Line} line */
export const remove = (line) => void (line.removal = { against: statedSettings(line) });

/** @param {Line} line */
export const restore = (line) => void delete line.removal;

/** The edits that a revision has contradicted. @param {Line} line */
export function disputedNames(line) {
  const stated = statedSettings(line);
  return editedNames(line).filter(
    (name) => stated[name] !== null && !isSame(stated[name], line.edits[name]?.against ?? null),
  );
}

/** Whether a revision has changed a line that the user had removed. @param {Line} line */
export function isRemovalDisputed(line) {
  const against = line.removal?.against;
  return against ? !isSame({ ...against, ...dueAndValueOf(against) }, statedSettings(line)) : false;
}

/** @param {Line} line */
export const isDisputed = (line) =>
  !line.isAbsent &&
  line.from !== "released" &&
  (line.removal ? isRemovalDisputed(line) : disputedNames(line).length > 0);

/** What a job had and its list leaves empty, such as its turns, was once an edit. @param {Line} copied @param {Line} line */
function keepUnstated(copied, line) {
  const [had, has] = [copied, line].map(settingsOf);
  for (const name of /** @type {(keyof Settings)[]} */ (Object.keys(has)))
    if (!has[name] && !line.edits[name]) edit(line, name, had[name]);
}

/** `next` as a revision of `line`, with its identity and its edits. @param {Line} line @param {Line} next @returns {Line} */
export function revised(line, next) {
  const stated = isSame(line.stated, next.stated) ? line.stated : next.stated;
  const result = { ...next, key: line.key, stated, edits: line.edits, removal: line.removal };
  const settings = settingsOf(result);
  // An edit ends when the files come to agree with it. A released one did not say what it overrode.
  for (const name of editedNames(result)) {
    if (line.from === "released" || isSame(settings[name], statedSettings(result)[name]))
      edit(result, name, settings[name]);
  }
  if (line.from === "released" && line.removal) remove(result);
  if (line.from === "replaced") keepUnstated(line, result);
  return result;
}

/** The job's parts, each with its line. @param {Order} order @returns {{line: Line, part: Part}[]} */
export function partsOf({ lines, turns: usual }) {
  /** @type {Set<string>} */
  const taken = new Set();
  return lines.filter(isInJob).map((line) => {
    const { turns, ...settings } = settingsOf(line);
    const id = freeId(line.stated.id, taken);
    taken.add(id);
    // A list may hold a part to one axis without saying which turns it has.
    const unstated = { ...usual, sameAxis: line.stated.sameAxis || Boolean(usual?.sameAxis) };
    return { line, part: { ...line.stated, ...settings, ...(turns ?? unstated), id } };
  });
}
