// One occurrence, open for work. Its row comes from the live picture; its log and units are fetched.

import { get } from "../lib/api.js";
import { byId, delegate, render } from "../lib/dom.js";
import { onKey } from "../lib/keys.js";
import { live } from "../lib/live.js";
import { may } from "../lib/page.js";
import { speakOf } from "../lib/profiles.js";
import { everySecond } from "../lib/time.js";
import { isInLogOf, watch } from "../lib/watch.js";
import { _ } from "../lib/words.js";
import { createActions } from "./actions.js";
import { forces } from "../forces/dispatches.js";
import { log } from "./log.js";
import { summary } from "./summary.js";

const LOG_PAGE = 100;
const PAUSE_MS = 150;

export class Panel extends EventTarget {
  number = null;
  #fetched = null;
  #logLimit = LOG_PAGE;

  constructor() {
    super();
    this.element = byId("panel");
    this.actions = may("report") ? createActions(this) : {};
    this.refresh = watch(
      () => this.#fetch(),
      (fetched) => this.#receive(fetched),
      { concerns: (event) => isInLogOf(event, this.number), pause: PAUSE_MS },
    );
    live.on("change", () => this.draw());
    everySecond(() => this.#drawSummary());
    delegate(this.element, "click", "[data-act]", (button, event) => {
      if (button.dataset.act === "older") this.#showOlder();
      else this.actions[button.dataset.act](button.dataset, event);
    });
    onKey("l", () => this.element.querySelector("textarea")?.focus(), may("report") ? _("New entry") : "");
    onKey(
      "u",
      () => byId("panel-forces").querySelector("button")?.focus(),
      _("Go to the units, to record their times"),
    );
  }

  /** Null while it loads. One that has ended is no longer in the live picture. */
  get fire() {
    return this.#pushed ?? this.#fetched?.fire ?? null;
  }

  get #pushed() {
    const row = live.row("occurrences", this.number);
    return row?.summary_only === false ? row : null;
  }

  get dispatches() {
    return this.#fetched?.dispatches ?? [];
  }

  get entries() {
    return this.#fetched?.entries.results ?? [];
  }

  /** `known` is the occurrence itself, if the caller has it before the live picture does. */
  show(number, known = null) {
    if (number === this.number) return;
    this.number = number;
    this.#fetched = known && { fire: known, dispatches: [], entries: { count: 0, results: [] } };
    this.#logLimit = LOG_PAGE;
    this.actions.moveTo?.(number);
    this.draw();
    this.refresh();
    this.dispatchEvent(new Event("show"));
  }

  draw() {
    this.element.hidden = !this.fire;
    speakOf(this.fire);
    if (!this.fire) return;
    this.#drawSummary();
    render(byId("panel-forces"), forces(this.fire, this.dispatches));
    render(byId("panel-log"), this.#fetched && log(this.fire, this.#fetched.entries));
    for (const button of this.element.querySelectorAll(".actions button")) {
      const needsOpen = ["dispatch", "merge", "phase"].includes(button.dataset.act);
      button.disabled = Boolean(this.fire.merged_into || (needsOpen && this.fire.ended_at));
    }
    this.dispatchEvent(new Event("draw"));
  }

  #drawSummary() {
    if (this.fire) render(byId("panel-summary"), summary(this.fire));
  }

  async #fetch() {
    if (!this.number) return null;
    const path = `occurrences/${this.number}/`;
    const [fire, dispatches, entries] = await Promise.all([
      this.#pushed ?? get(path),
      get(`${path}dispatches/`, { limit: 2000 }),
      this.#fetchLog(`${path}timeline/`),
    ]);
    return { fire, dispatches: dispatches.results, entries };
  }

  async #fetchLog(path) {
    const entries = { count: Infinity, results: [] };
    while (entries.results.length < Math.min(entries.count, this.#logLimit)) {
      const offset = entries.results.length;
      const { count, results } = await get(path, { order: "-time", offset, limit: this.#logLimit - offset });
      Object.assign(entries, { count, results: [...entries.results, ...results] });
    }
    return entries;
  }

  #receive(fetched) {
    this.#fetched = fetched;
    this.draw();
    this.dispatchEvent(new Event("load"));
  }

  #showOlder() {
    this.#logLimit *= 3;
    this.refresh();
  }
}
