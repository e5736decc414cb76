/**
 * The lanes: their rows, their labels, and the canvas between those.
 * @import { Block } from "./strip.js"
 * @import { Row, Scale } from "./trace.js"
 * @import { Lane } from "./types.js"
 */
import { Axis } from "./axis.js";
import { byId, classes, control, html, press, svg } from "./dom.js";
import { cellsOf, levelOf, orderedLanes, partOf, selected, trackOf } from "./selection.js";
import { announce, on, session } from "./session.js";
import { STRIP_HEIGHT, TAB_HEIGHT, drawStrip } from "./strip.js";
import { drawBars, heightOf, outline, unroll } from "./trace.js";
import { duration, signed } from "./units.js";

const RULER_HEIGHT = 22;
const TICK_GAP = 66;
const IDLE_HEIGHT = 28;
const EDGE_WIDTH = 8;

/** The last drawing, for the pointer to find its way in. */
export const drawing = {
  axis: new Axis([], { width: 0, leastMs: 0, isTrue: false }),
  rows: /** @type {Row[]} */ ([]),
  scale: /** @type {Scale} */ ({ rails: {}, fullVolts: 1 }),
  /** Keeps the axis from fitting itself again under the pointer. */
  isHeld: false,
  /** Keeps the page from scrolling under it. */
  isPressed: false,
};

let isTrueTime = false;
let revealed = "";

function arrange() {
  const lanes = orderedLanes();
  const strips = new Set(lanes.map(({ track }) => track)).size;
  const tall = Math.round(
    Math.max(strips > 4 ? 32 : 44, Math.min(62, (420 - strips * STRIP_HEIGHT) / lanes.length)),
  );
  /** @type {Block[]} */
  const blocks = [];
  let top = RULER_HEIGHT;

  const rows = lanes.map((lane) => {
    const track = trackOf(lane);
    if (track && track !== blocks.at(-1)?.track) {
      blocks.push({ track, top, bottom: 0 });
      top += STRIP_HEIGHT;
    }
    const isSlim = lane.table === "xon" || !track || (!lane.named && lanes.length > 6);
    const row = { lane, top, height: isSlim ? IDLE_HEIGHT : tall };
    top += row.height;
    if (track) blocks[blocks.length - 1].bottom = top;
    return row;
  });
  return { rows, blocks, height: top };
}

/** @param {Axis} axis */
function drawRuler(axis) {
  return axis
    .ticks(TICK_GAP)
    .flatMap((ms) => [
      svg("path", { class: "zero", d: `M${axis.x(ms)} 7V${RULER_HEIGHT}` }),
      axis.x(ms) + TICK_GAP * 0.8 < axis.width &&
        svg("text", { x: axis.x(ms) + 4, y: 15 }, ms ? duration(ms) : "0"),
    ]);
}

/** @param {Row} row */
function drawOverlay(row) {
  const { overlay } = session.state;
  const index = overlay?.lanes.find(({ table }) => table === row.lane.table)?.track ?? -1;
  const track = overlay?.tracks[index];
  if (!track) return null;
  const scale = { ...drawing.scale, rails: overlay.rails };
  return svg("path", {
    class: "trace-overlay",
    d: outline(unroll(track, drawing.axis), row, scale),
  });
}

/** @param {Row} row */
function drawCells({ lane, top, height }) {
  const cells = cellsOf(trackOf(lane));
  const common = { class: "cell", "data-table": lane.table, y: top, height };
  if (cells.length === 0) {
    return [
      svg("text", { x: 14, y: top + height / 2 + 4 }, "empty: click to add a group"),
      svg("rect", { ...common, "data-role": "vacancy", x: 0, width: "100%" }),
    ];
  }
  return cells.map((cell) => {
    const { left, right } = drawing.axis.span(partOf(cell));
    return svg("rect", {
      ...common,
      "data-role": cell.phase ? "cell" : "heading",
      "data-element": partOf(cell).element,
      "data-level": cell.phase && levelOf(lane, cell.phase),
      x: left,
      width: right - left,
    });
  });
}

/** @param {Row} row */
function drawLane(row) {
  const { axis, scale } = drawing;
  const track = trackOf(row.lane);
  const isUnderStrip =
    track && row === drawing.rows.find(({ lane }) => lane.track === row.lane.track);
  const spans = track ? unroll(track, axis) : [];
  return [
    !isUnderStrip &&
      svg("line", { class: "rule", x2: "100%", y1: row.top + 0.5, y2: row.top + 0.5 }),
    svg("path", {
      class: "zero",
      d: `M${axis.x(0)} ${heightOf(row, "0", scale)}H${spans.at(-1)?.right ?? axis.x(0)}`,
    }),
    ...drawBars(spans, row, scale),
    drawOverlay(row),
    ...drawCells(row),
  ];
}

/** @param {Block} block */
function drawEdges({ track, top, bottom }) {
  return cellsOf(track).map(({ phase }) => {
    if (!phase) return null;
    const { left, right } = drawing.axis.span(phase);
    const width = Math.min(EDGE_WIDTH, Math.max(3, (right - left) / 2.5));
    return svg("rect", {
      class: "edge",
      "data-role": "edge",
      "data-element": phase.element,
      x: right - width / 2,
      y: top + TAB_HEIGHT,
      width,
      height: bottom - top - TAB_HEIGHT,
    });
  });
}

