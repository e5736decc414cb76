/**
 * The sliders for params, voltages and the frame rate.
 * @import { Request } from "./session.js"
 * @import { Param, Setting } from "./types.js"
 */
import { send } from "./commands.js";
import { byId, html, rebuild, showValue } from "./dom.js";
import { showRefusal } from "./notice.js";
import { beginGesture, on, session } from "./session.js";
import { figure } from "./units.js";

/**
 * @typedef {object} Slider
 * @property {string} label
 * @property {string | null} written Null if the file leaves it out.
 * @property {boolean} derived An expression has no slider: it follows its params.
 * @property {number | null} value
 * @property {string} [unit]
 * @property {{min: number, max: number, step: number, value: number}} range
 * @property {(position: number) => Request} slide
 * @property {(text: string) => Request} type
 */

/** @param {Param} param Where the file gives no range, one of a round size is made up. */
function rangeOf({ value, min, max }) {
  const reach = 10 ** Math.ceil(Math.log10(Math.max(Math.abs(value) * 2, 2)));
  const isWhole =
    [value, min ?? 0, max ?? 0].every(Number.isInteger) && (max !== null || Math.abs(value) > 3);
  return {
    min: min ?? (value < 0 ? -reach : 0),
    max: max ?? reach,
    step: isWhole ? 1 : 0.1,
    value,
  };
}

/**
 * @param {Param} param
 * @returns {Slider}
 */
function paramSlider(param) {
  /** @param {string | number} value */
  const set = (value) => ({ op: "set", element: param.element, attribute: "value", value });
  return {
    ...param,
    label: param.name + (param.in_band ? " (band)" : ""),
    range: rangeOf(param),
    slide: set,
    type: set,
  };
}

/**
 * The slider's stops are the chip's own codes.
 * @param {Setting} setting
 * @returns {Slider}
 */
function settingSlider(setting) {
  const { name } = setting;
  return {
    ...setting,
    label: name === "hz" ? "frame rate" : name,
    range: { min: 0, max: setting.choices - 1, step: 1, value: setting.index },
    slide: (index) => ({ op: "setting", name, index }),
    type: (value) => ({ op: "setting", name, value }),
  };
}

/** @type {WeakMap<Element, (slider: Slider) => void>} */
const updaters = new WeakMap();

/** @param {Slider} slider */
function makeRow(slider) {
  const { label, derived, unit } = slider;
  const range = html("input", { type: "range", "aria-label": label });
  const text = html("input", {
    "aria-label": `${label}, as written`,
    class: derived ? "expression" : undefined,
  });
  const result = html("output");
  const row = html(
    "div",
    { class: "slider" },
    html("label", { title: label }, label),
    ...(derived ? [text, result] : [range, text]),
    unit && html("span", { class: "quiet" }, unit),
  );
  /** @type {ReturnType<typeof beginGesture> | null} */
  let gesture = null;

  function release() {
    gesture?.end();
    gesture = null;
  }

  range.addEventListener("input", () => {
    gesture ??= beginGesture(showRefusal);
    gesture.update(slider.slide(range.valueAsNumber));
  });
  for (const type of ["change", "pointerup", "blur"]) range.addEventListener(type, release);
  text.addEventListener("change", () => send(slider.type(text.value.trim())));

  updaters.set(row, (next) => {
    const value = next.value === null ? "" : figure(next.value, 3);
    slider = next;
    row.classList.toggle("unset", next.written === null);
    row.title = next.written === null ? "The file leaves it to the panel or the chip" : "";
    text.placeholder = value || "?";
    showValue(text, next.written ?? "");
    result.textContent = value;
    range.setAttribute("aria-valuetext", `${value} ${unit ?? ""}`);
    if (!gesture && byId("main").ariaBusy !== "true") Object.assign(range, next.range);
  });
  return row;
}

/**
 * @param {string} id
 * @param {Slider[]} sliders
 */
function showSliders(id, sliders) {
  const container = byId(id);
  rebuild(
    container,
    sliders.map(({ label, derived }) => [label, derived]),
    () => sliders.map(makeRow),
  );
  sliders.forEach((slider, index) => updaters.get(container.children[index])?.(slider));
}

function show() {
  const { params, settings } = session.state;
  byId("params-card").hidden = params.length === 0;
  showSliders("params", params.map(paramSlider));
  showSliders("settings", settings.map(settingSlider));
}

on("change", show);
on("settled", show);
