/** The tests run in one process, one after another, so that they share one Chromium. */
import test from "node:test";
import { closeBrowser } from "./harness.js";

import "./guards.test.js";
import "./editing.test.js";
import "./file.test.js";
import "./device.test.js";

// A last test and not an after() hook: Node 18 runs that only once nothing keeps the process alive.
test("Chromium closes", closeBrowser);
