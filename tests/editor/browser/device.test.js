/** Uploads from the page to the virtual panel. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import test from "node:test";
import { click, enter, lut, press, serve, shownCode, template, until, visit } from "./harness.js";

const FULL = template("waveshare-2in13-v4", "full");
const DEEP_SLEEP = /^10: /;

/** The commands in the trace so far. */
function sent(folder) {
  const trace = fs.existsSync(`${folder}/sent.hex`)
    ? fs.readFileSync(`${folder}/sent.hex`, "utf8")
    : "";
  return trace.split("\n").filter((line) => /^[0-9A-F]{2}:/.test(line));
}

async function setUp(t, device, ...more) {
  const server = await serve(t, FULL, {
    flags: (folder) => ["--device", device, "--trace", `${folder}/sent.hex`, ...more],
  });
  const page = await visit(t, server.url);
  return { ...server, page, commands: () => sent(server.folder) };
}

const uploads = (page, count) => page.waitForSelector(`#device[data-uploads="${count}"]`);
const lastTable = (lines) => lines.findLast((line) => line.startsWith("32: "));

test("an upload sends the bytes that the page shows, and reports time and temperature", async (t) => {
  const { page, commands } = await setUp(t, "virtual:temperature=31,clock=0.5");

  await enter(page, '[aria-label="drive, as written"]', "10");
  await click(page, "#upload");
  await uploads(page, 1);
  assert.equal(lastTable(commands()), lastTable((await shownCode(page, "hex")).split("\n")));
  assert.match(commands().at(-1), DEEP_SLEEP);
  // 62 frames of 20 ms, on a clock that runs at half speed.
  assert.match(
    await page.textContent("#device-figures"),
    /^Simulated2\.\d+ sPredicted1\.\d+ sTemperature31 °C$/,
  );
});

test("uploads on every change are opt-in, and wait while groups are muted", async (t) => {
  const { page, commands, file } = await setUp(t, "virtual");
  const whole = lastTable(lut("compile", file, "-f", "hex").split("\n"));

  await press(page, "ArrowRight", "+");
  await page.check("#auto-upload");
  assert.deepEqual(commands(), []);
  await press(page, "Escape", "-");
  await uploads(page, 1);
  assert.equal(lastTable(commands()), whole);

  await press(page, "m", "+");
  assert.match(await page.textContent("#device-status"), /wait while groups are muted/);
  await click(page, "text=Upload as muted");
  await uploads(page, 2);
  assert.notEqual(lastTable(commands()), whole);
  await press(page, "Escape", "-", "m");
  await uploads(page, 3);
  assert.equal(lastTable(commands()), whole);
});

test("a gross imbalance is refused, as on the command line, unless forced", async (t) => {
  for (const flags of [[], ["--force"]]) {
    const { page, commands } = await setUp(t, "virtual", ...flags);

    await press(page, "0", "Control+Enter");
    await uploads(page, 1);
    assert.equal(
      /gross DC imbalance/.test(await page.textContent("#device-findings")),
      flags.length === 0,
    );
    assert.equal(lastTable(commands()) === undefined, flags.length === 0);
    assert.match(commands().at(-1), DEEP_SLEEP);
  }
});

test("a panel that hangs is reported, and editing goes on", async (t) => {
  const { page } = await setUp(t, "virtual:fault=stuck-busy");

  await click(page, "#upload");
  await uploads(page, 1);
  assert.match(await page.textContent("#device-findings"), /BUSY/);
  await press(page, "Escape", "Shift+ArrowRight");
  assert.equal(await page.textContent("#frames"), "123");
});

/** The virtual panel stalls in its refresh until the pipe that it writes its picture to is opened. */
async function stallUpload(t) {
  const server = await serve(t, FULL, {
    flags(folder) {
      execFileSync("mkfifo", [`${folder}/glass.png`]);
      return ["--device", `virtual:png=${folder}/glass.png`, "--trace", `${folder}/sent.hex`];
    },
  });
  const page = await visit(t, server.url);

  function release() {
    const pipe = fs.openSync(`${server.folder}/glass.png`, "r+");
    t.after(() => fs.closeSync(pipe));
  }

  await click(page, "#upload");
  await until(
    "the refresh has begun",
    () => sent(server.folder).at(-1)?.startsWith("20:") && lastTable(sent(server.folder)),
  );
  return { server, page, release };
}

test("Stop lets the refresh end, and drops the one after it", async (t) => {
  const { server, page, release } = await stallUpload(t);

  await click(page, "#stop");
  release();
  await uploads(page, 1);
  assert.match(await page.textContent("#device-status"), /^Stopped/);
  assert.equal(sent(server.folder).filter((line) => line.startsWith("32: ")).length, 1);
  assert.match(sent(server.folder).at(-1), DEEP_SLEEP);
});

test("an upload does not block the page, and a signal during it powers the panel down", async (t) => {
  const { server, page, release } = await stallUpload(t);

  await press(page, "Escape", "Shift+ArrowRight");
  assert.equal(await page.textContent("#frames"), "123");
  assert.equal(await page.textContent("#device-status"), "Refreshing…");
  assert.doesNotMatch(sent(server.folder).at(-1), DEEP_SLEEP);

  const stopped = server.stop("SIGTERM");
  await until("it is ending", () => server.errors().includes("powering the panel down"));
  release();
  await stopped;
  assert.match(sent(server.folder).at(-1), DEEP_SLEEP);
});
