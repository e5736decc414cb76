/** The fields and buttons for the selected phase and its group. */
import { send, setLevel } from "./commands.js";
import { byId, control, press, showChoice, showValue } from "./dom.js";
import { levelOf, selected, trackOf } from "./selection.js";
import { on, session } from "./session.js";
import { counted } from "./units.js";

/** @type {[id: string, kind: "phase" | "loop" | "group", attribute: string][]} */
const FIELDS = [
  ["phase-frames", "phase", "frames"],
  ["loop-repeat", "loop", "repeat"],
  ["group-repeat", "group", "repeat"],
  ["group-hz", "group", "hz"],
];

function show() {
  const { lane, cells, cell } = selected();
  const { group, loop, phase } = cell ?? {};
  const groupNumber = lane && group ? (trackOf(lane)?.groups.indexOf(group) ?? 0) + 1 : "";
  const phaseNumber =
    cells.filter((each) => each.group === group).findIndex((each) => each === cell) + 1;
  const level = lane && phase ? levelOf(lane, phase) : "";

  byId("phase-title").textContent = phase ? `Phase ${phaseNumber} · ${lane?.table}` : "No phase";
  byId("group-title").textContent = group ? `Group ${groupNumber}` : "No group";
  byId("group-comment").textContent = group?.comment ?? "";
  byId("group-comment").title = group?.comment ?? "";
  byId("rate-tools").hidden = !session.state.waveform.group_rates && !group?.hz;
  byId("loop-tools").hidden = !loop?.element;
  showChoice(byId("levels"), lane?.levels ?? [], lane?.levels.indexOf(level) ?? -1, (index) =>
    setLevel(selected().lane?.levels[index] ?? ""),
  );
  for (const [id, kind, attribute] of FIELDS) {
    control(id).disabled = !cell?.[kind];
    showValue(control(id), (attribute === "hz" ? group?.hz : cell?.[kind]?.written) ?? "");
  }
  press(byId("mute"), Boolean(group?.muted));
  press(byId("solo"), Boolean(group?.solo));

  const spoken = phase
    ? `${lane?.table}, group ${groupNumber}, phase ${phaseNumber}: ${level} for ${counted(phase.count, "frame")}`
    : `${lane?.table}, ${group ? `group ${groupNumber}: ` : ""}empty`;
  if (byId("spoken").textContent !== spoken) byId("spoken").textContent = spoken;
}

for (const [id, kind, attribute] of FIELDS) {
  control(id).addEventListener("change", () => {
    // The click that ends the typing may be about to select something else.
    const element = selected().cell?.[kind]?.element;
    send({ op: "set", element, attribute, value: control(id).value.trim() });
  });
}
on("change", show);
