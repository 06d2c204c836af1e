// Utilization or value against time, as steps, and utilization against a blank's angle.

import { fill, svg } from "../dom.js";
import * as format from "../format.js";

const [WIDTH, HEIGHT] = [320, 150];
const PLOT = { left: 42, right: WIDTH - 8, top: 8, bottom: HEIGHT - 22 };

/** A round step that cuts `range` into at most four. @param {number} range */
function roundStep(range) {
  const power = 10 ** Math.floor(Math.log10(range / 4));
  return power * ([1, 2, 5].find((factor) => 4 * power * factor >= range) ?? 10);
}

/**
 * What a chart plots. Its axis spans at least `leastRange` and ends at `most`.
 * @typedef {object} Measure
 * @property {string} name @property {(point: Improvement) => number} of
 * @property {(top: number) => number} leastRange @property {number} most
 * @property {(value: number) => string} tick @property {(value: number) => string} spell
 */

/** @type {Measure} */
export const UTILIZATION = {
  name: "Utilization",
  of: (point) => 100 * point.netUtilization,
  leastRange: () => 0.4,
  most: 100,
  tick: (value) => `${format.number(value, 1)}%`,
  spell: (value) => format.percent(value / 100),
};

/** @type {Measure} */
export const VALUE = {
  name: "Value",
  of: (point) => point.value,
  leastRange: (top) => top / 25 || 1,
  most: Infinity,
  tick: (value) => value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 }),
  spell: (value) => format.number(value, 2),
};

export class Chart {
  element = svg("svg", { class: "chart", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img" });

  /** @param {Measure} measure */
  constructor(measure) {
    this.measure = measure;
  }

  /** @param {Improvement[]} history @param {number} now @param {number} limit Both in seconds. */
  show(history, now, limit) {
    const { measure } = this;
    const instant = Math.min(now / 10, 0.5);
    const points = history
      .filter(({ utilization }) => utilization > 0)
      // A rough first layout that was gone in an instant would flatten all that came after.
      .filter((_, i, all) => i === all.length - 1 || format.seconds(all[i + 1].elapsed) > instant)
      .map((point) => ({
        time: format.seconds(point.elapsed),
        value: measure.of(point),
      }));
    const last = points.at(-1);
    if (!last) {
      this.element.ariaLabel = "No layout yet";
      fill(
        this.element,
        svg("text", { x: WIDTH / 2, y: HEIGHT / 2, "text-anchor": "middle" }, "No layout yet"),
      );
      return;
    }
    const values = points.map(({ value }) => value);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const step = roundStep(Math.max(most - least, measure.leastRange(most)));
    const low = Math.max(0, Math.ceil(least / step - 1.001)) * step;
    const high = Math.min(measure.most, Math.floor(most / step + 1) * step);
    const end = Math.max(now, last.time);
    // The axis doubles as time passes, so that a long limit does not squeeze the first seconds.
    const span = Math.max(
      end,
      0.1,
      Math.min(limit, 10 * 2 ** Math.max(0, Math.ceil(Math.log2(end / 10)))),
    );
    const x = (/** @type {number} */ time) => PLOT.left + ((PLOT.right - PLOT.left) * time) / span;
    const y = (/** @type {number} */ value) =>
      PLOT.bottom - ((PLOT.bottom - PLOT.top) * (value - low)) / (high - low);

    const axes = [];
    for (let value = low; value < high + step / 2; value += step) {
      axes.push(
        svg("path", { class: "grid", d: `M${PLOT.left} ${y(value)}H${PLOT.right}` }),
        svg(
          "text",
          { x: PLOT.left - 6, y: y(value) + 3.5, "text-anchor": "end" },
          measure.tick(value),
        ),
      );
    }
    ["start", "middle", "end"].forEach((anchor, half) => {
      const time = (span * half) / 2;
      axes.push(
        svg("text", { x: x(time), y: HEIGHT - 5, "text-anchor": anchor }, format.duration(time)),
      );
    });
    const steps = points.map(({ time, value }) => `H${x(time)}V${y(value)}`).join("");
    const line = `M${x(points[0].time)} ${y(points[0].value)}${steps}H${x(end)}`;
    const [from, to] = [points[0], last].map(({ value }) => measure.spell(value));
    this.element.ariaLabel = `${measure.name} went from ${from} to ${to}`;
    fill(
      this.element,
      ...axes,
      svg("path", { class: "area", d: `${line}V${PLOT.bottom}H${x(points[0].time)}Z` }),
      svg("path", { class: "line", d: line }),
      svg("circle", { cx: x(end), cy: y(last.value), r: 3.5 }),
    );
  }
}

/** @param {Blanking[]} byAngle @param {number} chosen In degrees. */
export function grainChart(byAngle, chosen) {
  const right = 2 * WIDTH - 16;
  const x = (/** @type {number} */ degrees) => PLOT.left + ((right - PLOT.left) * degrees) / 180;
  const y = (/** @type {number} */ share) => PLOT.bottom - (PLOT.bottom - PLOT.top) * share;
  const line = byAngle.map(({ rotation, utilization }, i) =>
    utilization ? `${byAngle[i - 1]?.utilization ? "L" : "M"}${x(rotation)} ${y(utilization)}` : "",
  );
  const best = byAngle.reduce((a, b) => (b.utilization > a.utilization ? b : a));
  return svg(
    "svg",
    {
      class: "chart",
      viewBox: `0 0 ${2 * WIDTH} ${HEIGHT}`,
      role: "img",
      "aria-label": `The best is ${format.percent(best.utilization)}, at ${best.rotation}°`,
    },
    ...[0, 0.25, 0.5, 0.75, 1].flatMap((share) => [
      svg("path", { class: "grid", d: `M${PLOT.left} ${y(share)}H${right}` }),
      svg("text", { x: PLOT.left - 6, y: y(share) + 3.5, "text-anchor": "end" }, `${100 * share}%`),
    ]),
    ...[0, 45, 90, 135, 180].map((degrees) =>
      svg("text", { x: x(degrees), y: HEIGHT - 5, "text-anchor": "middle" }, `${degrees}°`),
    ),
    svg("path", {
      class: "chosen",
      d: `M${x(((chosen % 180) + 180) % 180)} ${PLOT.top}V${PLOT.bottom}`,
    }),
    svg("path", { class: "line", d: line.join("") }),
  );
}
