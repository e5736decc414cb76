/**
 * Drawing one table's levels along the axis.
 * @import { Axis } from "./axis.js"
 * @import { Group, Lane, Loop, Phase, Track } from "./types.js"
 */
import { classes, svg } from "./dom.js";
import { levelOf } from "./selection.js";

/**
 * @typedef {object} Span A phase, or with `isBlur` repeats that are too narrow to tell apart.
 * @property {number} left
 * @property {number} right
 * @property {Phase[]} phases
 * @property {Group} group
 * @property {boolean} isAgain
 * @property {boolean} [isBlur]
 *
 * @typedef {{lane: Lane, top: number, height: number}} Row
 * @typedef {{rails: Record<string, number>, fullVolts: number}} Scale
 */

const LEAST_PHASE_WIDTH = 2.5;
const PADDING = 5;
const FILLED_SHARE = 0.76;
/** For rails whose voltage is not known. */
const USUAL_HEIGHTS = /** @type {Record<string, number>} */ ({
  high: 1,
  high2: 0.4,
  "high-ext": 0.7,
  low: -1,
  low2: -0.4,
  "low-ext": -0.7,
});

/**
 * @param {Group | Loop} part
 * @returns {Phase[]}
 */
const phasesOf = (part) => ("phases" in part ? part.phases : part.loops.flatMap(phasesOf));

/**
 * Unrolls repeats only as far as they can be seen, so the spans are never many more than the pixels.
 * @param {Track} track
 * @param {Axis} axis
 */
export function unroll(track, axis) {
  /** @type {Span[]} */
  const spans = [];

  /** @type {(part: Group | Loop | Phase, group: Group, shift: number) => void} */
  function play(part, group, shift) {
    if ("levels" in part) {
      const place = shift
        ? { left: axis.x(part.start_ms + shift), right: axis.x(part.end_ms + shift) }
        : axis.span(part);
      spans.push({ ...place, phases: [part], group, isAgain: shift > 0 });
      return;
    }
    const children = "phases" in part ? part.phases : part.loops;
    const period = (part.end_ms - part.start_ms) / part.count;
    children.forEach((child) => play(child, group, shift));
    if (!(period > 0) || part.count < 2) return;

    const phases = phasesOf(part).filter((phase) => phase.end_ms > phase.start_ms);
    const [left, right] = [axis.x(part.start_ms + shift + period), axis.x(part.end_ms + shift)];
    if (right - left < (part.count - 1) * phases.length * LEAST_PHASE_WIDTH) {
      spans.push({ left, right, phases, group, isAgain: true, isBlur: true });
      return;
    }
    for (let time = 1; time < part.count; time++)
      children.forEach((child) => play(child, group, shift + time * period));
  }

  track.groups.forEach((group) => play(group, group, 0));
  return spans;
}

/**
 * @param {Row} row
 * @param {string} level
 * @param {Scale} scale
 */
export function heightOf({ lane, top, height }, level, { rails, fullVolts }) {
  if (lane.table === "xon") return level === "on" ? top + PADDING + 1 : top + height - PADDING;
  const share = level in rails ? rails[level] / fullVolts : (USUAL_HEIGHTS[level] ?? 0);
  return top + (height / 2) * (1 - share * FILLED_SHARE);
}

/**
 * @param {Span} span
 * @param {string} level
 * @param {number} y
 * @param {number} zero
 */
function drawLevel({ left, right, group, isAgain, isBlur }, level, y, zero) {
  const height = Math.abs(y - zero);
  const top = Math.min(y, zero);
  const dimming = group.silent || group.unreachable ? "silent" : isAgain && "again";
  return svg(
    "g",
    { class: classes(level, dimming) },
    isBlur
      ? svg("path", {
          class: "blur",
          d: `M${left} ${top + height / 2}H${right}`,
          "stroke-width": height,
        })
      : svg("rect", { class: "bar", x: left, y: top, width: right - left, height }),
    svg("path", { class: classes("cap", level), d: `M${left} ${y}H${right}` }),
  );
}

/**
 * @param {Span[]} spans
 * @param {Row} row
 * @param {Scale} scale
 */
export function drawBars(spans, row, scale) {
  const zero = heightOf(row, "0", scale);
  return spans.flatMap((span) =>
    [...new Set(span.phases.map((phase) => levelOf(row.lane, phase)))]
      .filter((level) => level !== "0" && level !== "off")
      .map((level) => drawLevel(span, level, heightOf(row, level, scale), zero)),
  );
}

/**
 * One line from start to end. Round a blur it runs as a box.
 * @param {Span[]} spans
 * @param {Row} row
 * @param {Scale} scale
 */
export function outline(spans, row, scale) {
  const zero = heightOf(row, "0", scale);
  const steps = spans.map(({ left, right, phases }) => {
    const heights = phases.map((phase) => heightOf(row, levelOf(row.lane, phase), scale));
    const top = heights.reduce((least, y) => Math.min(least, y));
    const bottom = heights.reduce((most, y) => Math.max(most, y));
    return top === bottom
      ? `V${top}H${right}`
      : `V${top}H${right}M${left} ${top}V${bottom}H${right}V${top}`;
  });
  return spans.length > 0 ? `M${spans[0].left} ${zero}${steps.join("")}V${zero}` : "";
}
