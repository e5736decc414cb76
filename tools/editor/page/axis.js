/**
 * The time axis that all lanes share: where each moment is drawn.
 *
 * A waveform may have a 20 ms phase beside a 12 s repeat, and parts that take no time at all. So the
 * axis is cut at every edge of every track, and each stretch gets a width of its own.
 * @import { Part, Track } from "./types.js"
 */

/** @typedef {{ms: number, rank: number}} Moment `rank` counts the parts of no length before it. */
/** @typedef {{from: Moment, to: Moment}} Extent */
/** @typedef {Moment & {x: number, isRepeat: boolean}} Cut `isRepeat` is of the stretch after it. */

const MARGIN = 10;
const LEAST_WIDTH = 15;
const LEAST_FOLD_WIDTH = 26;
const FOLDS_SHARE = 0.28;

/** @param {number} ms */
const rounded = (ms) => Math.round(ms * 1e6) / 1e6;
/** @type {(first: Moment, second: Moment) => number} */
const compare = (first, second) => first.ms - second.ms || first.rank - second.rank;

/** @param {Track[]} tracks */
function findExtents(tracks) {
  /** @type {Map<Part, Extent>} */
  const extents = new Map();
  /** @type {Extent[]} */
  const leaves = [];
  let now = { ms: 0, rank: 0 };

  /** @param {Part & {loops?: Part[], phases?: Part[]}} part */
  function place(part) {
    const from = now;
    const children = part.loops ?? part.phases ?? [];
    children.forEach(place);
    if (rounded(part.end_ms) > now.ms) now = { ms: rounded(part.end_ms), rank: 0 };
    else if (children.length === 0) now = { ms: now.ms, rank: now.rank + 1 };
    extents.set(part, { from, to: now });
    if (children.length === 0) leaves.push({ from, to: now });
  }

  for (const { groups } of tracks) {
    now = { ms: 0, rank: 0 };
    groups.forEach(place);
  }
  return { extents, leaves };
}

/**
 * @param {Extent[]} extents
 * @param {Extent[]} leaves The stretches in which there is something to edit.
 */
function findCuts(extents, leaves) {
  const marks = [
    { at: { ms: 0, rank: 0 }, opens: 0 },
    ...extents.map(({ to }) => ({ at: to, opens: 0 })),
    ...leaves.flatMap(({ from, to }) => [
      { at: from, opens: 1 },
      { at: to, opens: -1 },
    ]),
  ].sort((first, second) => compare(first.at, second.at));
  /** @type {Cut[]} */
  const cuts = [];
  let open = 0;

  for (const { at, opens } of marks) {
    if (cuts.length === 0 || compare(cuts[cuts.length - 1], at) !== 0)
      cuts.push({ ...at, x: 0, isRepeat: false });
    open += opens;
    cuts[cuts.length - 1].isRepeat = open === 0;
  }
  return cuts;
}

export class Axis {
  /**
   * @param {Track[]} tracks
   * @param {{width: number, leastMs: number, isTrue: boolean, scale?: number}} options
   *   `scale` holds the pixels a millisecond still during a drag; otherwise the axis fills `width`.
   */
  constructor(tracks, { width, leastMs, isTrue, scale }) {
    const { extents, leaves } = findExtents(tracks);
    const endMs = tracks.reduce(
      (most, { groups }) => Math.max(most, groups.at(-1)?.end_ms ?? 0),
      0,
    );

    if (leastMs > endMs)
      leaves.push({ from: { ms: rounded(endMs), rank: 0 }, to: { ms: rounded(leastMs), rank: 0 } });
    this.extents = extents;
    this.cuts = findCuts([...extents.values()], leaves);
    this.isTrue = isTrue;

    const folds = this.cuts.slice(0, -1).filter((cut) => cut.isRepeat).length;
    this.foldWidth = Math.max(LEAST_FOLD_WIDTH, (width * FOLDS_SHARE) / Math.max(folds, 1));
    this.scale = scale ?? this.fit(width);
    this.width = this.spread(this.scale);
  }

  /** @param {number} scale Places the cuts, and returns the width that they take. */
  spread(scale) {
    let x = MARGIN;
    this.cuts.forEach((cut, index) => {
      const next = this.cuts[index + 1];
      cut.x = x;
      if (!next) return;
      const exact = (next.ms - cut.ms) * scale;
      if (this.isTrue) x += exact || LEAST_WIDTH;
      else x += Math.max(LEAST_WIDTH, cut.isRepeat ? Math.min(exact, this.foldWidth) : exact);
    });
    return x + 2 * MARGIN;
  }

  /** @param {number} width If short phases alone overfill it, long ones keep a third to share. */
  fit(width) {
    const wanted = Math.max(width, this.spread(1e-12) + width / 3);
    let [least, most] = [1e-12, 100];
    for (let round = 0; round < 40; round++) {
      const middle = Math.sqrt(least * most);
      if (this.spread(middle) > wanted) most = middle;
      else least = middle;
    }
    return least;
  }

  /**
   * @param {number} ms
   * @param {number} rank
   */
  x(ms, rank = 0) {
    const moment = { ms: rounded(ms), rank };
    let [low, high] = [0, this.cuts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (compare(this.cuts[middle], moment) <= 0) low = middle;
      else high = middle - 1;
    }
    const [cut, next] = [this.cuts[low], this.cuts[low + 1]];
    if (!next || moment.ms === cut.ms) return cut.x;
    return cut.x + ((next.x - cut.x) * (moment.ms - cut.ms)) / (next.ms - cut.ms);
  }

  /** @param {Part} part One of the overlay has no cuts of its own, and goes by its times. */
  span(part) {
    const { from, to } = this.extents.get(part) ?? {
      from: { ms: part.start_ms, rank: 0 },
      to: { ms: part.end_ms, rank: 0 },
    };
    return { left: this.x(from.ms, from.rank), right: this.x(to.ms, to.rank) };
  }

  /** @param {number} gap The least distance between ticks. */
  ticks(gap) {
    const endMs = this.cuts[this.cuts.length - 1].ms;
    const power = 10 ** Math.floor(Math.log10(gap / this.scale));
    const step = power * ([1, 2, 5].find((factor) => factor * power * this.scale >= gap) ?? 10);
    const times = this.isTrue
      ? Array.from({ length: Math.floor(endMs / step) + 1 }, (_, index) => index * step)
      : this.cuts.map(({ ms }) => ms);
    let free = 0;

    return times.filter((ms) => {
      if (this.x(ms) < free) return false;
      free = this.x(ms) + gap - 1;
      return true;
    });
  }
}
