// Every change is written to disk first, then sent: in order, once each, with the time it happened.
//
// An item is waiting, refused, or sent. One that is sent stays until a board that shows it has been stored.

import { csrfToken, Failure, newKey } from "../lib/api.js";
import { LIVE, page } from "../lib/page.js";
import { _ } from "../lib/words.js";
import { stamp, trueTime } from "./clock.js";
import { addItems, dropItem, putItem, readQueue } from "./store.js";

const TIMEOUT_MS = { json: 15000, file: 120000 };
const SERVER_FAULTS_ALLOWED = 5;
const LATER = [0, 401, 408, 429, 502, 503, 504];

/** Another account's, or another exercise's, waits for its owner. */
export const isMine = (item) => item.user === page.user && item.workspace === page.workspace;

class Queue extends EventTarget {
  items = [];
  #otherTabs = new BroadcastChannel("atalaia-pco");

  constructor() {
    super();
    this.#otherTabs.onmessage = () => this.load();
  }

  async load() {
    this.items = await readQueue();
    this.dispatchEvent(new Event("change"));
  }

  async changed() {
    this.#otherTabs.postMessage(null);
    await this.load();
  }

  /** `change` has `number`, a `path` within that occurrence (or from the API's root), `body`, a `label`, and perhaps a `file` or an earlier `stamp`. */
  async add(change) {
    const owner = { user: page.user, workspace: page.workspace };
    await putItem({ format: 1, stamp: stamp(), ...change, ...owner, key: newKey(), state: "waiting" });
    await this.changed();
    this.dispatchEvent(new Event("add"));
  }

  async discard(id) {
    await dropItem(id);
    await this.changed();
  }

  /** Nothing was stored under the key of a refused item, so it can go again as it is. */
  async retry(id) {
    await putItem({ ...this.items.find((item) => item.id === id), state: "waiting", faults: 0 });
    await this.changed();
    this.dispatchEvent(new Event("add"));
  }

  get waiting() {
    return this.items.filter((item) => item.state === "waiting" && isMine(item));
  }

  /** Sends until nothing waits. Throws a Failure if the rest must be tried later. One tab sends at a time. */
  drain() {
    return navigator.locks ? navigator.locks.request("atalaia-pco", () => this.#drain()) : this.#drain();
  }

  async #drain() {
    await this.load();
    while (this.waiting.length) {
      let item = this.waiting[0];
      // Its time is fixed before the first attempt, since a repeat must be the very same request.
      if (!item.happened_at) await putItem((item = { ...item, happened_at: trueTime(item.stamp) }));
      try {
        await post(item);
        await putItem({ ...item, state: "sent" });
      } catch (failure) {
        if (!(failure instanceof Failure) || LATER.includes(failure.status)) throw failure;
        const faults = failure.status >= 500 ? (item.faults ?? 0) + 1 : Infinity;
        const refused = faults >= SERVER_FAULTS_ALLOWED;
        await putItem(refused ? { ...item, state: "refused", reason: failure.message } : { ...item, faults });
        if (!refused) throw failure;
        this.dispatchEvent(new CustomEvent("refusal", { detail: failure }));
      } finally {
        await this.changed();
      }
    }
  }
}

async function post({ number, path, body, file, key, workspace, happened_at }) {
  const fields = { ...body, happened_at };
  const headers = {
    "Content-Type": file ? "application/octet-stream" : "application/json",
    "X-CSRFToken": csrfToken(),
    "Idempotency-Key": key,
    ...(workspace === LIVE ? {} : { "Atalaia-Exercise": workspace }),
  };
  const url = `/api/v1${path.startsWith("/") ? "" : `/occurrences/${number}/`}${path}${file ? `?${new URLSearchParams(fields)}` : ""}`;
  const signal = AbortSignal.timeout(TIMEOUT_MS[file ? "file" : "json"]);
  const response = await fetch(url, { method: "POST", headers, body: file ?? JSON.stringify(fields), signal }).catch(
    () => null,
  );
  const answer = await response?.json().catch(() => null);
  if (response?.ok && answer && !response.redirected) return;
  // A success that is not ours, such as a captive portal's page, is no answer.
  const status = !response || response.ok ? 0 : response.status;
  throw new Failure(status, answer ?? { detail: _("The server answered %(status)s.", { status }) });
}

export const queue = new Queue();

/** Everything not yet on the server, as a file. Photos and map files are inside it as data URLs. */
export async function exportQueue() {
  const asText = (file) =>
    new Promise((resolve) =>
      Object.assign(new FileReader(), { onload: ({ target }) => resolve(target.result) }).readAsDataURL(file),
    );
  const unsent = queue.items.filter((item) => item.state !== "sent");
  const items = await Promise.all(
    unsent.map(async (item) => ({
      happened_at: new Date(item.stamp.at).toISOString(),
      ...item,
      file: item.file && (await asText(item.file)),
    })),
  );
  const href = URL.createObjectURL(
    new Blob([JSON.stringify({ format: 1, items }, null, 1)], { type: "application/json" }),
  );
  Object.assign(document.createElement("a"), { href, download: "atalaia-pco-unsent.json" }).click();
}

// A file could name any route, and would be sent with this account's rights: only a tablet's own are taken.
const OWN_PATH = /^(\/supplies|notes|posits|state|phase|photos|perimeters|conflicts\/\d+|records\/\w+)\/$/;

const isChange = (item) =>
  item?.format === 1 &&
  OWN_PATH.test(item.path) &&
  /^[^/\\?#.%]+$/.test(item.number) &&
  [item.number, item.key, item.user, item.label].every((text) => typeof text === "string") &&
  [item.workspace, item.stamp?.at, Date.parse(item.happened_at)].every(Number.isFinite) &&
  item.body instanceof Object &&
  (!item.file || /^data:[^,]*;base64,/.test(item.file));

const asBlob = (url) => new Blob([Uint8Array.from(atob(url.split(",")[1]), (letter) => letter.charCodeAt(0))]);

/**
 * Takes in another tablet's export, whole or not at all, and returns how many changes were new here. Each keeps
 * its author, time and key, so it is recorded once even if that tablet sends it too.
 */
export async function importQueue(file) {
  const exported = await new Response(file).json().catch(() => null);
  if (!Array.isArray(exported?.items)) throw new Error(_("This is not a file exported by a tablet's Export button."));
  if (exported.format !== 1) throw new Error(_("It was exported by a newer version. Update Atalaia first."));
  await queue.load();
  const known = new Set(queue.items.map((item) => item.key));
  const items = exported.items
    .map((item, index) => {
      try {
        if (!isChange(item)) throw new TypeError();
        const { id: _id, reason: _reason, ...change } = item;
        return { ...change, file: item.file && asBlob(item.file), state: "waiting", faults: 0 };
      } catch {
        throw new Error(_("Change %(number)s in it is damaged.", { number: index + 1 }));
      }
    })
    .filter((item) => !known.has(item.key));
  await addItems(items);
  await queue.changed();
  queue.dispatchEvent(new Event("add"));
  return items.length;
}
