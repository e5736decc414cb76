/** Editing by pointer and by keyboard, and all that follows an edit. */
import assert from "node:assert/strict";
import test from "node:test";
import {
  boxOf,
  cells,
  click,
  clickCell,
  drag,
  enter,
  fixture,
  levels,
  lut,
  press,
  serve,
  settled,
  shownCode,
  template,
  visit,
} from "./harness.js";

const SSD1680 = template("waveshare-2in13-v4", "full");
const UC8151 = template("ed029tc1", "full");
const TAB = '[data-role="tab"]';

async function saveAndCompare(page, file) {
  await press(page, "Control+s");
  for (const format of ["c", "hex"])
    assert.equal(await shownCode(page, format), lut("compile", file, "--format", format));

  const { frames, busy_ms: busy } = JSON.parse(lut("show", file, "--json"));
  assert.equal(await page.textContent("#frames"), frames.toLocaleString("en"));
  assert.equal(await page.textContent("#busy"), `${Math.round(busy) / 1000} s`);
}

test("SSD1680, by pointer: a click, a drag, a finding and a save", async (t) => {
  const { url, file, read } = await serve(t, SSD1680);
  const page = await visit(t, url);

  await clickCell(page, "ww", 4, 0.9);
  assert.deepEqual(await levels(page, "ww"), ["high", "high", "low", "low", "low"]);
  assert.match(await page.textContent("#findings"), /stay white get -600 V·ms/);
  assert.equal(await page.textContent('#lane-nets [data-table="ww"]'), "−600 △");
  assert.equal(
    await page.getAttribute('[data-role="flag"]', "data-element"),
    await page.locator(cells("ww")).last().getAttribute("data-element"),
  );

  // A quarter of a phase of 20 frames.
  await drag(
    page,
    await boxOf(page, '[data-role="edge"]'),
    (await boxOf(page, cells("bb"))).width / 4,
  );
  await saveAndCompare(page, file);
  assert.equal(
    read(),
    SSD1680.replace('frames="push"', 'frames="push + 5"').replace(
      'frames="2"',
      'frames="2" ww="low"',
    ),
  );

  await click(page, "#copy");
  await page.waitForSelector("#notice >> text=Copied");
  assert.equal(
    await page.evaluate(() => navigator.clipboard.readText()),
    lut("compile", file, "--format", "hex"),
  );
  await press(page, "Control+z", "Control+z", "Control+s");
  assert.equal(read(), SSD1680);
});

test("UC8151, by keyboard alone", async (t) => {
  const { url, file, read } = await serve(t, UC8151);
  const page = await visit(t, url, { colorScheme: "dark" });

  while (!(await page.evaluate(() => document.activeElement.id === "lanes")))
    await press(page, "Tab");
  await press(
    page,
    "ArrowDown",
    "End",
    "a",
    "Shift+ArrowRight",
    "Shift+ArrowRight",
    "Shift+ArrowDown",
  );
  assert.equal(await page.textContent("#spoken"), "bw, group 3, phase 3: low for 7 frames");
  await press(
    page,
    ",",
    "h",
    "g",
    "+",
    "+",
    "[",
    "d",
    "Shift+Delete",
    "Control+z",
    "Control+Shift+z",
  );
  await press(page, "Home", "Enter");
  await page.keyboard.type("2 * push");
  await press(page, "Enter", "Escape");
  assert.deepEqual(await levels(page, "bw"), ["high", "high", "low", "0", "low", "high", "0"]);

  await page.focus('#params [aria-label="drive"]');
  await press(page, "ArrowRight", "ArrowRight");
  await page.focus('#settings [aria-label="high"]');
  await press(page, "ArrowLeft");
  await saveAndCompare(page, file);
  for (const text of [
    'name="drive" value="27"',
    'high="10.8"',
    'frames="2 * push"',
    '<group repeat="3">',
    '<phase frames="7" bw="high"/>',
  ])
    assert(read().includes(text), text);
  assert.equal(await page.getAttribute("html", "data-theme"), "dark");
  await click(page, "#theme");
  assert.equal(await page.getAttribute("html", "data-theme"), "light");
});

test("UC8159, with ten tables of their own timing", async (t) => {
  const { url, file, read } = await serve(t, fixture("ten-tables.xml"));
  const page = await visit(t, url, { viewport: { width: 1440, height: 1300 } });

  assert.equal(await page.locator("#lane-names .lane-label").count(), 10);
  assert.equal(
    (await boxOf(page, cells("black"), 1)).x,
    (await boxOf(page, cells("red3"), 2)).x,
    "both are at 800 ms",
  );
  await clickCell(page, "grey1", 1, 0.7);
  await clickCell(page, "red3", 1, 0.3);
  await click(page, '#levels >> text="float"');

  const [first, last] = [await boxOf(page, TAB, 0), await boxOf(page, TAB, 2)];
  await drag(page, last, first.x - last.x);
  assert.deepEqual(await levels(page, "black"), ["high", "0", "low", "high", "low"]);
  await enter(page, '[aria-label="frame rate, as written"]', "100");
  await saveAndCompare(page, file);
  for (const text of [
    '<phase frames="14" level="low2"/>',
    '<phase frames="32" level="float"/>',
    'hz="100"',
  ])
    assert(read().includes(text), text);

  await clickCell(page, "xon", 0, 0.2);
  assert.deepEqual(await levels(page, "xon"), ["on"]);
  assert.match(await page.textContent("#findings"), /level/);
});

