// This fire as the tablet shows it: the last board from the server, with the queue's changes laid over it.

import { Failure, get, newKey } from "../lib/api.js";
import { byId, toast } from "../lib/dom.js";
import { live } from "../lib/live.js";
import { page } from "../lib/page.js";
import { _ } from "../lib/words.js";
import { heardTime, resumeClock } from "./clock.js";
import { isMine, queue } from "./queue.js";
import { putBoard, readBoard } from "./store.js";
import { describe, nameOf, useVocabulary } from "./vocabulary.js";

export const pco = JSON.parse(byId("pco-data").textContent);
useVocabulary(pco);

const STORED_AS = `${page.workspace}.${page.user}.${pco.number}`;
const RETRY_MS = [300, 1000, 3000];
const QUIET_REFRESH_MS = 60000; // for what changes with no entry here, such as a nearby fire's channels

class Board extends EventTarget {
  data = null;
  records = [];
  units = [];
  #heard = false;
  #syncing = false;
  #again = false;
  #failures = 0;
  #timer = null;

  async start() {
    resumeClock();
    const [kept] = await Promise.all([readBoard(STORED_AS), queue.load()]);
    if (kept) {
      this.data = kept.data;
      if (!live.loaded) live.heardAt = kept.storedAt;
    }
    queue.addEventListener("change", () => this.#compose());
    queue.addEventListener("add", () => this.sync());
    queue.addEventListener("refusal", ({ detail }) => toast(detail.message, { failed: true }));
    live.on(
      "events",
      (events) =>
        events.some(
          (event) => [pco.number, this.fire?.number].includes(event.occurrence) || event.kind === "occurrence.merged",
        ) && this.sync(),
    );
    live.on("reload", () => this.sync());
    addEventListener("online", () => this.sync());
    this.#compose();
    this.sync();
  }

  /** The board comes first: it sets the clock by which queued changes are timed, and checks the login. */
  async sync() {
    this.#again = this.#syncing;
    if (this.#syncing) return;
    this.#syncing = true;
    clearTimeout(this.#timer);
    try {
      if (queue.waiting.length) {
        if (this.#failures || !this.#heard) await this.#fetch().catch(unlessRefused);
        // Someone else may have signed in from another tab, and these are not theirs.
        if ((await get("me/")).username !== page.user) throw new Failure(401, {});
        await queue.drain();
      }
      await this.#fetch();
      this.#failures = 0;
    } catch (failure) {
      this.#failures++;
      if (failure.status === undefined) throw failure;
    } finally {
      this.#syncing = false;
      const wait = this.#failures
        ? (RETRY_MS[this.#failures - 1] ?? RETRY_MS.at(-1))
        : this.#again
          ? 0
          : QUIET_REFRESH_MS;
      this.#timer = setTimeout(() => this.sync(), wait);
    }
  }

  async #fetch() {
    const shown = this.#pending.filter((item) => item.state === "sent").map((item) => item.id);
    const data = await get(`occurrences/${pco.number}/board/`);
    heardTime(data.now, data.speed);
    this.#heard = true;
    await putBoard(STORED_AS, { format: 1, data, storedAt: Date.now() }, shown);
    this.data = data;
    await queue.changed();
    if (data.occurrence.merged_into) location.assign(`/pco/${data.occurrence.merged_into}/${location.search}`);
  }

  get #pending() {
    return queue.items.filter((item) => isMine(item) && item.number === pco.number && item.state !== "refused");
  }

  #compose() {
    if (!this.data) return;
    const records = new Map(this.data.records.map((record) => [`${record.kind}/${record.key}`, record]));
    this.fire = { ...this.data.occurrence };
    this.fire.phase ??= Object.keys(pco.phases)[0]; // one known only from a feed has none yet
    this.unsent = this.#pending;
    for (const { path, body, stamp } of this.unsent) {
      const [first, kind] = path.split("/");
      const at = new Date(stamp.at).toISOString();
      if (first === "records")
        records.set(`${kind}/${body.key}`, withChange(records.get(`${kind}/${body.key}`), kind, body, at));
      else
        Object.assign(
          this.fire,
          body.state && { state: body.state },
          body.phase && { phase: body.phase, outgrown_since: null },
        );
    }
    this.records = [...records.values()].filter((record) => !record.removed);
    this.units = this.data.units.map((unit) => withAssignment(unit, this.one("assignment", unit.dispatch)));
    this.conflicts = this.data.conflicts.filter(
      ({ id }) => !this.unsent.some((item) => item.path === `conflicts/${id}/`),
    );
    this.dispatchEvent(new Event("change"));
  }

  of(kind) {
    return this.records.filter((record) => record.kind === kind);
  }

  one(kind, key) {
    return this.records.find((record) => record.kind === kind && record.key === String(key));
  }

  get present() {
    return this.units.filter((unit) => unit.status === "on_scene");
  }

  /** Counts a handover that both sides confirmed here, before the server has heard of it. */
  get cos() {
    const handed = this.of("handover").findLast(({ unsent, values }) => unsent && values.given_at && values.taken_at);
    return handed?.values.name ?? this.one("cos", "cos")?.values.name ?? this.data.cos;
  }

  write(path, body, label, more = {}) {
    return queue.add({ number: pco.number, path, body, label, ...more }).catch((error) => {
      toast(_("This tablet could not store that: %(cause)s", { cause: error?.message }), { failed: true });
      throw error;
    });
  }

  /** Queues the fields that differ from `seen`: the record as it was when the person began to change it. */
  save(kind, key, wanted, { seen = this.one(kind, key)?.values ?? {}, removed, subject = null, ...more } = {}) {
    const differs = ([name, value]) => JSON.stringify(value ?? null) !== JSON.stringify(seen[name] ?? null);
    const values = Object.fromEntries(Object.entries(wanted).filter(differs));
    const watched = Object.keys(removed ? seen : values).filter((name) => !pco.forms[kind].fields[name].derived);
    const base = Object.fromEntries(watched.map((name) => [name, seen[name] ?? null]));
    const record = { kind, key: String(key || newKey()), values: { ...this.one(kind, key)?.values, ...wanted } };
    const label = [subject ?? nameOf(record), removed ? _("removed") : describe(kind, values)]
      .filter(Boolean)
      .join(" — ");
    return this.write(`records/${kind}/`, { key: record.key, values, base, removed }, label, more);
  }
}

/** An account that has lost this fire still has its changes tried, so that each is told why it fails. */
function unlessRefused(failure) {
  if (![403, 404].includes(failure.status)) throw failure;
}

function withChange(record, kind, { key, values, removed = false }, at) {
  const merged = { ...record?.values };
  for (const [name, value] of Object.entries(values)) {
    if (value === null) delete merged[name];
    else merged[name] = value === "now" && pco.forms[kind].fields[name].type === "time" ? (merged[name] ?? at) : value;
  }
  return { kind, key, created_at: at, ...record, values: merged, removed, unsent: true };
}

function withAssignment(unit, assignment) {
  const values = assignment?.values ?? {};
  const travelling = ["dispatched", "en_route"].includes(unit.status);
  const gone = values.checked_out_at && (travelling || unit.status === "on_scene");
  const status = gone ? "returning" : travelling && values.checked_in_at ? "on_scene" : unit.status;
  return { ...unit, place: null, ...values, status, unsent: assignment?.unsent };
}

export const board = new Board();
