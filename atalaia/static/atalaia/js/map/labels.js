// Place names, the most important first, leaving out any that would crowd another. They step aside for fires.

const FROM_ZOOM = { municipality: 0, town: 9.6, parish: 10.8 };
const MOST = 140;
const HALF_LINE_REM = 0.5;

const overlap = (one, other) =>
  Math.abs(one.x - other.x) < one.halfWidth + other.halfWidth &&
  Math.abs(one.y - other.y) < one.halfHeight + other.halfHeight - 1;

export class PlaceLabels {
  #drawn = [];
  #fires = [];
  #rem = 0;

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

  /** Each marker has a `position`, and a `radius` in rem. */
  avoid(markers) {
    this.#fires = markers;
    this.#stepAside();
  }

  /** A name under a fire's marker goes just below or above it, and failing that is left out. */
  #stepAside() {
    const halfLine = this.#rem * HALF_LINE_REM;
    const boxAt = (position, size) => ({ ...this.map.latLngToLayerPoint(position), ...size });
    const markers = this.#fires.map(({ position, radius }) =>
      boxAt(position, { halfWidth: radius * this.#rem, halfHeight: radius * this.#rem }),
    );
    const names = this.#drawn.map(({ position, ...rest }) => boxAt(position, { ...rest, halfHeight: halfLine }));
    const all = [...markers, ...names];
    for (const name of names) {
      const { label, y } = name;
      const cover = markers.find((marker) => overlap(marker, name));
      if (cover) {
        const gap = (cover.halfHeight + halfLine) * (y < cover.y ? -1 : 1);
        const isFree = (height) => !all.some((other) => other !== name && overlap(other, { ...name, y: height }));
        name.y = [cover.y + gap, cover.y - gap].find(isFree) ?? Infinity;
      }
      label.hidden = name.y === Infinity;
      label.style.top = label.hidden ? "" : `${name.y - y}px`;
    }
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
    [this.#drawn, this.#rem] = [[], rem];
    for (const [name, latitude, longitude, kind] of this.places) {
      if (taken.length >= MOST) break;
      if (zoom < FROM_ZOOM[kind] || !view.contains([latitude, longitude])) continue;
      const text = name.length > 30 ? `${name.slice(0, 28)}…` : name;
      const half = L.point(text.length * rem * 0.25 + breathing, rem * HALF_LINE_REM + breathing);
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
      this.#drawn.push({ label, position: [latitude, longitude], halfWidth: half.x - breathing });
    }
    this.#stepAside();
  }
}