/** @param {Block[]} blocks */
function drawCursor(blocks) {
  const { lane, cell } = selected();
  const row = drawing.rows.find((each) => each.lane === lane);
  const block = lane && blocks.find(({ track }) => track === trackOf(lane));
  if (!cell || !row || !block) return [];

  const { left, right } = drawing.axis.span(partOf(cell));
  const across = { x: left, width: right - left, "pointer-events": "none" };
  return [
    svg("rect", {
      class: "column",
      ...across,
      y: block.top + TAB_HEIGHT,
      height: block.bottom - block.top - TAB_HEIGHT,
    }),
    svg("rect", {
      id: "cursor",
      class: "cursor",
      ...across,
      y: row.top + 1.5,
      height: row.height - 2,
      rx: 2,
    }),
  ];
}

/** Scrolls to the selection when that has moved, and otherwise leaves the scrolling to the user. */
function reveal() {
  const { lane, cell } = selected();
  const place = `${lane?.table} ${cell && partOf(cell).element}`;
  if (place !== revealed && !drawing.isPressed)
    byId("cursor")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  revealed = place;
}

/** @param {Lane} lane */
function netLabel({ net_volt_ms: net, balanced, table }) {
  const verdict = balanced === null ? "" : balanced ? "balanced" : "unbalanced";
  const mark = { "": "", balanced: " ✓", unbalanced: " △" }[verdict];
  return html(
    "div",
    { class: classes("lane-label", verdict), title: verdict, "data-table": table },
    net !== null && (net !== 0 || balanced !== null) && signed(net, 0) + mark,
  );
}

/** @param {Row[]} rows */
function showLabels(rows) {
  const chosen = selected().lane;
  /** @type {(label: HTMLElement, height: number) => HTMLElement} */
  const sized = (label, height) => {
    label.style.height = `${height}px`;
    return label;
  };
  /** @type {(id: string, caption: string, label: (lane: Lane) => HTMLElement) => void} */
  const fill = (id, caption, label) => {
    let bottom = RULER_HEIGHT;
    byId(id).replaceChildren(
      sized(html("div", { class: "caption" }, caption), RULER_HEIGHT),
      ...rows.flatMap(({ lane, top, height }) => {
        const strip =
          top > bottom ? [sized(html("div", { class: "beside-strip" }), top - bottom)] : [];
        bottom = top + height;
        return [...strip, sized(label(lane), height)];
      }),
    );
  };

  fill("lane-names", "table", (lane) =>
    html(
      "div",
      { class: classes("lane-label", !lane.named && "idle", lane === chosen && "chosen") },
      lane.table,
    ),
  );
  fill("lane-nets", "net V·ms", netLabel);
}

function draw() {
  const { waveform, overlay, findings } = session.state;
  const { rows, blocks, height } = arrange();
  const room = byId("scroller").clientWidth;
  const volts = [waveform, overlay].flatMap((each) => Object.values(each?.rails ?? {}));
  const overlayEnds = overlay?.tracks.map(({ groups }) => groups.at(-1)?.end_ms ?? 0) ?? [];
  const { cell } = selected();
  const canvas = byId("canvas");
  const leastWidth = drawing.isHeld ? Number(canvas.getAttribute("width")) : room;

  drawing.rows = rows;
  drawing.scale = { rails: waveform.rails, fullVolts: Math.max(1, ...volts.map(Math.abs)) };
  drawing.axis = new Axis(waveform.tracks, {
    width: room * 2 ** control("zoom").valueAsNumber,
    leastMs: Math.max(0, ...overlayEnds),
    isTrue: isTrueTime,
    scale: drawing.isHeld ? drawing.axis.scale : undefined,
  });

  const content = svg("g");
  for (const node of [
    waveform.figures ? drawRuler(drawing.axis) : [],
    blocks.flatMap((block) => drawStrip(block, drawing.axis, cell, findings)),
    rows.flatMap(drawLane),
    drawCursor(blocks),
    blocks.flatMap(drawEdges),
  ].flat()) {
    if (node) content.append(node);
  }
  canvas.setAttribute("width", String(Math.max(leastWidth, Math.floor(drawing.axis.width))));
  canvas.setAttribute("height", String(height));
  canvas.replaceChildren(content, svg("g", { id: "aim" }));
  showLabels(rows);
  press(byId("axis-fit"), !isTrueTime);
  press(byId("axis-true"), isTrueTime);
  reveal();
}

/** @param {boolean} isTrue */
function chooseAxis(isTrue) {
  isTrueTime = isTrue;
  draw();
}

on("change", draw);
byId("axis-fit").addEventListener("click", () => chooseAxis(false));
byId("axis-true").addEventListener("click", () => chooseAxis(true));
byId("zoom").addEventListener("input", () => {
  revealed = "";
  draw();
});
new ResizeObserver(() => requestAnimationFrame(() => announce("change"))).observe(byId("scroller"));
