/**
 * The edits that the keys, the buttons and the pointer ask for. Each acts on what is selected when
 * its turn comes.
 * @import { Lane } from "./types.js"
 * @import { Cell } from "./selection.js"
 * @import { Request } from "./session.js"
 */
import { note, showRefusal } from "./notice.js";
import { levelOf, partOf, select, selected } from "./selection.js";
import { postEdit, session } from "./session.js";

/** @param {Request} request */
export const send = (request) => postEdit(() => request, showRefusal);

/** @param {() => void} action Waits for the edits before it, as they may move the selection. */
export const afterEdits = (action) => postEdit(() => void action(), showRefusal);

/** @param {(cell: Cell, lane: Lane) => Request | undefined} make */
function editSelection(make) {
  postEdit(() => {
    const { lane, cell } = selected();
    return lane && cell && make(cell, lane);
  }, showRefusal);
}

/**
 * For an edit that makes or moves an element: the selection goes with it.
 * @param {(cell: Cell | undefined, lane: Lane) => Request | undefined} make
 */
function restructure(make) {
  let revision = 0;
  let offset = 0;
  postEdit(
    () => {
      const { lane, cell } = selected();
      const request = lane && make(cell, lane);
      revision = session.state.revision;
      offset = cell && request?.op === "move" ? partOf(cell).element - Number(request.element) : 0;
      return request;
    },
    (answer) => {
      showRefusal(answer);
      if (answer.ok && session.state.revision !== revision) select(session.state.focus + offset);
    },
  );
}

/** @param {string} level */
export function setLevel(level) {
  editSelection(
    ({ phase }, { table }) => phase && { op: "level", element: phase.element, table, level },
  );
}

/** @param {Lane} lane The levels that stand one above the other in it, from the top. */
export const ladderOf = (lane) => lane.levels.filter((level) => !/^float$|-ext$/.test(level));

/** @param {number} by */
export function raiseLevel(by) {
  editSelection(({ phase }, lane) => {
    const ladder = ladderOf(lane);
    const now = phase ? ladder.indexOf(levelOf(lane, phase)) : -1;
    const level = ladder[(now < 0 ? ladder.indexOf("0") : now) - by];
    return phase && level
      ? { op: "level", element: phase.element, table: lane.table, level }
      : undefined;
  });
}

/**
 * @param {"phase" | "group"} kind
 * @param {string} attribute
 * @param {(count: number) => number} value The library keeps any expression, with a term added.
 */
function setCount(kind, attribute, value) {
  editSelection((cell) => {
    const part = cell[kind];
    return part && { op: "set", element: part.element, attribute, value: value(part.count) };
  });
}

/** @param {number} by */
export const lengthen = (by) => setCount("phase", "frames", (count) => Math.max(1, count + by));
/** @param {number} by */
export const repeatMore = (by) => setCount("group", "repeat", (count) => Math.max(1, count + by));

/** @param {"phase" | "group"} what */
export function add(what) {
  restructure((cell, { table }) =>
    cell ? { op: "add", what, element: partOf(cell).element } : { op: "add", what: "group", table },
  );
}

/** @param {"phase" | "group"} kind */
export function duplicate(kind) {
  restructure((cell) => cell?.[kind] && { op: "duplicate", element: cell[kind].element });
}

/**
 * @param {"phase" | "group"} kind
 * @param {number} by
 */
export function move(kind, by) {
  restructure((cell) => cell?.[kind] && { op: "move", element: cell[kind].element, by });
}

/** @param {"phase" | "group"} kind */
export function remove(kind) {
  editSelection((cell) => {
    const { element } = cell[kind] ?? cell.group;
    select(element);
    return { op: "remove", element };
  });
}

export const toggleMute = () =>
  editSelection(({ group }) => ({ op: "mute", element: group.element, on: !group.muted }));
export const toggleSolo = () =>
  editSelection(({ group }) => ({ op: "solo", element: group.element, on: !group.solo }));

export const undo = () =>
  postEdit(() => (session.state.can_undo ? { op: "undo" } : null), showRefusal);
export const redo = () =>
  postEdit(() => (session.state.can_redo ? { op: "redo" } : null), showRefusal);

export function save() {
  postEdit(
    () => ({ op: "save" }),
    (answer) => {
      showRefusal(answer);
      if (answer.ok && session.state.silenced > 0) note("Saved with every group, muted or not.");
    },
  );
}
