/**
 * The server's state, and the one line of requests that changes it.
 * @import { Answer, Device, State } from "./types.js"
 */

const PULSE_MS = 300;

/** @typedef {Record<string, unknown>} Request */

export const session = {
  /** Is there before any listener is called. */
  state: /** @type {State} */ ({}),
  device: /** @type {Device | null} */ (null),
  isConnected: true,
  /** Counts the changes that came from elsewhere. They renumber the elements. */
  epoch: 0,
  /** Names the drag in progress, or is 0. */
  gesture: 0,
};

/** @typedef {"change" | "device" | "settled"} Topic */
const events = new EventTarget();

/**
 * @param {Topic} topic "settled" is when no request is waiting and no drag goes on.
 * @param {() => void} listener
 */
export const on = (topic, listener) => events.addEventListener(topic, listener);

/** @param {Topic} topic */
export function announce(topic) {
  if (session.state.revision) events.dispatchEvent(new Event(topic));
}

/** @param {boolean} isConnected */
function noteConnection(isConnected) {
  if (session.isConnected === isConnected) return;
  session.isConnected = isConnected;
  announce("change");
}

/** @type {(message: string) => Answer} */
const failure = (message) => ({ ok: false, findings: [{ severity: "error", message }] });

/**
 * @param {string} route
 * @param {BodyInit} [body]
 * @returns {Promise<Answer>}
 */
export async function ask(route, body) {
  try {
    const response = await fetch(route, body === undefined ? {} : { method: "POST", body });
    const isJson = response.headers.get("Content-Type") === "application/json";
    noteConnection(response.status !== 403);
    return isJson ? await response.json() : failure(await response.text());
  } catch {
    if (body === undefined) noteConnection(false);
    return failure("the request did not get through: it is too large, or lut edit has ended");
  }
}

/** @param {Answer} answer */
function take(answer) {
  if (answer.state) session.state = answer.state;
  if (answer.device !== undefined) session.device = answer.device;
  return answer;
}

/** @type {Promise<unknown>} */
let line = Promise.resolve();
let waiting = 0;

/**
 * @template T
 * @param {() => Promise<T>} task
 */
function inTurn(task) {
  const turn = line.then(task);
  line = turn.catch(reportError);
  return turn;
}

function settle() {
  document.getElementById("main")?.setAttribute("aria-busy", String(waiting > 0));
  if (waiting === 0 && session.gesture === 0) announce("settled");
}

/**
 * Posts when the requests before it have been answered. The body is made only then, from the state
 * that they left, so no keystroke acts on a stale one. Null posts nothing.
 * @param {string} route
 * @param {() => BodyInit | null} makeBody
 * @param {(answer: Answer) => void} handle Runs before the page is drawn again.
 */
export function post(route, makeBody, handle) {
  const { epoch } = session;
  waiting++;
  settle();
  inTurn(async () => {
    try {
      const body = epoch === session.epoch ? makeBody() : null;
      if (body !== null) handle(take(await ask(route, body)));
      announce("change");
      announce("device");
    } finally {
      waiting--;
      settle();
    }
  });
}

/**
 * @param {() => Request | null | undefined} make
 * @param {(answer: Answer) => void} handle
 */
export function postEdit(make, handle) {
  post(
    "edit",
    () => {
      const request = make();
      return request ? JSON.stringify({ ...request, revision: session.state.revision }) : null;
    },
    handle,
  );
}

/**
 * Starts a drag: a run of edits that is one step to undo. An edit that has not been sent by the time
 * of the next is skipped.
 * @param {(answer: Answer) => void} handle
 */
export function beginGesture(handle) {
  const { epoch } = session;
  const gesture = 1 + Math.floor(Math.random() * 2 ** 48);
  /** @type {Request | null} */
  let latest = null;

  function takeLatest() {
    const request = latest;
    latest = null;
    return request && { ...request, gesture };
  }

  session.gesture = gesture;
  return {
    /** @param {Request} request */
    update(request) {
      if (epoch !== session.epoch) return;
      latest = request;
      postEdit(takeLatest, handle);
    },
    end() {
      if (session.gesture === gesture) session.gesture = 0;
      settle();
    },
  };
}

async function pulse() {
  const { revision } = take(await ask("pulse"));
  if (revision !== undefined && revision !== session.state.revision) {
    const { xml } = session.state;
    take(await ask("state"));
    if (session.state.xml !== xml) session.epoch++;
    announce("change");
    settle();
  }
  announce("device");
}

/** Loads the state, and follows the file, the panel and any other page from then on. */
export async function follow() {
  for (;;) {
    await inTurn(pulse).catch(() => {});
    await new Promise((resolve) => setTimeout(resolve, PULSE_MS));
  }
}
