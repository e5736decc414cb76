/**
 * Uploads to the panel, and what came of them.
 * @import { Device } from "./types.js"
 */
import { byId, control, showFigures } from "./dom.js";
import { showFindings, showRefusal } from "./notice.js";
import { announce, on, post, session } from "./session.js";
import { duration, figure } from "./units.js";

const OUTCOMES = {
  shown: "",
  stopped: "Stopped; the panel is powered down.",
  refused: "Refused, to protect the panel.",
  failed: "The upload failed.",
};

/** What the panel was last given, or what there was when uploads on every change began. */
let uploaded = "";

const version = () => JSON.stringify([session.state.xml, session.state.view.pattern]);

/** Only the button, which then says so, and its key upload with groups muted. */
export function upload() {
  const asMuted = session.state.silenced > 0;
  if (!session.device) return;
  post(
    "upload",
    () => {
      uploaded = asMuted ? "" : version();
      return JSON.stringify(asMuted ? { muted_revision: session.state.revision } : {});
    },
    showRefusal,
  );
}

function uploadChange() {
  if (!control("auto-upload").checked || session.state.silenced > 0 || version() === uploaded)
    return;
  uploaded = version();
  post(
    "upload",
    () => "{}",
    (answer) => answer.ok || showRefusal(answer),
  );
}

/** @param {Device} device */
function statusOf({ busy, rest_seconds: rest, last }) {
  if (busy) return rest > 0 ? `Resting the panel: ${Math.ceil(rest)} s left.` : "Refreshing…";
  if (control("auto-upload").checked && session.state.silenced > 0)
    return "Uploads on every change wait while groups are muted.";
  return last ? OUTCOMES[last.outcome] : "";
}

function show() {
  const { device, state } = session;
  byId("device").hidden = !device;
  if (!device) return;

  const { last, simulated } = device;
  const celsius = last?.temperature_c ?? null;
  const status = statusOf(device);

  byId("device").dataset.uploads = String(device.uploads);
  byId("device-name").textContent = simulated ? "virtual: figures are simulated" : device.name;
  byId("upload").textContent = state.silenced > 0 ? "Upload as muted" : "Upload";
  byId("stop").hidden = !device.busy;
  if (byId("device-status").textContent !== status) byId("device-status").textContent = status;
  showFindings(
    "device-findings",
    (last?.findings ?? []).filter(({ severity, line }) => severity === "error" || !line),
  );
  showFigures(
    "device-figures",
    last?.outcome === "shown"
      ? [
          [simulated ? "Simulated" : "Measured", duration(last.busy_ms ?? 0)],
          ["Predicted", duration(last.predicted_ms ?? 0)],
          ["Temperature", celsius === null ? "not readable" : `${figure(celsius)} °C`],
        ]
      : [],
  );
}

on("device", show);
on("settled", uploadChange);
byId("upload").addEventListener("click", upload);
byId("stop").addEventListener("click", () => post("upload/stop", () => "", showRefusal));
byId("auto-upload").addEventListener("change", () => {
  uploaded = version();
  announce("device");
});
