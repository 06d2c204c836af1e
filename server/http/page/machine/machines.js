// The machines that this browser remembers, and reading one from files.

import * as api from "../api.js";
import { recall, remember } from "../memory.js";

/** @type {[string, string][]} */
export const KINDS = [
  ["MACHINE_KIND_LASER", "Laser"],
  ["MACHINE_KIND_PLASMA", "Plasma"],
  ["MACHINE_KIND_WATERJET", "Waterjet"],
];

/** @type {[string, string][]} */
export const DIALECTS = [
  ["DIALECT_LINUXCNC", "LinuxCNC"],
  ["DIALECT_QTPLASMAC", "QtPlasmaC"],
  ["DIALECT_GRBL", "GRBL"],
  ["DIALECT_TEMPLATE", "Its template"],
];

/** The one that its programs are in unless another is asked for. @param {Machine} machine */
export const dialectOf = ({ dialect, programTemplate }) =>
  DIALECTS.find(([value]) => value === dialect)?.[0] ??
  (programTemplate ? "DIALECT_TEMPLATE" : "DIALECT_LINUXCNC");

/** @param {Machine} machine */
export const nameOf = ({ name }) => name || "The job's machine";

/** @returns {Machine} */
export const blankMachine = () => ({ name: "", kind: KINDS[0][0], unit: "mm", table: [] });

/** @returns {Machine[]} */
export const savedMachines = () => recall("machines", []);

/** @param {string} name */
export function forgetMachine(name) {
  remember(
    "machines",
    savedMachines().filter((machine) => machine.name !== name),
  );
}

/** It takes the place of the one of its name. @param {Machine} machine */
export function saveMachine(machine) {
  const others = savedMachines().filter(({ name }) => name !== machine.name);
  remember(
    "machines",
    [...others, machine].sort((a, b) => a.name.localeCompare(b.name)),
  );
}

/** @param {Machine} machine */
export const fileOf = (machine) =>
  new File([JSON.stringify(machine, null, 2)], "machine.json", { type: "application/json" });

/** From a machine file, a list of its table, or both. It rejects what is unsound. @param {File[]} files */
export async function readMachine(files) {
  const uploads = files.map((content) => ({ name: content.name, content, incidental: false }));
  const { machine } = await api.importParts(uploads, { machine: true });
  return machine;
}

/** @param {string} kind "laser", "plasma" or "waterjet". */
export async function exampleMachine(kind) {
  const name = `${kind}.json`;
  return readMachine([new File([await (await api.send(name)).blob()], name)]);
}
