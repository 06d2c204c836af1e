// Which of a machine's values are in force for a material, as core/model/machine_rules.h has it.

import { millimetresIn } from "../order/units.js";

const THICKNESS_SLACK = 2e-3;

/**
 * In the job's unit. Without a machine they are the job's own, and the kerf is 0.
 * @param {Pick<NestRequest, "machine" | "unit" | "spacing" | "margin">} job @param {Grade} grade
 */
export function gapsFor({ machine, unit, spacing, margin }, grade) {
  const factor = millimetresIn(machine?.unit || unit) / millimetresIn(unit);
  const applies = (/** @type {MachineRow} */ { material, thickness }) =>
    (!material || material.toLowerCase() === grade.material.toLowerCase()) &&
    (!thickness ||
      Math.abs(thickness * factor - grade.thickness) <= THICKNESS_SLACK * thickness * factor);
  const rank = (/** @type {MachineRow} */ row) => (row.material ? 1 : 0) + (row.thickness ? 2 : 0);
  const rows = (machine?.table ?? []).filter(applies).sort((a, b) => rank(b) - rank(a));
  const value = (/** @type {keyof CutSettings} */ name) =>
    factor * ([...rows, machine].find((each) => each?.[name])?.[name] ?? 0);
  return {
    kerf: value("kerf"),
    spacing: Math.max(spacing, value("spacing")),
    margin: Math.max(margin, value("margin")),
  };
}

/** One for each material and thickness among the parts. @param {Grade[]} parts @returns {Grade[]} */
export const gradesOf = (parts) => [
  ...new Map(
    parts.map(({ material, thickness }) => [`${thickness} ${material}`, { material, thickness }]),
  ).values(),
];
