/** Starts `lut edit` on a file of the test's own, and Chromium on its page. */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

/** Tests wait on conditions, so this is only how long a failure takes on a busy machine. */
export const PATIENCE_MS = 120_000;

const program = process.env.LUT_PROGRAM;
assert(program, "LUT_PROGRAM must name the lut program; ctest sets it");

export const lut = (...words) => execFileSync(program, words, { encoding: "utf8", stdio: "pipe" });
export const template = (panel, name) => lut("new", "--panel", panel, "--template", name);
export const fixture = (name) => fs.readFileSync(new URL(name, import.meta.url), "utf8");

function findChromium() {
  const names = process.env.CHROMIUM
    ? [process.env.CHROMIUM]
    : ["chromium", "chromium-browser", "google-chrome"];
  const folders = process.env.PATH.split(path.delimiter);
  const found = names
    .flatMap((name) => folders.map((folder) => path.resolve(folder, name)))
    .find((each) => fs.existsSync(each));
  assert(found, "Chromium is not on the PATH; CHROMIUM can name it");
  return found;
}

let browser;

function launchBrowser() {
  browser ??= chromium.launch({
    executablePath: findChromium(),
    timeout: PATIENCE_MS,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
  return browser;
}

export const closeBrowser = async () => (await browser)?.close();

export async function until(what, condition) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await condition())) {
    assert(Date.now() < deadline, `gave up waiting until ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
}

/** `flags` is a function of the test's folder. The server must end cleanly, with no leak. */
export async function serve(test, text, { name = "quick.xml", flags = () => [], env = {} } = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "lut-edit-"));
  const file = path.join(folder, name);
  fs.writeFileSync(file, text);

  const words = ["edit", file, ...(env.BROWSER ? [] : ["--no-browser"]), ...flags(folder)];
  const child = spawn(program, words, { env: { ...process.env, XDG_STATE_HOME: folder, ...env } });
  const closed = once(child, "close");
  let errors = "";
  child.stderr.on("data", (data) => (errors += data));

  async function stop(signal = "SIGINT") {
    if (!child.killed) child.kill(signal);
    const [status] = await closed;
    assert.equal(status, 0, errors);
    return errors;
  }

  test.after(async () => {
    const timer = setTimeout(() => child.kill("SIGKILL"), PATIENCE_MS);
    await stop().finally(() => clearTimeout(timer));
    fs.rmSync(folder, { recursive: true });
  });
  const [url] = await Promise.race([once(createInterface(child.stdout), "line"), closed]);
  assert.equal(typeof url, "string", errors);
  return {
    url,
    file,
    folder,
    stop,
    errors: () => errors,
    read: () => fs.readFileSync(file, "utf8"),
  };
}

/** Opens the page. Any exception in it, or any request to another place, fails the test. */
export async function visit(test, url, options = {}) {
  const context = await (
    await launchBrowser()
  ).newContext({
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  const page = await context.newPage();
  const faults = [];

  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on(
    "console",
    (message) =>
      /Content Security Policy|attribute/.test(message.text()) && faults.push(message.text()),
  );
  page.on(
    "request",
    (request) =>
      /^(data|blob):/.test(request.url()) ||
      request.url().startsWith(url) ||
      faults.push(request.url()),
  );
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  await settled(page);
  return page;
}

/** Waits until every request that the page has made is answered and drawn. */
export const settled = (page) => page.waitForSelector('main[aria-busy="false"]');

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settled(page);
}

export async function click(page, selector) {
  await page.click(selector);
  await settled(page);
}

export async function enter(page, selector, text) {
  await page.fill(selector, text);
  await page.press(selector, "Enter");
  await settled(page);
}

/** Measures in one step, as the canvas may be drawn anew between two. */
export function boxOf(page, selector, index = 0) {
  return page.evaluate(
    ([query, nth]) => document.querySelectorAll(query)[nth].getBoundingClientRect().toJSON(),
    [selector, index],
  );
}

export const cells = (table) => `[data-role="cell"][data-table="${table}"]`;

export function levels(page, table) {
  return page.$$eval(cells(table), (nodes) => nodes.map((node) => node.dataset.level));
}

/** `height` runs from 0 at the top of the lane to 1 at its bottom. */
export async function clickCell(page, table, index, height) {
  const box = await boxOf(page, cells(table), index);
  await page.mouse.click(box.x + box.width / 2, box.y + box.height * height);
  await settled(page);
}

export async function drag(page, box, distance) {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + distance, y, { steps: 4 });
  await page.mouse.up();
  await settled(page);
}

export async function shownCode(page, format) {
  await click(page, "#show-code");
  await page.selectOption("#format", format);
  await settled(page);
  return page.textContent("#code");
}
