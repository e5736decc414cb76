/**
 * Findings as list items, and the message that answers an action.
 * @import { Answer, Finding } from "./types.js"
 */
import { byId, html, rebuild } from "./dom.js";

const NOTE_MS = 6000;
let timer = 0;

/**
 * @param {Finding} finding
 * @param {Node} [place] Where it is, if that can be gone to.
 */
export function findingItem({ severity, message, hint, rule }, place) {
  const isRule = rule && rule !== "usage" && rule !== "input";
  return html(
    "li",
    { class: severity },
    html("p", {}, message),
    hint && html("p", { class: "quiet" }, hint),
    place && html("p", { class: "quiet" }, `${severity} · ${isRule ? `${rule} · ` : ""}`, place),
  );
}

/**
 * @param {string} id
 * @param {Finding[]} findings
 */
export function showFindings(id, findings) {
  rebuild(byId(id), findings, () => findings.map((finding) => findingItem(finding)));
}

/** @param {Finding[]} findings None takes the message away. An error stays until the next action. */
export function notify(findings) {
  const isUrgent = findings.some(({ severity }) => severity === "error");
  showFindings("notice-list", findings);
  byId("notice").hidden = findings.length === 0;
  byId("notice").classList.toggle("urgent", isUrgent);
  clearTimeout(timer);
  if (!isUrgent && findings.length > 0) timer = setTimeout(() => notify([]), NOTE_MS);
}

/** @param {string} message */
export const note = (message) => notify([{ severity: "note", message }]);

/** @param {Answer} answer */
export const showRefusal = (answer) => notify(answer.ok ? [] : answer.findings);

byId("dismiss").addEventListener("click", () => notify([]));
