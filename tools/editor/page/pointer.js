/**
 * Clicks and drags in the lanes. The canvas is drawn anew under a drag, so the pointer is captured
 * by the canvas itself and not by a shape in it.
 */
import { add, afterEdits, ladderOf, move, setLevel } from "./commands.js";
import { byId, svg } from "./dom.js";
import { drawing } from "./lanes.js";
import { showRefusal } from "./notice.js";
import { levelOf, select, selected, trackOf } from "./selection.js";
import { announce, beginGesture, session } from "./session.js";
import { heightOf } from "./trace.js";

const CLICK_SLACK = 4;
const USUAL_FRAME_MS = 20;

const canvas = byId("canvas");

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{move?: (point: Point) => void, end: (point: Point | null) => void}} Drag Null cancels. */

/** @type {Drag | null} */
let drag = null;

/** @param {PointerEvent} event */
function pointOf({ clientX, clientY }) {
  const { left, top } = canvas.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

/**
 * A lane is cut into equal bands, one for each level, as two rails may be too close to aim at.
 * @param {string | undefined} table
 * @param {Point} point
 */
function aimAt(table, { y }) {
  const row = drawing.rows.find(({ lane }) => lane.table === table);
  if (!row) return null;
  const ladder = ladderOf(row.lane);
  const band = Math.floor(((y - row.top) / row.height) * ladder.length);
  const level = ladder[Math.max(0, Math.min(ladder.length - 1, band))];
  return level ? { row, level } : null;
}

/**
 * @param {SVGElement} target
 * @param {Point} point
 */
function showAim(target, point) {
  const aim = target.dataset.role === "cell" ? aimAt(target.dataset.table, point) : null;
  if (!aim || aim.level === target.dataset.level) return byId("aim")?.replaceChildren();
  const x = Number(target.getAttribute("x"));
  const y = heightOf(aim.row, aim.level, drawing.scale);
  byId("aim").replaceChildren(
    svg("path", { class: "aim", d: `M${x} ${y}h${target.getAttribute("width")}` }),
    svg("text", { class: "aim-text", x: point.x + 14, y: point.y + 4 }, aim.level),
  );
}

/**
 * @param {Point} start
 * @returns {Drag | null}
 */
function dragLength(start) {
  const phase = selected().cell?.phase;
  if (!phase) return null;
  const frameMs = (phase.end_ms - phase.start_ms) / phase.count || USUAL_FRAME_MS;
  const frameWidth = drawing.axis.scale * frameMs;
  const gesture = beginGesture(showRefusal);
  let frames = phase.count;

  drawing.isHeld = true;
  return {
    move({ x }) {
      const value = Math.max(
        Math.min(1, phase.count),
        phase.count + Math.round((x - start.x) / frameWidth),
      );
      if (value !== frames)
        gesture.update({ op: "set", element: phase.element, attribute: "frames", value });
      frames = value;
    },
    end() {
      drawing.isHeld = false;
      gesture.end();
      announce("change");
    },
  };
}

/**
 * @param {Point} start
 * @returns {Drag | null}
 */
function dragGroup(start) {
  const { lane, cell } = selected();
  const groups = lane && trackOf(lane)?.groups;
  if (!cell || !groups) return null;
  const from = groups.indexOf(cell.group);
  const spans = groups.map((group) => drawing.axis.span(group));
  const { epoch } = session;

  /** @param {Point} point */
  function placeAt({ x }) {
    const index = spans.findIndex(({ right }) => x < right);
    return Math.abs(x - start.x) < CLICK_SLACK ? from : index < 0 ? spans.length - 1 : index;
  }

  return {
    move(point) {
      const to = placeAt(point);
      const x = to < from ? spans[to].left : spans[to].right;
      const line = svg("line", { class: "drop", x1: x, x2: x, y2: "100%" });
      byId("aim").replaceChildren(...(to === from ? [] : [line]));
    },
    end(point) {
      byId("aim").replaceChildren();
      if (point && epoch === session.epoch && placeAt(point) !== from)
        move("group", placeAt(point) - from);
    },
  };
}

/**
 * The level changes on release, so that scrolling by touch changes nothing.
 * @param {Point} start
 * @returns {Drag}
 */
function clickLevel(start) {
  const { lane, cell } = selected();
  const level = aimAt(lane?.table, start)?.level;
  const changes = lane && cell?.phase && level && level !== levelOf(lane, cell.phase);
  return {
    end(point) {
      if (changes && point && Math.hypot(point.x - start.x, point.y - start.y) < 2 * CLICK_SLACK)
        setLevel(level);
    },
  };
}

/** @returns {Drag} */
const clickVacancy = () => ({ end: (point) => point && add("group") });

/** @type {Record<string, ((start: Point) => Drag | null) | undefined>} */
const DRAGS = { edge: dragLength, tab: dragGroup, cell: clickLevel, vacancy: clickVacancy };

canvas.addEventListener("pointerdown", (event) => {
  const { role, element, table } = /** @type {SVGElement} */ (event.target).dataset;
  if (event.button !== 0 || !role || drag) return;
  const point = pointOf(event);
  const choose = () => select(Number(element ?? 0), table);

  event.preventDefault();
  byId("lanes").focus({ preventScroll: true });
  canvas.setPointerCapture(event.pointerId);
  drawing.isPressed = true;
  choose();
  afterEdits(choose);
  drag = DRAGS[role]?.(point) ?? null;
});

canvas.addEventListener("pointermove", (event) => {
  if (drag) drag.move?.(pointOf(event));
  else showAim(/** @type {SVGElement} */ (event.target), pointOf(event));
});

/** @param {Point | null} point */
function endDrag(point) {
  const ended = drag;
  drag = null;
  drawing.isPressed = false;
  ended?.end(point);
}

canvas.addEventListener("pointerup", (event) => endDrag(pointOf(event)));
canvas.addEventListener("pointercancel", () => endDrag(null));
canvas.addEventListener("pointerleave", () => byId("aim")?.replaceChildren());