test("the longest legal table is drawn, in true time too", async (t) => {
  const loop =
    '<loop repeat="256"><phase frames="255" bb="high"/><phase frames="255" bb="low"/></loop>';
  const { url } = await serve(
    t,
    `<waveform controller="ssd1680">${`<group repeat="256">${loop}${loop}</group>`.repeat(12)}</waveform>`,
  );
  const page = await visit(t, url);

  assert.equal(await page.textContent("#frames"), "802,160,640");
  await click(page, "#axis-true");
  assert((await page.locator("#canvas *").count()) < 3000);
});

test("an invalid edit shows its error and keeps the last good state", async (t) => {
  const page = await visit(t, (await serve(t, SSD1680)).url);

  await enter(page, "#phase-frames", "pussh");
  assert.match(await page.textContent("#notice"), /pussh.*push/s);
  assert.equal(await page.inputValue("#phase-frames"), "push");
  assert.equal(await page.textContent("#xml"), SSD1680);
  await press(page, "Escape", "0");
  assert.equal(await page.isVisible("#notice"), false);
});

test("typing that a click ends goes to the phase that it was typed for", async (t) => {
  const page = await visit(t, (await serve(t, SSD1680)).url);

  await page.fill("#phase-frames", "9");
  await clickCell(page, "bb", 4, 0.6);
  assert.equal(await page.textContent("#xml"), SSD1680.replace('frames="push"', 'frames="9"'));
});

test("a band changes the figures and the code", async (t) => {
  const { url, file } = await serve(t, SSD1680, { flags: () => ["--temperature", "7"] });
  const page = await visit(t, url);

  assert.equal(await page.textContent('#bands [aria-pressed="true"]'), "5–10");
  await click(page, '#bands >> text="< 5"');
  assert.equal(await page.textContent("#frames"), String(6 * 3 * 20 + 2));
  assert.equal(
    await shownCode(page, "hex"),
    lut("compile", file, "-f", "hex", "--temperature", "0"),
  );
});

test("mute and solo are shown, and are not saved", async (t) => {
  const { url, read } = await serve(t, SSD1680);
  const page = await visit(t, url);

  await press(page, "ArrowRight", "m");
  assert.equal(await page.textContent("#frames"), "42");
  await press(page, "m", "s", "+", "Control+s");
  assert.equal(await page.textContent("#frames"), "120");
  assert.match(await page.textContent("#banners"), /2 groups muted/);
  assert.equal(read(), SSD1680.replace('repeat="flashes"', 'repeat="flashes + 1"'));
});

test("the preview follows an edit, a pattern and the user's picture", async (t) => {
  const { url } = await serve(t, SSD1680);
  const page = await visit(t, url);
  const pictures = new Set();
  const steps = [
    () => {},
    () => enter(page, '[aria-label="drive, as written"]', "4"),
    () => page.selectOption("#pattern", "checkerboard"),
    async () =>
      page.setInputFiles("#picture", {
        name: "own.png",
        mimeType: "image/png",
        buffer: await page.screenshot(),
      }),
  ];

  for (const [index, step] of steps.entries()) {
    await step();
    await page.waitForSelector(`#preview[data-revision="${index + 1}"]`);
    await page.waitForFunction(() => document.getElementById("preview").naturalWidth === 250);
    pictures.add(await page.getAttribute("#preview", "src"));
  }
  assert.equal(pictures.size, steps.length);
  assert.equal(await page.textContent("#ink"), "simulated, uncalibrated ink");
});

test("pasting a C array imports it, and the dialog overlays one", async (t) => {
  const other = await serve(t, template("waveshare-2in13-v4", "fast"));
  const array = lut("compile", other.file, "--format", "waveshare-c");
  const page = await visit(t, (await serve(t, SSD1680)).url);

  await page.evaluate((text) => navigator.clipboard.writeText(text), array);
  await page.focus("#lanes");
  await press(page, "Control+v");
  await page.waitForSelector("#notice >> text=Undo brings");
  assert.equal(await page.textContent("#frames"), "32");
  await press(page, "Control+z");

  await click(page, "#open-import");
  await page.fill("#import-text", "no table here");
  await click(page, "#import-overlay");
  assert.equal(await page.locator("#import-findings .error").count(), 1);
  await page.fill("#import-text", array);
  await click(page, "#import-overlay");
  await settled(page);
  assert.equal(await page.textContent("#frames-detail"), "overlay 32");
  assert.equal(await page.locator(".trace-overlay").count(), 5);
  assert.equal(await page.textContent("#xml"), SSD1680);
});
