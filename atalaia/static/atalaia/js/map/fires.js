// A marker for each occurrence, or on a day of very many for those that matter most. Only what changed is touched.

import { html, render } from "../lib/dom.js";
import { latLngOf } from "../lib/geo.js";
import { isUncontrolled, page } from "../lib/page.js";
import { alarmsOf, counts, stateIcon } from "../parts/marks.js";
import { FireDots } from "./fire_dots.js";

// The least personnel for each size of marker.
const SIZES = [0, 25, 100, 300];
// Above the peak of September 2024. More would hide each other, and slow the map.
const MOST_MARKERS = 160;

const sizeOf = (fire) => SIZES.filter((least) => (fire.personnel ?? 0) >= least).length;

export class FireLayer {
  #markers = new Map();
  #shown = { fires: [] };
  #marked = [];
  #dots = null;
  #pointedAt = null;

  constructor(map, onSelect = null) {
    Object.assign(this, { map: map.leaflet, labels: map.labels, onSelect });
    const shareAgain = () => this.#dots && this.#share();
    this.map.on("moveend", shareAgain);
    addEventListener("themechange", () => requestAnimationFrame(shareAgain));
    if (onSelect) this.map.on("mousemove", (event) => this.#point(event));
  }

  show(fires, { selected = null, alarms = true } = {}) {
    this.#shown = { fires, selected, rings: (fire) => alarms && alarmsOf(fire.number).length > 0 };
    this.#share();
  }

  /** Markers go to the fires in view that most need a look. The rest are dots, until the map is zoomed in. */
  #share() {
    const { fires, selected, rings } = this.#shown;
    this.#marked = fires;
    if (fires.length > MOST_MARKERS) {
      const view = this.map.getBounds();
      const ranked = fires
        .map((fire) => {
          const claims = [fire.number === selected, view.contains(latLngOf(fire)), isUncontrolled(fire)];
          const weight = (fire.personnel ?? 0) + (rings(fire) ? SIZES[2] : 0);
          return { fire, claims: claims.reduce((sum, holds) => sum * 2 + holds, 0), weight };
        })
        .sort((one, other) => other.claims - one.claims || other.weight - one.weight)
        .map(({ fire }) => fire);
      this.#marked = ranked.slice(0, MOST_MARKERS);
      this.#dots ??= new FireDots(this.map);
      this.#dots.draw(ranked.slice(MOST_MARKERS));
    } else {
      this.#dots?.remove();
      this.#dots = null;
    }
    this.#mark();
    // About the radii that map.css gives them, with room for the ring.
    this.labels.avoid(this.#marked.map((fire) => ({ position: latLngOf(fire), radius: 0.8 + 0.28 * sizeOf(fire) })));
  }

  /** A dot under the pointer gets a marker too, and with it the tooltip and the click. */
  #point({ layerPoint, originalEvent }) {
    if (!this.#dots || originalEvent.buttons || originalEvent.target.closest(".fire")) return;
    const number = this.#dots.fireAt(layerPoint)?.number;
    if (number === this.#pointedAt) return;
    this.#pointedAt = number;
    this.#mark();
  }

  #mark() {
    const { fires, selected, rings } = this.#shown;
    const gone = new Set(this.#markers.keys());
    for (const fire of [...this.#marked, ...fires.filter(({ number }) => number === this.#pointedAt)]) {
      gone.delete(fire.number);
      const look = [
        `is-${fire.state}`,
        `size-${sizeOf(fire)}`,
        !isUncontrolled(fire) && "contained",
        fire.number === selected && "selected",
        rings(fire) && "ringing",
      ]
        .filter(Boolean)
        .join(" ");
      this.#update(this.#markers.get(fire.number) ?? this.#add(fire), fire, look);
    }
    for (const number of gone) {
      this.#markers.get(number).remove();
      this.#markers.delete(number);
    }
  }

  #add(fire) {
    const icon = L.divIcon({ className: "", iconSize: [0, 0] });
    // Every fire is also in a list, which is the way to reach it by keyboard.
    const marker = L.marker(latLngOf(fire), { icon, keyboard: false, interactive: Boolean(this.onSelect) }).addTo(
      this.map,
    );
    marker.on("click", () => this.onSelect(marker.row));
    marker.bindTooltip(() => tooltip(marker.row), { direction: "top", offset: [0, -16], opacity: 1 });
    this.#markers.set(fire.number, marker);
    return marker;
  }

  #update(marker, fire, look) {
    if (marker.row === fire && marker.look === look) return;
    Object.assign(marker, { row: fire, look });
    marker.setLatLng(latLngOf(fire));
    marker.setZIndexOffset(
      (look.includes("selected") ? 4000 : 0) + (isUncontrolled(fire) ? 2000 : 0) + Math.min(fire.personnel ?? 0, 1000),
    );
    const name = `${fire.place}: ${page.states[fire.state]}`;
    render(
      marker.getElement(),
      html`<span class="fire ${look}" role="img" aria-label="${name}" data-fire="${fire.number}">${stateIcon(fire.state)}</span>`,
    );
  }
}

function tooltip(fire) {
  const element = document.createElement("div");
  render(element, html`<b>${fire.place}</b><br>${page.states[fire.state]} &nbsp;${counts(fire)}`);
  return element;
}
