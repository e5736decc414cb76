/** The keys. One table drives them, the inspector's buttons and the help. */
import {
  add,
  afterEdits,
  duplicate,
  lengthen,
  move,
  raiseLevel,
  redo,
  remove,
  repeatMore,
  save,
  setLevel,
  toggleMute,
  toggleSolo,
  undo,
} from "./commands.js";
import { upload } from "./device.js";
import { byId, control, dialog, html } from "./dom.js";
import { notify } from "./notice.js";
import { stepAcross, stepAlong } from "./selection.js";

/** @typedef {[help: string, actions: Record<string, () => void>]} Binding */

/** @type {(step: (by: number) => void, by: number) => () => void} */
const going = (step, by) => () => afterEdits(() => step(by));
const showKeys = () => dialog("keys-dialog").showModal();

/** @type {Binding[]} */
const IN_LANES = [
  ["Previous or next phase", { "←": going(stepAlong, -1), "→": going(stepAlong, 1) }],
  ["First or last phase", { Home: going(stepAlong, -Infinity), End: going(stepAlong, Infinity) }],
  ["Previous or next table", { "↑": going(stepAcross, -1), "↓": going(stepAcross, 1) }],
  ["Raise or lower the level", { "Shift+↑": () => raiseLevel(1), "Shift+↓": () => raiseLevel(-1) }],
  [
    "Zero, high, low or float",
    {
      h: () => setLevel("high"),
      0: () => setLevel("0"),
      l: () => setLevel("low"),
      f: () => setLevel("float"),
    },
  ],
  ["The second rails", { H: () => setLevel("high2"), L: () => setLevel("low2") }],
  ["A frame less or more", { "Shift+←": () => lengthen(-1), "Shift+→": () => lengthen(1) }],
  ["Type the frames", { Enter: () => afterEdits(() => control("phase-frames").select()) }],
  ["A repeat less or more", { "-": () => repeatMore(-1), "+": () => repeatMore(1) }],
  ["Add a phase or a group", { a: () => add("phase"), g: () => add("group") }],
  ["Duplicate the phase or group", { c: () => duplicate("phase"), d: () => duplicate("group") }],
  ["Remove the phase", { Delete: () => remove("phase") }],
  ["Remove the group", { "Shift+Delete": () => remove("group") }],
  ["Move the phase", { ",": () => move("phase", -1), ".": () => move("phase", 1) }],
  ["Move the group", { "[": () => move("group", -1), "]": () => move("group", 1) }],
  ["Mute or solo the group", { m: toggleMute, s: toggleSolo }],
];

/** @type {Binding[]} */
const ANYWHERE = [
  ["Undo", { "Ctrl+z": undo }],
  ["Redo", { "Ctrl+Z": redo, "Ctrl+y": redo }],
  ["Save", { "Ctrl+s": save }],
  ["Upload", { "Ctrl+Enter": upload }],
  ["Back to the lanes", { Escape: backToLanes }],
  ["These keys", { "?": showKeys }],
];

/** @type {Record<string, string | undefined>} */
const NAMES = {
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  Backspace: "Delete",
};

function backToLanes() {
  notify([]);
  byId("lanes").focus();
}

/** @param {KeyboardEvent} event AltGr, which types [ and ] on many keyboards, counts as no modifier. */
function nameOf({ key, ctrlKey, metaKey, altKey, shiftKey }) {
  const isLetter = /^[a-z]$/i.test(key);
  const plain = isLetter ? (shiftKey ? key.toUpperCase() : key.toLowerCase()) : (NAMES[key] ?? key);
  if (altKey) return key.length === 1 && !isLetter ? key : "";
  return (ctrlKey || metaKey ? "Ctrl+" : "") + (shiftKey && key.length > 1 ? "Shift+" : "") + plain;
}

/**
 * @param {Binding[]} bindings
 * @param {string} name
 */
const actionOf = (bindings, name) =>
  bindings.find(([, actions]) => Object.hasOwn(actions, name))?.[1][name];

addEventListener("keydown", (event) => {
  const target = /** @type {HTMLElement} */ (event.target);
  const name = nameOf(event);
  const inLanes =
    target.matches("body, #lanes, #lanes *") || (target.matches("main button") && name !== "Enter");
  const action = actionOf(ANYWHERE, name) ?? (inLanes ? actionOf(IN_LANES, name) : undefined);
  const isForText = target.matches("input:not([type])") && name === "?";
  const isForTyping = target.dataset.typing !== undefined && /^Ctrl\+[zZy]$/.test(name);

  if (!action || isForText || isForTyping || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  // What has been typed is an edit too, and comes before a save or an upload.
  if (target.dataset.typing !== undefined) target.blur();
  action();
});

for (const node of document.querySelectorAll("button")) {
  const { key } = node.dataset;
  const action = key && actionOf(IN_LANES, key);
  if (action) {
    node.title = `${node.getAttribute("aria-label") ?? node.textContent} (${key})`;
    node.addEventListener("click", action);
  }
}

byId("open-keys").addEventListener("click", showKeys);
byId("keys").append(
  ...[...IN_LANES, ...ANYWHERE].map(([help, actions]) => {
    const names = Object.keys(actions).map((name) => name.replace(/\b[A-Z]$/, "Shift+$&"));
    return html(
      "div",
      {},
      html("dt", {}, ...names.map((name) => html("kbd", {}, name))),
      html("dd", {}, help),
    );
  }),
);
