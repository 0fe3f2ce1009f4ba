// Records as SITAC symbols on a Leaflet map, for the tablet and the console alike.

import { html, render } from "../lib/dom.js";
import { figure } from "../lib/words.js";
import { placeCaptions } from "./captions.js";
import { said, vocabulary } from "./vocabulary.js";

const star = Array.from({ length: 16 }, (_point, n) =>
  [Math.sin, Math.cos].map((side) => side((n * Math.PI) / 8) * (n % 2 ? 13 : 21)),
);
const GLYPHS = { box: "-20,-12 20,-12 20,12 -20,12", triangle: "-21,11 21,11 0,-23", star: star.join(" ") };
const INKS = { "#161b22": "black", "#15803d": "green", "#d61f1f": "red", "#1d5fd0": "blue" };
const READABLE_ZOOM = 12; // from further away the symbols pile up, and only the perimeter is shown
const PLACE = { shape: "Point", colour: "#161b22", glyph: "box" };

/** An acronym as it is, and anything else by its initials. */
function lettersOf(name) {
  const words = name.split(" ");
  return words[0] === words[0].toUpperCase()
    ? words[0].slice(0, 4)
    : words
        .filter((word) => word[2])
        .map((word) => word[0].toUpperCase())
        .join("");
}

const look = (symbol, planned) => `symbol ink-${INKS[symbol.colour]}${planned ? " planned" : ""}`;

export function glyph(symbol, planned = false) {
  const { shape, letters, weight, arrow } = symbol;
  const outline = GLYPHS[symbol.glyph] ? html`<polygon points="${GLYPHS[symbol.glyph]}"/>` : html`<circle r="16"/>`;
  const drawn = {
    Point: html`${outline}<text y="4">${letters}</text>`,
    LineString: html`<path d="M-20 0H${arrow ? 10 : 20}" stroke-width="${weight}"/>${arrow && html`<polygon class="head" points="21,0 7,8 7,-8"/>`}`,
    Polygon: html`<polygon class="area" points="-20,-8 -4,-16 20,-10 16,14 -16,13"/><text y="4">${letters}</text>`,
  }[shape];
  return html`<svg class="${look(symbol, planned)}" viewBox="-24 -24 48 48" aria-hidden="true">${drawn}</svg>`;
}

function marker(at, markup, options = {}) {
  const element = document.createElement("div");
  render(element, markup);
  return L.marker(at, {
    icon: L.divIcon({ html: element, className: "sitac-mark", iconSize: [48, 48] }),
    interactive: false,
    keyboard: false,
    ...options,
  });
}

/** The oldest first. One drawn here and not yet sent has no time of its own, and is the newest. */
export const perimetersIn = (records) =>
  records
    .filter((one) => one.kind === "perimeter")
    .sort(
      (a, b) => Date.parse(a.values.observed_at ?? a.created_at) - Date.parse(b.values.observed_at ?? b.created_at),
    );

export const hectaresOf = ({ values }) => (values.hectares === undefined ? "… ha" : `${figure(values.hectares)} ha`);

export class SitacLayer {
  group = L.featureGroup();
  #renderer = L.svg({ padding: 0.5, pane: "shadowPane" }); // above every kind of base map
  #shown = new Map();
  #map = null;

  /** `onTap(record)` makes its drawings tappable. */
  constructor(onTap = null) {
    this.onTap = onTap;
    this.group.on("add", ({ target: { _map: map } }) => {
      this.#map = map.on("moveend", this.#arrange, this);
      this.#arrange();
    });
  }

  #arrange() {
    if (!this.#map) return;
    const far = !this.onTap && this.#map.getZoom() < READABLE_ZOOM;
    this.#map.getContainer().classList.toggle("sitac-far", far);
    if (!far) placeCaptions(this.#map.getContainer());
  }

  /** Only what has changed is drawn again. */
  show(records, { selected = null, perimeter = perimetersIn(records).at(-1) } = {}) {
    const earlier = perimetersIn(records).slice(0, perimetersIn(records).indexOf(perimeter));
    const drawn = [
      ...earlier,
      ...(perimeter ? [perimeter] : []),
      ...records.filter((one) => one.kind !== "perimeter" && one.values.geometry),
    ];
    const wanted = new Map(
      drawn.map((one) => [JSON.stringify([one.key, one.values, one === perimeter, one.key === selected]), one]),
    );
    if (wanted.size === this.#shown.size && [...wanted.keys()].every((one) => this.#shown.has(one))) return;
    for (const [signature, layer] of this.#shown) {
      if (wanted.has(signature)) continue;
      this.group.removeLayer(layer);
      this.#shown.delete(signature);
    }
    for (const [signature, record] of wanted) {
      if (this.#shown.has(signature)) continue;
      const layer = L.featureGroup(this.#layersOf(record, record === perimeter, record.key === selected));
      layer.on("click", () => this.onTap?.(record));
      this.#shown.set(signature, layer.addTo(this.group));
    }
    this.#arrange();
  }

  #layersOf(record, latest, selected) {
    const { geometry, planned, label } = record.values;
    const path = (style) => L.geoJSON(geometry, { renderer: this.#renderer, interactive: false, ...style });
    if (record.kind === "perimeter") return [path({ className: latest ? "perimeter" : "perimeter earlier" })];
    const symbol =
      record.kind === "place"
        ? { ...PLACE, letters: lettersOf(said(record, "use")) }
        : record.kind === "zone"
          ? { ...PLACE, letters: record.key.toUpperCase() }
          : (vocabulary.symbols[record.values.symbol] ?? vocabulary.symbols.note);
    const interactive = Boolean(this.onTap) && record.kind === "drawing";
    const caption = (words) => words && html`<span class="ink-${INKS[symbol.colour]}">${words}</span>`;
    if (geometry.type === "Point") {
      const markup = html`<div class="${selected && "chosen"}">${glyph(symbol, planned)}${caption(label ?? record.values.site ?? record.values.name)}</div>`;
      return [marker(geometry.coordinates.toReversed(), markup, { interactive })];
    }
    const line = path({
      className: `${look(symbol, planned)} ${geometry.type === "Polygon" ? "area" : ""}`,
      weight: symbol.weight,
    });
    // A finger needs a wider line than the one that is seen.
    const layers = [
      path({ className: selected ? "reach chosen" : "reach", weight: selected ? 18 : 48, fill: false, interactive }),
      line,
    ];
    const points = geometry.type === "Polygon" ? geometry.coordinates[0] : geometry.coordinates;
    const middle =
      geometry.type === "Polygon"
        ? line.getBounds().getCenter()
        : points[Math.floor((points.length - 1) / 2)].toReversed();
    if (label || symbol.letters)
      layers.push(marker(middle, html`<div class="words">${caption(label ?? symbol.letters)}</div>`));
    if (symbol.arrow) {
      const [from, to] = points.slice(-2).map(([x, y]) => L.Projection.SphericalMercator.project(L.latLng(y, x)));
      const turn = (Math.atan2(from.y - to.y, to.x - from.x) * 180) / Math.PI;
      layers.push(
        marker(
          points.at(-1).toReversed(),
          html`<svg class="${look(symbol)}" viewBox="-24 -24 48 48"><polygon class="head" points="10,0 -9,10 -9,-10" transform="rotate(${turn})"/></svg>`,
        ),
      );
    }
    return layers;
  }
}
