// The replay bar: a slider over the past, played at a chosen speed. The page draws each frame that it is given.

import { get } from "../lib/api.js";
import { byId, complain, html, icon, render } from "../lib/dom.js";
import { dateAndTime, hoursMinutes } from "../lib/time.js";
import { _ } from "../lib/words.js";

const FRAME_MS = 250;
const [MINUTE_MS, HOUR_MS] = [60000, 3600000];
const iso = (time) => new Date(time).toISOString();

export class Replay {
  #at = null;
  #span = null;
  #shown = { start: 0, end: 0 };
  #playing = null;
  #loading = false;
  #owed = false;
  #framings = 0;

  /** With `number`, one occurrence from its alert to its end. Otherwise the whole country. */
  constructor(onFrame, number = "") {
    Object.assign(this, { onFrame, number });
    const query = new URLSearchParams(location.search);
    byId("replay-recorded").value = String(query.get("recorded") === "true");
    byId("replay-slider").addEventListener("input", ({ target }) =>
      this.goTo(this.#shown.start + target.value * MINUTE_MS),
    );
    byId("replay-recorded").addEventListener("change", () => this.#load());
    byId("replay-reach").addEventListener("change", () => this.#frameSlider());
    byId("replay-play").addEventListener("click", () => this.#play(!this.#playing));
    document.title = `${_("Replay")} · ${document.title}`;
    this.#play(false);
    this.#begin(query.get("at")).catch((failure) => (byId("past-time").textContent = failure.message));
  }

  async #begin(typed) {
    const [span, frame] = await Promise.all([
      get("replay/span/", { number: this.number }),
      typed && get("replay/", { at: typed, number: this.number }),
    ]);
    // Rounded up, since the server's times are finer than a Date's and an alert must not fall after its own moment.
    this.#span = { first: Date.parse(span.first) + 1, last: Date.parse(span.last) + 1 };
    if (this.number && this.#span.last - this.#span.first < 6 * HOUR_MS) byId("replay-speed").value = "60";
    this.goTo(frame ? Date.parse(frame.at) : this.#span.first, { centre: true });
  }

  goTo(time, { centre = false } = {}) {
    this.#span.first = Math.min(this.#span.first, time);
    if (centre) this.#span.last = Math.max(this.#span.last, time);
    this.#at = Math.min(time, this.#span.last);
    if (centre || this.#at > this.#shown.end) this.#frameSlider();
    byId("replay-slider").value = Math.round((this.#at - this.#shown.start) / MINUTE_MS);
    byId("replay-slider").ariaValueText = dateAndTime(this.#at);
    this.#load();
  }

  async #frameSlider() {
    const { first, last } = this.#span;
    const reach = (!this.number && byId("replay-reach").value * HOUR_MS) || Infinity;
    const start = Math.max(first, Math.min(this.#at - reach / 2, last - reach));
    const end = Math.min(last, start + reach);
    this.#shown = { start, end };
    Object.assign(byId("replay-slider"), {
      max: Math.ceil((end - start) / MINUTE_MS),
      value: Math.round((this.#at - start) / MINUTE_MS),
    });
    byId("replay-start").textContent = dateAndTime(start);
    byId("replay-end").textContent = dateAndTime(end);
    if (this.number) return;
    const framing = ++this.#framings;
    const { open } = await get("replay/span/", { start: iso(start), end: iso(end) }).catch(() => ({ open: [] }));
    const most = Math.max(1, ...open);
    const outline = open.map((count, step) => `${step},${30 - (30 * count) / most}`).join(" ");
    if (framing === this.#framings) byId("replay-activity").innerHTML = `<polygon points="0,30 ${outline} 119,30"/>`;
  }

  /** One request at a time, always for the latest moment asked for, so that dragging never piles them up. */
  async #load() {
    this.#owed = true;
    if (this.#loading) return;
    this.#loading = true;
    try {
      while (this.#owed) {
        this.#owed = false;
        this.#show(
          await get("replay/", { at: iso(this.#at), recorded: byId("replay-recorded").value, number: this.number }),
        );
      }
    } catch (failure) {
      this.#play(false);
      complain(failure);
    } finally {
      this.#loading = false;
    }
  }

  /** The time on the bar is the picture's own, never that of one still on its way. */
  #show(frame) {
    byId("past-time").textContent = dateAndTime(frame.at);
    byId("past").dataset.recorded = frame.recorded;
    this.onFrame(frame);
    if (this.#playing || this.#owed) return; // browsers limit how often an address may change
    const address = new URLSearchParams(location.search);
    address.set("at", frame.at);
    address.set("recorded", frame.recorded);
    history.replaceState(null, "", `?${address}`);
  }

  #play(on) {
    const wasPlaying = this.#playing;
    clearInterval(this.#playing);
    this.#playing = null;
    if (on && this.#span) {
      if (this.#at >= this.#span.last) this.goTo(this.#span.first, { centre: true });
      this.#playing = setInterval(() => {
        this.goTo(this.#at + byId("replay-speed").value * FRAME_MS);
        if (this.#at >= this.#span.last) this.#play(false);
      }, FRAME_MS);
    } else if (wasPlaying) this.#load();
    byId("replay-play").ariaLabel = this.#playing ? _("Pause") : _("Play it");
    render(byId("replay-play"), icon(this.#playing ? "pause" : "play"));
  }
}

export function replayedLog(entries) {
  if (!entries.length)
    return html`<div class="empty"><p>${_("Nothing by this time. Move the slider forward.")}</p></div>`;
  return entries.map(
    (entry) => html`<div class="change ${entry.kind === "deadline.raised" && "raised"}" data-id="${entry.cursor}">
      <time title="${dateAndTime(entry.true_time)}">${hoursMinutes(entry.true_time)}</time>
      <p>${entry.late && html`<span class="tag warn">${_("Recorded at")} ${hoursMinutes(entry.recorded_at)}</span> `}${entry.place && html`<b>${entry.place}</b> `}${entry.text} <small>${entry.author}</small></p>
    </div>`,
  );
}
