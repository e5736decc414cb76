/** The page and the file: changes on disk, conflicts, and text that must stay text. */
import assert from "node:assert/strict";
import fs from "node:fs";
import test from "node:test";
import { click, lut, press, serve, template, visit } from "./harness.js";

const FULL = template("waveshare-2in13-v4", "full");
const THEIRS = FULL.replace('name="full"', 'name="theirs"');
const OURS = FULL.replace('frames="push"', 'frames="push + 1"');

/** As most text editors save, so that the server never sees half a file. */
function replace(file, text) {
  fs.writeFileSync(`${file}.new`, text);
  fs.renameSync(`${file}.new`, file);
}

async function downloaded(page, selector) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return fs.readFileSync(await download.path(), "utf8");
}

test("a change on disk reloads the page; a broken one leaves the last good state", async (t) => {
  const { url, file } = await serve(t, FULL);
  const page = await visit(t, url);

  replace(file, FULL.replace("</group>", "</gruop>"));
  await page.waitForSelector("#banners >> text=cannot be read");
  assert.equal(await page.textContent("#xml"), FULL);
  replace(file, THEIRS);
  await page.waitForSelector('#name:text-is("theirs")');
  assert.equal(await page.textContent("#banners"), "");
});

for (const [choice, kept, other] of [
  ["#keep-ours", OURS, THEIRS],
  ["#keep-theirs", THEIRS, OURS],
]) {
  test(`when both sides have changed it asks, and ${choice} loses neither`, async (t) => {
    const { url, file, read } = await serve(t, FULL);
    const page = await visit(t, url);

    await press(page, "Shift+ArrowRight");
    replace(file, THEIRS);
    await page.waitForSelector("#conflict-dialog[open]");
    assert.equal(await page.textContent("#conflict-theirs"), THEIRS);
    await press(page, "Escape", "Control+s");
    assert.equal(read(), THEIRS);

    await click(page, "text=Choose…");
    await click(page, choice);
    assert.deepEqual([read(), await page.textContent("#xml")], [kept, kept]);
    assert.equal(await downloaded(page, "text=Download it"), other);
    await press(page, "Control+z");
    assert.equal(await page.textContent("#xml"), other);
  });
}

test("a driver's source is edited but never overwritten", async (t) => {
  const driver = lut("compile", (await serve(t, FULL)).file, "--format", "waveshare-c");
  const { url, read } = await serve(t, driver, { name: "driver.c" });
  const page = await visit(t, url);

  await press(page, "Shift+ArrowRight", "Control+s");
  assert.match(await page.textContent("#notice"), /never written over/);
  assert.equal(await page.isDisabled("#save"), true);
  assert.equal(read(), driver);
  assert.match(await downloaded(page, "#download"), /<phase frames="21"/);
});

test("unsaved changes outlive the server", async (t) => {
  const { url, stop } = await serve(t, FULL);
  const page = await visit(t, url);

  await press(page, "Shift+ArrowRight");
  assert.match(await stop(), /unsaved changes/);
  assert.equal(await downloaded(page, "text=Download the XML"), OURS);
});

test("names, descriptions and comments stay text", async (t) => {
  const markup = '<b id="injected">x</b>';
  const escaped = markup.replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  const xml = `<waveform name="${escaped}" controller="ssd1680"><description>${escaped}</description>
    <!--${markup}--><group><phase frames="1" bb="high"/></group></waveform>`;
  const page = await visit(t, (await serve(t, xml, { name: "<i id=injected>.xml" })).url);

  await click(page, "#pin");
  for (const id of ["name", "description", "group-comment"])
    assert.equal(await page.textContent(`#${id}`), markup);
  assert((await page.textContent("#legend")).includes(markup));
  assert.match(await page.textContent("#file-status"), /^<i id=injected>\.xml/);
  assert.equal(await page.locator("#injected").count(), 0);
});
