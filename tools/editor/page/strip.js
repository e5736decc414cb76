/**
 * The strip above a track's lanes: a tab for each group, the frames of each phase, and findings.
 * @import { Axis } from "./axis.js"
 * @import { Cell } from "./selection.js"
 * @import { Finding, Group, Part, Track } from "./types.js"
 */
import { classes, svg } from "./dom.js";
import { cellsOf } from "./selection.js";
import { counted, duration, figure } from "./units.js";

export const TAB_HEIGHT = 18;
export const STRIP_HEIGHT = 32;
const CHARACTER_WIDTH = 6.7;
const FLAG_WIDTH = 12;
const FLAG_SHAPES = {
  error: "m-4 -4h8v8h-8z",
  warning: "m0 -4l4.5 8h-9z",
  note: "m0 -3l3 3-3 3-3-3z",
};

/** @typedef {{track: Track, top: number, bottom: number}} Block A strip with its lanes. */

/**
 * @param {number} width
 * @param {string[]} labels From the fullest to the shortest.
 */
const fitting = (width, labels) =>
  labels.find((label) => label.length * CHARACTER_WIDTH <= width) ?? "";

/**
 * @param {Group} group
 * @param {number} index
 */
function tabLabels(group, index) {
  const repeat = group.count === 1 ? "" : ` ×${group.count}`;
  const marks = [
    group.hz && `${group.hz} Hz`,
    group.muted && "muted",
    group.solo && "solo",
    group.unreachable && "never plays",
  ].filter(Boolean);
  const letters = (group.muted ? " M" : "") + (group.solo ? " S" : "");
  return [
    [`Group ${index + 1}${repeat}`, ...marks].join(" · "),
    [`${index + 1}${repeat}`, ...marks].join(" · "),
    `${index + 1}${repeat}${letters}`,
    `${index + 1}`,
  ];
}

/**
 * @param {Block} block
 * @param {Axis} axis
 * @param {Cell | undefined} chosen
 */
function drawTabs({ track, top, bottom }, axis, chosen) {
  return track.groups.flatMap((group, index) => {
    const { left, right } = axis.span(group);
    const width = Math.max(1, right - left - 2);
    const tab = svg(
      "rect",
      {
        class: classes("tab", group === chosen?.group && "chosen"),
        "data-role": "tab",
        "data-element": group.element,
        x: left + 1,
        y: top + 3,
        width,
        height: TAB_HEIGHT - 3,
        rx: 3,
      },
      svg(
        "title",
        {},
        `${tabLabels(group, index)[0]}: ${duration(group.end_ms - group.start_ms)}\n${group.comment}`,
      ),
    );
    const inset = Math.min(6, width / 4);
    return [
      svg("path", { class: "rule", d: `M${right} ${top + TAB_HEIGHT}V${bottom}` }),
      tab,
      svg(
        "text",
        { x: left + 1 + inset, y: top + 14.5 },
        fitting(width - inset, tabLabels(group, index)),
      ),
    ];
  });
}

/**
 * @param {Block} block
 * @param {Axis} axis
 * @param {Set<number | undefined>} flagged
 */
function drawPhases({ track, top }, axis, flagged) {
  return cellsOf(track).flatMap(({ phase }) => {
    if (!phase) return [];
    const span = axis.span(phase);
    const left = span.left + (flagged.has(phase.element) ? FLAG_WIDTH : 0);
    const count = String(phase.count);
    const labels = phase.written === count ? [count] : [`${phase.written} = ${count}`, count];
    return [
      svg("path", {
        class: "zero",
        d: `M${span.right} ${top + TAB_HEIGHT + 4}V${top + STRIP_HEIGHT}`,
      }),
      svg(
        "text",
        { x: (left + span.right) / 2, y: top + STRIP_HEIGHT - 3, "text-anchor": "middle" },
        fitting(span.right - left, labels),
      ),
      svg(
        "rect",
        {
          class: "cell",
          "data-role": "heading",
          "data-element": phase.element,
          x: span.left,
          y: top + TAB_HEIGHT,
          width: span.right - span.left,
          height: STRIP_HEIGHT - TAB_HEIGHT,
        },
        svg(
          "title",
          {},
          `${counted(phase.count, "frame")}, ${duration(phase.end_ms - phase.start_ms)}`,
        ),
      ),
    ];
  });
}

/**
 * Says what the stretch after a repeated part's first time is.
 * @param {Block} block
 * @param {Axis} axis
 */
function drawRepeats({ track, top }, axis) {
  return track.groups
    .flatMap((group) => [group, ...group.loops])
    .filter(({ count }) => count > 1)
    .map((part) => {
      const left = axis.x(part.start_ms + (part.end_ms - part.start_ms) / part.count);
      const right = axis.x(part.end_ms);
      const more = figure(part.count - 1);
      const labels = ["loops" in part ? `${more} more` : `loop: ${more} more`, `+${more}`, "…"];
      return svg(
        "text",
        {
          x: (left + right) / 2,
          y: top + STRIP_HEIGHT - 3,
          "text-anchor": "middle",
          "font-style": "italic",
        },
        fitting(right - left, labels),
      );
    });
}

/**
 * @param {Block} block
 * @param {Axis} axis
 * @param {Finding[]} findings
 */
function drawFlags({ track, top, bottom }, axis, findings) {
  /** @type {Part[]} */
  const parts = track.groups.flatMap((group) => [
    group,
    ...group.loops.flatMap((loop) => [loop, ...loop.phases]),
  ]);

  return parts.flatMap((part) => {
    const own = findings.filter(({ element }) => element && element === part.element);
    if (own.length === 0) return [];
    const { severity } = own.find((each) => each.severity === "error") ?? own[0];
    const { left, right } = axis.span(part);
    const y = top + TAB_HEIGHT;
    return [
      svg("rect", {
        class: "flag-wash",
        x: left,
        y,
        width: right - left,
        height: bottom - y,
        "pointer-events": "none",
      }),
      svg(
        "path",
        {
          class: `flag ${severity}`,
          "data-role": "flag",
          "data-element": part.element,
          d: `M${left + 7.5} ${y + 8}${FLAG_SHAPES[severity]}`,
        },
        svg("title", {}, own.map(({ message }) => message).join("\n")),
      ),
    ];
  });
}

/**
 * @param {Block} block
 * @param {Axis} axis
 * @param {Cell | undefined} chosen
 * @param {Finding[]} findings
 */
export function drawStrip(block, axis, chosen, findings) {
  return [
    svg("line", { class: "zero", x2: "100%", y1: block.top + 0.5, y2: block.top + 0.5 }),
    drawTabs(block, axis, chosen),
    drawPhases(block, axis, new Set(findings.map(({ element }) => element))),
    drawRepeats(block, axis),
    drawFlags(block, axis, findings),
  ].flat();
}
