/** What the server refuses. Every request goes to the server that the test has started. */
import assert from "node:assert/strict";
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import test from "node:test";
import { lut, serve, template, until } from "./harness.js";

const FULL = template("waveshare-2in13-v4", "full");
const EDIT = JSON.stringify({ op: "setting", name: "high", value: "12" });
const MIB = 1 << 20;

/** `target` is sent as it is. Without a Content-Length header, a body goes in chunks. */
function request(url, target, { method = "GET", headers = {}, body } = {}) {
  const { hostname, port, pathname } = new URL(url);
  const options = {
    hostname,
    port,
    method,
    headers,
    agent: false,
    path: target.startsWith("/") ? target : pathname + target,
  };

  return new Promise((resolve, reject) => {
    const sent = http.request(options, async (response) => {
      const chunks = [];
      for await (const chunk of response) chunks.push(chunk);
      resolve({
        status: response.statusCode,
        headers: response.headers,
        text: String(Buffer.concat(chunks)),
      });
    });
    sent.on("error", reject);
    if (body) sent.write(body);
    sent.end();
  });
}

const post = (url, target, body, headers) =>
  request(url, target, { method: "POST", body, headers });
const isModified = async (url) =>
  JSON.parse((await request(url, "state")).text).state.file.modified;

test("it listens on loopback alone, with a new token each time", async (t) => {
  const { url } = await serve(t, FULL);
  const other = await serve(t, FULL);
  const port = Number(new URL(url).port).toString(16).toUpperCase().padStart(4, "0");
  const listeners = ["/proc/net/tcp", "/proc/net/tcp6"]
    .filter((table) => fs.existsSync(table))
    .flatMap((table) => fs.readFileSync(table, "utf8").split("\n"))
    .map((line) => line.trim().split(/\s+/))
    .filter(([, local, , state]) => state === "0A" && local.endsWith(`:${port}`))
    .map(([, local]) => local);

  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  assert.notEqual(new URL(url).pathname, new URL(other.url).pathname);
  assert.deepEqual(listeners, [`${os.endianness() === "LE" ? "0100007F" : "7F000001"}:${port}`]);
  assert.throws(
    () => lut("edit", other.file, "--port", new URL(url).port),
    /cannot listen on port/,
  );
});

test("nothing is served or changed without the token", async (t) => {
  const { url } = await serve(t, FULL);
  const token = new URL(url).pathname.slice(1, -1);
  const nearly = token.slice(0, -1) + (token.endsWith("0") ? "1" : "0");

  for (const prefix of ["/", `/${nearly}/`, `/${token.slice(1)}/`, `/${token}0/`, `//${token}/`]) {
    for (const target of ["", "main.js", "state"])
      assert.equal((await request(url, prefix + target)).status, 403);
    assert.equal((await post(url, `${prefix}edit`, EDIT)).status, 403);
  }
  assert.equal(await isModified(url), false);
  assert.equal((await request(url, `/${token}`)).headers.location, `/${token}/`);
  assert.match((await request(url, "")).headers["content-security-policy"], /default-src 'none'/);
});

test("Host and Origin must be the server's own", async (t) => {
  const { url } = await serve(t, FULL);
  const { host, port } = new URL(url);

  for (const Host of [
    `example.test:${port}`,
    `127.0.0.1.example.test:${port}`,
    "127.0.0.1",
    `${host}0`,
  ])
    assert.equal((await post(url, "edit", EDIT, { Host })).status, 403, Host);
  for (const Origin of [
    "http://example.test",
    "null",
    `https://${host}`,
    `http://${host}.example.test`,
    "http://127.0.0.1",
  ])
    assert.equal((await post(url, "edit", EDIT, { Origin })).status, 403, Origin);
  assert.equal(await isModified(url), false);

  const own = { Host: `localhost:${port}`, Origin: `http://localhost:${port}` };
  assert.equal((await post(url, "edit", EDIT, own)).status, 200);
  assert.equal(await isModified(url), true);
});

test("a request's size is limited, whether or not it is declared", async (t) => {
  const { url } = await serve(t, FULL);

  assert.equal((await post(url, "edit", "", { "Content-Length": MIB + 1 })).status, 413);
  assert.equal((await post(url, "picture", "", { "Content-Length": 32 * MIB + 1 })).status, 413);
  assert.equal((await post(url, "edit", EDIT.padEnd(MIB + 1))).status, 413);
  assert.equal(await isModified(url), false);
  assert.equal((await post(url, "edit", EDIT.padEnd(MIB))).status, 200);
});

test("no URL or request names a file", async (t) => {
  const { url, folder, read } = await serve(t, FULL);
  const beside = path.join(folder, "beside.txt");
  fs.writeFileSync(beside, "private");

  for (const target of ["beside.txt", "../beside.txt", `%2e%2e${beside}`, "quick.xml"])
    assert.equal((await request(url, target)).status, 404, target);
  await post(url, "edit", EDIT);
  await post(url, "edit", JSON.stringify({ op: "save", path: beside }));
  assert.match(read(), /high="12"/);
  assert.equal(fs.readFileSync(beside, "utf8"), "private");
  assert.deepEqual(fs.readdirSync(folder).sort(), ["beside.txt", "quick.xml"]);
});

test("a malformed request is answered, with the last good state", async (t) => {
  const { url } = await serve(t, FULL);

  for (const [route, body] of [
    ["edit", ""],
    ["edit", "{"],
    ["edit", "[]"],
    ["edit", "\0\xff"],
    ["picture", ""],
    ["picture", "GIF89a"],
  ]) {
    const { status, text } = await post(url, route, body);
    const { findings, state } = JSON.parse(text);
    assert.deepEqual([status, findings[0].severity, state.xml], [400, "error", FULL]);
  }
  assert.equal((await request(url, "edit")).status, 405);
  assert.equal((await post(url, "upload", "{}")).status, 404);
});

test("the server itself refuses to upload muted groups unasked", async (t) => {
  const { url, folder } = await serve(t, FULL, {
    flags: (own) => ["--device", "virtual", "--trace", `${own}/sent.hex`],
  });
  const { state } = JSON.parse((await request(url, "state")).text);
  const { element } = state.waveform.tracks[0].groups[1];

  await post(url, "edit", JSON.stringify({ op: "mute", element, on: true }));
  assert.equal((await post(url, "upload", "{}")).status, 422);
  assert.equal(
    (await post(url, "upload", JSON.stringify({ muted_revision: state.revision }))).status,
    422,
  );
  assert.equal(fs.existsSync(`${folder}/sent.hex`), false);
});

test("$BROWSER is given the URL", async (t) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "lut-browser-"));
  const script = path.join(folder, "browser");
  t.after(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(script, '#!/bin/sh\nprintf %s "$1" >"$0.part" && mv "$0.part" "$0.url"\n', {
    mode: 0o755,
  });

  const { url } = await serve(t, FULL, { env: { BROWSER: script } });
  await until("the browser has run", () => fs.existsSync(`${script}.url`));
  assert.equal(fs.readFileSync(`${script}.url`, "utf8"), url);
});
