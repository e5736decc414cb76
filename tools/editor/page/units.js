/** Figures as people read them. */

/**
 * @param {number} value
 * @param {number} decimals At most.
 */
export function figure(value, decimals = 1) {
  return value.toLocaleString("en", { maximumFractionDigits: decimals }).replace("-", "−");
}

/**
 * @param {number} value
 * @param {number} [decimals]
 */
export const signed = (value, decimals) => (value > 0 ? "+" : "") + figure(value, decimals);

/** @param {number} ms */
export function duration(ms) {
  return ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000, 3)} s`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
