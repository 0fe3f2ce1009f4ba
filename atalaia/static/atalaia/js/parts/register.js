// The new-occurrence form: a place, Enter, and it is registered.

import { get } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { asRadio, latLngOf, pointOf } from "../lib/geo.js";
import { live } from "../lib/live.js";
import { page } from "../lib/page.js";
import { _, figure } from "../lib/words.js";
import { BaseMap } from "../map/base.js";
import { FireLayer } from "../map/fires.js";

const TYPING_PAUSE_MS = 80;

export class Register {
  #found = { typed: "", places: [] };
  #chosen = 0;
  #locality = "";
  #pause = null;
  #map = null;

  /** `done(occurrence)` follows each registration. */
  constructor(done) {
    this.form = new Form(byId("register"), { request: (values) => this.#request(values), done });
    this.input = this.form.field("position");
    this.input.addEventListener("input", () => {
      this.#locality = "";
      clearTimeout(this.#pause);
      this.#pause = setTimeout(() => this.#search(), TYPING_PAUSE_MS);
    });
    this.form.field("nature").addEventListener("change", () => this.#search());
    this.input.addEventListener("keydown", (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!step) return;
      event.preventDefault();
      this.#choose(Math.max(0, Math.min(this.#chosen + step, this.#found.places.length - 1)));
    });
    delegate(byId("places"), "click", "[data-index]", ({ dataset }) => {
      this.#choose(Number(dataset.index));
      this.input.focus();
    });
  }

  open(values = {}) {
    this.form.open({ values, draft: "register" });
    byId("rekindles").hidden = !this.form.field("rekindles").value;
    this.#locality = "";
    this.#found = { typed: "", places: [] };
    this.input.select();
    this.#showMap();
    this.#choose(0);
    this.#search();
  }

  #showMap() {
    if (!this.#map) {
      this.#map = new BaseMap(byId("register-map"), { compact: true });
      this.fires = new FireLayer(this.#map);
      this.crosshair = L.marker([0, 0], {
        icon: L.divIcon({ className: "crosshair", iconSize: [22, 22] }),
        interactive: false,
        keyboard: false,
        zIndexOffset: 9000,
      });
      this.#map.leaflet.on("click", ({ latlng }) => {
        const named = this.#found.places[this.#chosen];
        const near = named && named.kind !== "coordinates" && latLngOf(named).distanceTo(latlng) < 5000;
        if (near) this.#locality = named.name; // a closer fix on the place that was named
        this.input.value = asRadio(pointOf(latlng));
        this.form.saveDraft();
        this.input.focus();
        this.#search({ recentre: false });
      });
    }
    this.#map.showArea(page.area);
    this.fires.show(live.rows("occurrences"));
  }

  async #search({ recentre = true } = {}) {
    const typed = this.input.value.trim();
    let [places, failure] = [[], null];
    try {
      if (typed) places = (await get("places/", { q: typed, nature: this.form.field("nature").value })).results;
    } catch (refusal) {
      failure = refusal;
    }
    if (typed !== this.input.value.trim()) return;
    const keep = typed === this.#found.typed && this.#chosen < places.length;
    this.#found = { typed, places, failure };
    this.form.clearErrors();
    if (failure?.question)
      this.form.showFailure(Object.assign(failure, { question: { ...failure.question, field: "position" } }));
    this.#choose(keep ? this.#chosen : 0, recentre);
  }

  #choose(index, recentre = true) {
    this.#chosen = index;
    const place = this.#found.places[index];
    render(
      byId("places"),
      this.#found.places.map((one, at) => option(one, at, at === index)),
    );
    byId("places").hidden = !place;
    render(byId("place-notice"), place ? warnings(place) : hint(this.#found));
    this.input.ariaExpanded = String(Boolean(place));
    this.input.setAttribute("aria-activedescendant", place ? `place-${index}` : "");
    byId(`place-${index}`)?.scrollIntoView({ block: "nearest" });
    if (!place) {
      this.crosshair.remove();
      return;
    }
    this.crosshair.setLatLng(latLngOf(place)).addTo(this.#map.leaflet);
    if (recentre) this.#map.showPoint(place, 11);
  }

  async #request(values) {
    clearTimeout(this.#pause);
    const seen = this.#found.typed === values.position?.trim();
    if (!seen) await this.#search();
    if (this.#found.typed !== values.position?.trim()) return null; // still typing
    // A match that the operator has seen highlighted is their choice. If they were quicker than the list,
    // the text goes as typed, and the server takes it only if it names one place.
    const position = (seen && this.#found.places[this.#chosen]?.position) || values.position;
    return { path: "occurrences/", body: { ...values, position, locality: this.#locality } };
  }
}

function option(place, index, selected) {
  const where = [place.municipality !== place.name && place.municipality, place.subregion].filter(Boolean).join(" · ");
  return html`<div role="option" id="place-${index}" data-index="${index}" aria-selected="${String(selected)}">
    ${icon("map-pin")}<b>${place.name}</b><span class="muted clip">${where || _("Outside the known territory")}</span>
  </div>`;
}

function warnings(place) {
  const outside = _("Outside your area. Pass the alert to %(subregion)s.", place);
  return [
    !place.in_area && html`<p class="notice danger">${icon("triangle-alert")}<span>${outside}</span></p>`,
    place.nearby.slice(0, 2).map((fire) => {
      const details = { ...fire, km: figure(fire.distance_km), state: page.states[fire.state] };
      return html`<p class="notice warn">${icon("copy")}<span>${_("Likely duplicate: %(number)s, %(place)s, is %(km)s km away (%(state)s).", details)}</span></p>`;
    }),
  ];
}

function hint({ typed, failure }) {
  const help = _(
    "Type a town or municipality, or coordinates in decimal degrees, degrees and minutes, UTM or MGRS. Or click on the map.",
  );
  const nothing = _("No place has that name. Try the municipality, coordinates or the map.");
  return html`<p class="options muted">${failure && !failure.question ? failure.message : typed && !failure ? nothing : help}</p>`;
}
