/**
 * The simulated picture. It is asked for apart from the edits, which are answered sooner.
 * @import { Preview } from "./types.js"
 */
import { send } from "./commands.js";
import { byId, control, showFigures, showOptions } from "./dom.js";
import { showRefusal } from "./notice.js";
import { ask, on, post, session } from "./session.js";
import { figure } from "./units.js";

let asked = 0;
let isAsking = false;

/** @param {Preview} preview */
function show({
  revision,
  ink,
  simulated_png: simulated,
  picture_png: picture,
  figures,
  findings,
}) {
  const image = /** @type {HTMLImageElement} */ (byId("preview"));
  const reason = findings.find(({ severity }) => severity === "error")?.message;

  image.hidden = !simulated && !picture;
  if (!image.hidden) image.src = `data:image/png;base64,${simulated ?? picture}`;
  image.alt = simulated ? "The simulated panel" : "The picture that would be sent";
  image.dataset.revision = String(revision);
  byId("ink").textContent = simulated ? `simulated, ${ink} ink` : "not simulated: as sent";
  byId("preview-note").textContent = reason ? `${reason[0].toUpperCase()}${reason.slice(1)}.` : "";
  showFigures(
    "preview-figures",
    figures
      ? [
          ["Contrast", `${figure(figures.contrast)} : 1`],
          ["Ghosting", `${figure(figures.ghosting_lstar)} L*`],
          ["Flashes", figure(figures.flashes)],
          ["At", `${figure(figures.celsius)} °C`],
        ]
      : [],
  );
}

async function refresh() {
  if (isAsking) return;
  isAsking = true;
  while (asked !== session.state.revision) {
    asked = session.state.revision;
    const start = performance.now();
    const { preview } = await ask("preview");
    if (preview) show(preview);
    // On a large panel, previews back to back would keep the server from a drag's edits.
    if (session.gesture)
      await new Promise((resolve) => setTimeout(resolve, 3 * (performance.now() - start)));
  }
  isAsking = false;
}

function showPatterns() {
  const { patterns, pattern, has_picture: hasPicture } = session.state.view;
  showOptions(
    "pattern",
    [...(hasPicture ? [""] : []), ...patterns].map((name) => [name, name || "your picture"]),
  );
  control("pattern").value = pattern ?? "";
}

on("change", refresh);
on("change", showPatterns);
byId("pattern").addEventListener("change", () =>
  send({ op: "view", pattern: control("pattern").value || null }),
);
byId("choose-picture").addEventListener("click", () => byId("picture").click());
byId("picture").addEventListener("change", () => {
  const file = control("picture").files?.[0];
  if (file) post("picture", () => file, showRefusal);
  control("picture").value = "";
});
