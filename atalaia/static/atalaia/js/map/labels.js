// Place names, the most important first, leaving out any that would crowd another.

const FROM_ZOOM = { municipality: 0, town: 9.6, parish: 10.8 };
const MOST = 140;

export class PlaceLabels {
  constructor(map, places) {
    map.createPane("labels").style.zIndex = 450;
    Object.assign(this, { map, places, layer: L.layerGroup().addTo(map) });
    map.on("moveend", () => this.#draw());
    this.#draw();
  }

  add(places) {
    this.places = [...this.places, ...places];
    this.#draw();
  }

  setVisible(visible) {
    if (visible) this.layer.addTo(this.map);
    else this.layer.remove();
  }

  #draw() {
    const [view, zoom] = [this.map.getBounds(), this.map.getZoom()];
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const breathing = rem * (zoom < 8.5 ? 1.5 : 0.7);
    const taken = [];
    this.layer.clearLayers();
    for (const [name, latitude, longitude, kind] of this.places) {
      if (taken.length >= MOST) break;
      if (zoom < FROM_ZOOM[kind] || !view.contains([latitude, longitude])) continue;
      const text = name.length > 30 ? `${name.slice(0, 28)}…` : name;
      const half = L.point(text.length * rem * 0.25 + breathing, rem * 0.5 + breathing);
      const centre = this.map.latLngToContainerPoint([latitude, longitude]);
      const box = L.bounds(centre.subtract(half), centre.add(half));
      if (taken.some((other) => other.intersects(box))) continue;
      taken.push(box);
      const label = Object.assign(document.createElement("span"), {
        textContent: text,
        className: kind,
        ariaHidden: "true",
      });
      const icon = L.divIcon({ className: "place-label", html: label, iconSize: [0, 0] });
      L.marker([latitude, longitude], { icon, pane: "labels", interactive: false, keyboard: false }).addTo(this.layer);
    }
  }
}
