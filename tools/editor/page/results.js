/**
 * The findings, the XML and the firmware code.
 * @import { Finding } from "./types.js"
 */
import { send } from "./commands.js";
import { button, byId, control, html, press, rebuild, showOptions } from "./dom.js";
import { revealChosen, showListing } from "./listing.js";
import { findingItem, note, notify, showFindings } from "./notice.js";
import { partOf, select, selected } from "./selection.js";
import { announce, on, session } from "./session.js";
import { counted } from "./units.js";

let showsCode = false;
let revealed = "";

/** @param {Finding} finding */
function goTo({ element, line = 0 }) {
  showsCode = false;
  select(element ?? 0);
  byId("lanes").focus({ preventScroll: true });
  byId("xml").children[line - 1]?.scrollIntoView({ block: "nearest" });
}

function showChecks() {
  const { findings, waveform } = session.state;
  const tally = ["error", "warning", "note"].flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [counted(count, severity)] : [];
  });

  byId("tally").textContent = tally.join(", ");
  byId("caveat").textContent =
    waveform.caveat && `Uncertain for the ${waveform.controller}: ${waveform.caveat}.`;
  rebuild(byId("findings"), findings, () =>
    findings.length === 0
      ? [html("li", { class: "clear" }, "Every rule passes, in every band.")]
      : findings.map((finding) =>
          findingItem(
            finding,
            button(`line ${finding.line}`, () => goTo(finding)),
          ),
        ),
  );
}

function showXml() {
  const { xml, findings } = session.state;
  const { cell } = selected();
  const [first, last] = (cell && partOf(cell).lines) ?? [0, 0];
  let inComment = false;

  showListing(byId("xml"), xml, {
    chosen: (line) => line >= first && line <= last,
    flagged: (line) => findings.some((finding) => finding.line === line),
    comment(_, text) {
      const isComment = inComment || text.trimStart().startsWith("<!--");
      inComment = isComment && !text.includes("-->");
      return isComment;
    },
  });
  if (!showsCode && revealed !== `${first}`) {
    revealed = `${first}`;
    revealChosen(byId("xml"));
  }
}

function showCode() {
  const { code, view } = session.state;
  const temperature = view.celsius === null ? "" : ` --temperature ${view.celsius}`;

  showOptions(
    "format",
    view.formats.map((format) => [format, format]),
  );
  control("format").value = view.format;
  byId("command").textContent = showsCode
    ? `lut compile --format ${view.format}${temperature}`
    : "";
  showFindings("code-findings", code.findings);
  showListing(byId("code"), code.text ?? "");
}

function show() {
  press(byId("show-xml"), !showsCode);
  press(byId("show-code"), showsCode);
  byId("xml").hidden = showsCode;
  byId("firmware").hidden = byId("format").hidden = !showsCode;
  control("copy").disabled = showsCode && session.state.code.text === null;
  showChecks();
  showXml();
  showCode();
}

async function copy() {
  try {
    await navigator.clipboard.writeText(
      showsCode ? (session.state.code.text ?? "") : session.state.xml,
    );
    note("Copied.");
  } catch {
    notify([
      { severity: "error", message: "the browser does not let this page use the clipboard" },
    ]);
  }
}

for (const id of ["show-xml", "show-code"]) {
  byId(id).addEventListener("click", () => {
    showsCode = id === "show-code";
    announce("change");
  });
}
byId("format").addEventListener("change", () =>
  send({ op: "view", format: control("format").value }),
);
byId("copy").addEventListener("click", copy);
on("change", show);
