/** The heading, saving, and what happens when the file changes on disk. */
import { redo, save, send, undo } from "./commands.js";
import { button, byId, control, dialog, html, rebuild } from "./dom.js";
import { revealChosen, showListing } from "./listing.js";
import { on, session } from "./session.js";
import { counted } from "./units.js";

/** @typedef {{text: string, isUrgent?: boolean, actions: Record<string, () => void>}} Banner */

/** The version on disk that the user was last asked about, and the one set aside that they know of. */
let askedAbout = "";
let dismissed = "";

const fileName = () => session.state.file.path.replace(/.*\//, "");

/**
 * @param {string} text
 * @param {string} suffix
 */
function download(text, suffix = "") {
  const href = URL.createObjectURL(new Blob([text], { type: "application/xml" }));
  html("a", { href, download: `${fileName().replace(/\.[^.]*$/, "")}${suffix}.xml` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const downloadOurs = () => download(session.state.xml);

function showHeading() {
  const { waveform, file, can_undo: canUndo, can_redo: canRedo } = session.state;
  const tags = [waveform.controller, waveform.kind, waveform.panel].filter(Boolean);
  const isUnsaved = file.modified || file.disk !== "same";
  const status = !file.savable ? "cannot be saved to" : isUnsaved ? "not saved" : "saved";

  document.title = `${file.modified ? "• " : ""}${fileName()} – lut edit`;
  byId("name").textContent = waveform.name;
  byId("description").textContent = byId("description").title = waveform.description;
  rebuild(byId("tags"), tags, () => tags.map((tag) => html("span", { class: "tag" }, tag)));
  byId("file-status").textContent = `${fileName()} · ${status}`;
  byId("file-status").title = file.path;
  control("undo").disabled = !canUndo;
  control("redo").disabled = !canRedo;
  control("save").disabled = !file.savable || !isUnsaved;
}

/**
 * Which lines of `text` to mark. If lines have come or gone, those that `other` has nowhere.
 * @param {string} text
 * @param {string} other
 * @returns {(line: number) => boolean}
 */
function differences(text, other) {
  const [own, others] = [text.split("\n"), other.split("\n")];
  const shared = new Set(others);
  return (line) =>
    own.length === others.length ? own[line - 1] !== others[line - 1] : !shared.has(own[line - 1]);
}

function compare() {
  const { xml, file } = session.state;
  const theirs = file.disk_xml ?? "";

  if (!dialog("conflict-dialog").open) dialog("conflict-dialog").showModal();
  control("keep-theirs").disabled = file.disk !== "changed";
  for (const [id, text, other] of [
    ["conflict-ours", xml, theirs],
    ["conflict-theirs", theirs, xml],
  ]) {
    showListing(byId(id), text, { chosen: differences(text, other) });
    revealChosen(byId(id));
  }
}

function showConflict() {
  const { disk, disk_xml: theirs } = session.state.file;
  const isNews = theirs !== askedAbout;

  askedAbout = theirs ?? "";
  if (theirs === null) dialog("conflict-dialog").close();
  else if (isNews && (disk === "changed" || dialog("conflict-dialog").open)) compare();
}

/** @returns {Banner | false} */
function diskBanner() {
  const {
    disk,
    disk_findings: [mistake],
    savable,
  } = session.state.file;
  const name = fileName();

  if (!session.isConnected)
    return {
      text: "lut edit has ended.",
      isUrgent: true,
      actions: { "Download the XML": downloadOurs },
    };
  if (disk === "changed")
    return {
      text: `${name} has changed on disk, and so has this page.`,
      isUrgent: true,
      actions: { "Choose…": compare },
    };
  if (disk === "broken") {
    const text = `${name} has changed and cannot be read; this is its last good state. Line ${mistake?.line}: ${mistake?.message}.`;
    return { text, isUrgent: true, actions: { "Compare…": compare } };
  }
  return (
    !savable && {
      text: `${name} is not a waveform’s XML file, so it is never written over. --save-as names a file to save to.`,
      isUrgent: disk === "foreign",
      actions: { "Download the XML": downloadOurs },
    }
  );
}

function showBanners() {
  const {
    silenced,
    file: { set_aside: setAside },
  } = session.state;
  /** @type {(Banner | false)[]} */
  const candidates = [
    diskBanner(),
    silenced > 0 && {
      text: `${counted(silenced, "group")} muted: left out of the figures, the findings and the preview, but not of the XML, the code or the saved file.`,
      actions: { "Unmute all": () => send({ op: "unmute-all" }) },
    },
    setAside !== null &&
      setAside !== dismissed && {
        text: "The other version has been set aside.",
        actions: {
          "Download it": () => download(session.state.file.set_aside ?? "", "-other"),
          Dismiss() {
            dismissed = session.state.file.set_aside ?? "";
            showBanners();
          },
        },
      },
  ];
  const banners = candidates.filter((banner) => banner !== false);

  rebuild(byId("banners"), banners, () =>
    banners.map(({ text, isUrgent, actions }) =>
      html(
        "div",
        { class: isUrgent ? "urgent" : undefined },
        html("span", {}, text),
        ...Object.entries(actions).map(([label, action]) => button(label, action)),
      ),
    ),
  );
}

on("change", showHeading);
on("change", showBanners);
on("change", showConflict);
byId("undo").addEventListener("click", undo);
byId("redo").addEventListener("click", redo);
byId("save").addEventListener("click", save);
byId("download").addEventListener("click", downloadOurs);
byId("keep-ours").addEventListener("click", () => send({ op: "resolve", keep: "session" }));
byId("keep-theirs").addEventListener("click", () => send({ op: "resolve", keep: "disk" }));
addEventListener("beforeunload", (event) => {
  if (session.state.file?.modified) event.preventDefault();
});
