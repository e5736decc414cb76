/**
 * The cell that the keys and the inspector act on: a table, and a phase or group of its track.
 * @import { Group, Lane, Loop, Phase, Track } from "./types.js"
 */
import { announce, session } from "./session.js";

/** @typedef {{group: Group, loop?: Loop, phase?: Phase}} Cell A phase, or a group that has none. */

let table = "";
let element = 0;

/** @param {Track | undefined} track */
export function cellsOf(track) {
  return (track?.groups ?? []).flatMap((group) => {
    const cells = group.loops.flatMap((loop) =>
      loop.phases.map((phase) => ({ group, loop, phase })),
    );
    return /** @type {Cell[]} */ (cells.length > 0 ? cells : [{ group }]);
  });
}

/** @param {Cell} cell */
export const partOf = (cell) => cell.phase ?? cell.group;

/** @param {Lane} lane */
export const trackOf = (lane) =>
  lane.track === null ? undefined : session.state.waveform.tracks[lane.track];

/**
 * @param {Lane} lane
 * @param {Phase} phase
 */
export const levelOf = (lane, phase) =>
  phase.levels[lane.table] ?? (lane.table === "xon" ? "off" : "0");

/** The lanes from top to bottom: those of one track are together. */
export function orderedLanes() {
  const { lanes } = session.state.waveform;
  /** @param {Lane} lane */
  const rank = (lane) =>
    lane.track === null ? lanes.length : lanes.findIndex(({ track }) => track === lane.track);
  return [...lanes].sort((first, second) => rank(first) - rank(second));
}

/** An edit may have removed the element, and then what took its place is selected. */
export function selected() {
  const lanes = orderedLanes();
  const lane = /** @type {Lane | undefined} */ (
    lanes.find((each) => each.table === table) ?? lanes[0]
  );
  const cells = cellsOf(lane && trackOf(lane));
  const cell = cells.find((each) => partOf(each).element >= element) ?? cells.at(-1);
  return { lane, cells, cell };
}

/**
 * @param {number} chosen A phase, loop or group, or 0 for the first.
 * @param {string} [chosenTable] By default the present one, if the element drives it.
 */
export function select(chosen, chosenTable) {
  /** @param {Lane} lane */
  const has = (lane) =>
    cellsOf(trackOf(lane)).some(({ group, loop, phase }) =>
      [group, loop, phase].some((part) => part?.element === chosen),
    );
  const lanes = chosen ? orderedLanes().filter(has) : [];

  table = chosenTable ?? (lanes.find((lane) => lane.table === table) ?? lanes[0])?.table ?? table;
  element = chosen;
  announce("change");
}

/** @param {number} by Infinite for either end. */
export function stepAlong(by) {
  const { cells, cell } = selected();
  if (!cell) return;
  const index = Math.max(0, Math.min(cells.length - 1, cells.indexOf(cell) + by));
  select(partOf(cells[index]).element);
}

/** @param {number} by Goes to what that lane plays at the same moment. */
export function stepAcross(by) {
  const { lane, cell } = selected();
  const lanes = orderedLanes();
  const next = lane && lanes[lanes.indexOf(lane) + by];
  if (!next) return;

  const now = cell ? partOf(cell) : { element: 0, start_ms: 0 };
  const parts = cellsOf(trackOf(next)).map(partOf);
  const part =
    next.track === lane.track
      ? now
      : (parts.find(({ end_ms }) => end_ms > now.start_ms) ?? parts.at(-1));
  select(part?.element ?? 0, next.table);
}
