/** Importing text: by pasting it anywhere, or through the dialog, which also settles any doubt. */
import { byId, control, dialog, showOptions } from "./dom.js";
import { note, showFindings } from "./notice.js";
import { postEdit, session } from "./session.js";

function open() {
  const chips = ["", ...session.state.view.controllers];
  showOptions(
    "import-controller",
    chips.map((id) => [id, id || "work it out"]),
  );
  if (!dialog("import-dialog").open) dialog("import-dialog").showModal();
}

/** @param {"import" | "overlay"} op */
function submit(op) {
  const request = {
    op,
    source: "text",
    text: control("import-text").value,
    name: control("import-name").value.trim() || undefined,
    controller: control("import-controller").value || undefined,
  };

  postEdit(
    () => request,
    ({ ok, findings }) => {
      const { waveform, overlay } = session.state;
      const { name, controller, kind } = (op === "overlay" && overlay) || waveform;

      showFindings("import-findings", ok ? [] : findings);
      if (!ok) return open();
      dialog("import-dialog").close();
      note(
        `Read “${name}” as ${controller}, ${kind}.${op === "import" ? " Undo brings the last one back." : ""}`,
      );
    },
  );
}

addEventListener("paste", (event) => {
  const text = event.clipboardData?.getData("text/plain");
  const target = /** @type {Element} */ (event.target);
  if (!text?.trim() || target.closest("textarea, input:not([type]), input[type=number], dialog"))
    return;
  event.preventDefault();
  control("import-text").value = text;
  control("import-name").value = control("import-controller").value = "";
  submit("import");
});

byId("open-import").addEventListener("click", open);
byId("import-replace").addEventListener("click", () => submit("import"));
byId("import-overlay").addEventListener("click", () => submit("overlay"));
byId("import-file").addEventListener("change", async () => {
  const file = control("import-file").files?.[0];
  if (file) control("import-text").value = await file.text();
});
