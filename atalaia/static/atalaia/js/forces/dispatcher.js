// The dispatch form: the doctrine's proposal ready ticked, and a search for any other unit.

import { get, latestOnly } from "../lib/api.js";
import { byId, delegate, html, icon, render, toast } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { _, figure, term } from "../lib/words.js";
import { searchForces } from "./picker.js";
import { estimate } from "./words.js";

const MATCHES_SHOWN = 6;
const GAPS_SHOWN = 6;
const KNOWN_FROM = {
  post: _("from where it is pre-positioned"),
  fix: _("from its reported position"),
  last_fire: _("from its last fire"),
};

export class Dispatcher {
  #fire = null;
  #proposal = null;
  #loading = null;
  #added = [];
  #matches = [];

  constructor(done) {
    this.form = new Form(byId("dispatch"), {
      request: () => this.#request(),
      done: ({ dispatches }) => {
        toast(_("Dispatched: %(units)s", { units: dispatches.map(({ unit }) => unit).join(", ") }));
        done();
      },
      failed: (failure) => ["engaged", "unavailable"].includes(failure.code) && this.#propose(), // someone else was quicker
    });
    this.submitButton = this.form.element.querySelector("[type=submit]");
    this.search = byId("unit-search");
    this.find = latestOnly(
      (q) => searchForces(q, this.#fire),
      (found) => this.#showMatches(found),
    );
    this.findGaps = latestOnly(
      (units) =>
        units.length
          ? get(`forces/coverage/?${new URLSearchParams(units.map((unit) => ["without", unit]))}`)
          : { municipalities: [] },
      ({ municipalities }) => showGaps(municipalities.filter(({ lost }) => lost)),
    );
    this.search.addEventListener("input", () => this.find(this.search.value.trim()));
    this.search.addEventListener("keydown", async (event) => {
      if (event.key !== "Enter" || !this.search.value.trim()) return;
      event.preventDefault();
      await this.find(this.search.value.trim());
      if (this.#matches[0]?.free) this.#add(this.#matches[0]);
    });
    delegate(byId("unit-matches"), "click", "[data-unit]", ({ dataset }) => this.#add(this.#matches[dataset.unit]));
    this.form.element.addEventListener("change", () => this.#count());
  }

  /** With `accepted`, the proposal goes as soon as it arrives. */
  async open(fire, { accepted = false } = {}) {
    this.#fire = fire;
    this.#proposal = null;
    this.#added = [];
    this.#showMatches([]);
    this.form.open({ subject: fire.place });
    this.#draw();
    this.submitButton.focus();
    this.#loading = this.#propose();
    // Never unseen for a likely duplicate: its forces may already be on their way.
    if (accepted && !fire.likely_duplicate_of) this.form.submit();
  }

  async #propose() {
    const fire = this.#fire;
    try {
      const proposal = await get(`occurrences/${fire.number}/recommendation/`);
      if (fire === this.#fire) this.#proposal = proposal;
    } catch (failure) {
      this.#proposal = { units: [], near_misses: [], shortfalls: [] };
      this.form.showFailure(failure);
    }
    this.#draw();
    if (!this.form.values().units && !this.form.values().groups && document.activeElement === this.submitButton)
      this.search.focus();
  }

  async #request() {
    const unseen = !this.#proposal;
    await this.#loading;
    const values = this.form.values();
    if (!(values.units || values.groups) || !this.form.dialog.open || (unseen && this.#fire.likely_duplicate_of))
      return null;
    const divert = this.#added.some((unit) => !unit.free && values[fieldOf(unit)]?.includes(unit.unit));
    return { path: `occurrences/${this.#fire.number}/dispatches/`, body: { ...values, divert } };
  }

  #add(found) {
    const unit = { ...found, unit: found.name };
    const reason =
      unit.free || !unit.occurrence
        ? _("Added by you")
        : _("Will be taken off %(number)s", { number: unit.occurrence });
    this.#added = [...this.#added.filter((other) => other.unit !== unit.unit), { ...unit, reason }];
    this.search.value = "";
    this.#showMatches([]);
    this.#draw();
    this.search.focus();
  }

  #showMatches(units) {
    this.#matches = units.filter((unit) => unit.free || unit.occurrence !== this.#fire.number).slice(0, MATCHES_SHOWN);
    const buttons = this.#matches.map(
      (unit, index) => html`<button type="button" data-unit="${index}" title="${unit.base}">
        ${unit.is_group && icon("layers")}<b>${unit.name}</b> ${figure(unit.distance_km)} km ${!unit.free && html`<span class="tag warn">${unit.occurrence ?? _("Not available")}</span>`}
      </button>`,
    );
    const none =
      this.search.value.trim() &&
      html`<p class="muted">${_("No unit matches. Try part of its call sign, its type or its base.")}</p>`;
    render(byId("unit-matches"), buttons.length ? html`<div class="actions">${buttons}</div>` : none);
  }

  #draw() {
    const { units = [], near_misses: misses = [], shortfalls = [] } = this.#proposal ?? {};
    const listed = [...units.filter(({ unit }) => !this.#added.some((added) => added.unit === unit)), ...this.#added];
    const notice = (symbol, text) => html`<p class="notice warn">${icon(symbol)}<span>${text}</span></p>`;
    const twin = this.#fire.likely_duplicate_of;
    render(byId("proposal"), [
      twin &&
        notice(
          "copy",
          _("This may be the same fire as %(number)s. Press Esc to look before sending more forces.", { number: twin }),
        ),
      html`<div class="picks candidates" data-id="${this.#fire.number}">${listed.map(candidate)}</div>`,
      units.length > 0 &&
        html`<cite>${_("Distances are straight lines, and the times marked ≈ are estimates.")}</cite>`,
      !listed.length &&
        html`<p class="muted">${this.#proposal ? _("The doctrine proposes nothing more. Add units below.") : _("Finding the nearest units…")}</p>`,
      shortfalls.map((shortfall) => notice("triangle-alert", shortfall)),
      misses.length > 0 &&
        html`<div class="misses"><h3 class="eyebrow">${_("Near misses")}</h3>
        ${misses.map((miss) => html`<p><b>${miss.unit}</b> · ${figure(miss.distance_km)} km · ${miss.reason}</p>`)}</div>`,
    ]);
    this.#count();
  }

  #count() {
    const { units = [], groups = [] } = this.form.values();
    this.submitButton.querySelector("span").textContent = _("Dispatch %(count)s", {
      count: units.length + groups.length,
    });
    const grouped = this.#added
      .filter((one) => one.is_group && groups.includes(one.name))
      .flatMap((group) => group.units);
    this.findGaps([...units, ...grouped]);
  }
}

const fieldOf = (choice) => (choice.is_group ? "groups" : "units");

function showGaps(covers) {
  const names = covers
    .slice(0, GAPS_SHOWN)
    .map(
      (cover) =>
        `${cover.municipality} (${[!cover.ground && term("VCI"), !cover.air && _("helicopter")].filter(Boolean).join(", ")})`,
    );
  const places = names.join(", ") + (covers.length > GAPS_SHOWN ? ` +${covers.length - GAPS_SHOWN}` : "");
  render(
    byId("uncovered"),
    covers.length > 0 &&
      html`<p class="notice">${icon("map-pin")}<span>${_("Sending these leaves without ATI cover: %(places)s", { places })}</span></p>`,
  );
}

function candidate(unit) {
  return html`<label data-id="${unit.unit}">
    <input type="checkbox" name="${fieldOf(unit)}" value="${unit.unit}" checked>
    <b>${unit.unit}</b>
    <span>${unit.type} · ${unit.base} · ${icon("users")} ${unit.crew}<small>${[unit.reason, KNOWN_FROM[unit.known_from]].filter(Boolean).join(" · ")}</small></span>
    <span class="number"><b title="${_("In a straight line")}">${figure(unit.distance_km)} km</b>${unit.estimated_minutes && html`<small>${estimate(unit.estimated_minutes)}</small>`}</span>
  </label>`;
}
