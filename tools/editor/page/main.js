/**
 * The page of `lut edit`. It draws the state that the library sends and asks it for edits; it does no
 * decoding, checking, timing or simulation of its own. Each module hooks itself up as it is loaded.
 */
import "./device.js";
import "./file.js";
import "./import.js";
import "./inspector.js";
import "./keys.js";
import "./lanes.js";
import "./pointer.js";
import "./preview.js";
import "./readouts.js";
import "./results.js";
import "./sliders.js";
import { byId } from "./dom.js";
import { follow } from "./session.js";

const { dataset } = document.documentElement;
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** @param {boolean} isDark */
const setTheme = (isDark) => (dataset.theme = isDark ? "dark" : "light");

setTheme(prefersDark.matches);
prefersDark.addEventListener("change", ({ matches }) => setTheme(matches));
byId("theme").addEventListener("click", () => setTheme(dataset.theme !== "dark"));

for (const node of document.querySelectorAll("[data-closes]")) {
  node.addEventListener("click", () => node.closest("dialog")?.close());
}
follow();
