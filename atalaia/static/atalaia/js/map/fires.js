// One marker for each occurrence. Only those that changed are touched.

import { html, render } from "../lib/dom.js";
import { latLngOf } from "../lib/geo.js";
import { isUncontrolled, page } from "../lib/page.js";
import { alarmsOf, counts, stateIcon } from "../parts/marks.js";

// The least personnel for each size of marker.
const SIZES = [0, 25, 100, 300];

export class FireLayer {
  #markers = new Map();

  constructor(map, onSelect = null) {
    Object.assign(this, { map: map.leaflet, onSelect });
  }

  show(fires, { selected = null, alarms = true } = {}) {
    const gone = new Set(this.#markers.keys());
    for (const fire of fires) {
      gone.delete(fire.number);
      const look = [
        `is-${fire.state}`,
        `size-${SIZES.filter((least) => (fire.personnel ?? 0) >= least).length}`,
        !isUncontrolled(fire) && "contained",
        fire.number === selected && "selected",
        alarms && alarmsOf(fire.number).length && "ringing",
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
