/**
 * What stands round the lanes: the figures, the choice of band and pass, and the legend.
 * @import { Band } from "./types.js"
 */
import { send } from "./commands.js";
import { byId, classes, control, html, rebuild, showChoice, showValue } from "./dom.js";
import { cellsOf } from "./selection.js";
import { on, session } from "./session.js";
import { duration, figure, signed } from "./units.js";

function showFigures() {
  const {
    waveform: { figures },
    overlay,
  } = session.state;
  const other = overlay?.figures;
  const { slots_used: used = 0, slots_total: total = 0 } = figures ?? {};

  byId("busy").textContent = figures ? duration(figures.busy_ms) : "–";
  byId("busy-detail").textContent = !figures
    ? "does not compile"
    : other
      ? `overlay ${duration(other.busy_ms)}`
      : `drive ${duration(figures.drive_ms)}`;
  byId("frames").textContent = figures ? figure(figures.frames) : "–";
  byId("frames-detail").textContent = other ? `overlay ${figure(other.frames)}` : "";
  byId("slots").textContent = figures ? `${used}/${total}` : "–";
  rebuild(byId("slot-meter"), [used, total], () =>
    Array.from({ length: total }, (_, slot) =>
      html("i", { class: classes(slot < used && "used") }),
    ),
  );
}

/** @param {Band} band */
function bandLabel({ from, to }) {
  if (from === null) return to === null ? "all" : `< ${figure(to)}`;
  return to === null
    ? `≥ ${figure(from)}`
    : `${figure(from)}${from < 0 ? " to " : "–"}${figure(to)}`;
}

function showView() {
  const { bands, view } = session.state;
  const labels = bands.length > 0 ? ["default", ...bands.map(bandLabel)] : [];
  const passes = Array.from({ length: view.passes }, (_, pass) => `Pass ${pass + 1}`);

  showChoice(byId("bands"), labels, bands.findIndex((band) => band.in_view) + 1, (index) =>
    send({ op: "view", celsius: session.state.bands[index - 1]?.celsius ?? null }),
  );
  showChoice(byId("passes"), passes, view.pass, (pass) => send({ op: "view", pass }));
  showValue(control("celsius"), String(view.celsius ?? ""));
}

function showLegend() {
  const { waveform, overlay } = session.state;
  const used = new Set(
    waveform.tracks.flatMap(cellsOf).flatMap(({ phase }) => Object.values(phase?.levels ?? {})),
  );
  const effects = /** @type {Record<string, string>} */ ({ high: ", darkens", low: ", lightens" });
  const entries = Object.entries(waveform.rails)
    .filter(([level]) => used.has(level))
    .map(([level, volts]) => [level, `${level} ${signed(volts, 2)} V${effects[level] ?? ""}`]);

  if (overlay) entries.push(["overlay", overlay.name]);
  rebuild(byId("legend"), entries, () =>
    entries.map(([level, text]) => html("span", { class: `swatch ${level}` }, text)),
  );
  byId("pin").textContent = overlay ? "Clear overlay" : "Pin as overlay";
}

on("change", showFigures);
on("change", showView);
on("change", showLegend);
byId("pin").addEventListener("click", () =>
  send({ op: "overlay", source: session.state.overlay ? "none" : "document" }),
);
byId("celsius").addEventListener("change", () => {
  const { value, valueAsNumber } = control("celsius");
  send({ op: "view", celsius: value === "" ? null : valueAsNumber });
});
