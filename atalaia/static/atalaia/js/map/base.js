// The map under the fires, drawn from the server's own boundaries. Tiles are fetched only if someone picks them.

import { latLngOf } from "../lib/geo.js";
import { page } from "../lib/page.js";
import { _ } from "../lib/words.js";
import { PlaceLabels } from "./labels.js";

const fetched = {};
const outlinesOf = (territory) => {
  fetched[territory] ??= fetch(`/basemap.json?territory=${territory}`).then((response) => response.json());
  return fetched[territory];
};
export const outlines = outlinesOf(page.territory);

/** A canvas cannot read a custom property, so an element is asked to resolve it. */
export function colour(token, className = "") {
  const probe = document.body.appendChild(Object.assign(document.createElement("i"), { className }));
  probe.style.color = `var(--${token})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** No further than the territory's own map goes: Funchal has islands 300 km away. */
function framed(layers, territory) {
  const [[south, west], [north, east]] = page.territories[territory].bounds;
  const all = L.featureGroup(layers).getBounds();
  return [
    [Math.max(south, all.getSouth()), Math.max(west, all.getWest())],
    [Math.min(north, all.getNorth()), Math.min(east, all.getEast())],
  ];
}

export class BaseMap {
  #layers = null;
  #area = "";
  #tiled = false;
  #views = 0;
  #drawn = {};

  constructor(element, { compact = false } = {}) {
    const options = { zoomSnap: 0.1, wheelPxPerZoomLevel: 90, minZoom: 5, maxZoom: 17, zoomControl: false };
    this.leaflet = L.map(element, { ...options, renderer: L.canvas({ padding: 0.4 }) }).fitBounds(page.bounds);
    this.leaflet.attributionControl.setPrefix("Leaflet");
    L.control.zoom({ zoomInTitle: _("Zoom in"), zoomOutTitle: _("Zoom out") }).addTo(this.leaflet);
    if (!compact) L.control.scale({ imperial: false, position: "bottomright" }).addTo(this.leaflet);
    this.#offerTiles();
    this.labels = new PlaceLabels(this.leaflet, []);
    new ResizeObserver(() => this.leaflet.invalidateSize()).observe(element);
    addEventListener("themechange", () => this.#paint());
    this.ready = this.#include(page.territory);
    this.leaflet.on("moveend", () => {
      const middle = this.leaflet.getCenter();
      for (const [code, { bounds }] of Object.entries(page.territories)) {
        if (L.latLngBounds(bounds).contains(middle)) this.ready.then(() => this.#include(code));
      }
    });
  }

  /** Another territory is drawn only once the map has gone there. */
  #include(territory) {
    this.#drawn[territory] ??= outlinesOf(territory).then((data) => this.#draw(data));
    return this.#drawn[territory];
  }

  /** Frames and outlines a region or sub-region. Blank is the whole territory. */
  async showArea(area) {
    this.#area = area;
    const view = ++this.#views;
    await this.ready;
    if (area) await this.#include(page.areas[area].territory);
    this.#paint();
    if (view !== this.#views) return;
    const inside = this.#layers.subregions.getLayers().filter((layer) => this.#isChosen(layer.feature));
    this.leaflet.invalidateSize();
    this.leaflet.fitBounds(area ? framed(inside, page.areas[area].territory) : page.bounds, {
      padding: [12, 12],
      animate: false,
    });
  }

  showPoint(point, zoom) {
    this.#views++;
    this.leaflet.invalidateSize();
    this.leaflet.setView(latLngOf(point), zoom, { animate: false });
  }

  /** Puts a layer in the map's menu. Whether it is on is remembered in this browser, under `key`. */
  addOverlay(key, name, layer, { shown = false } = {}) {
    const stored = `atalaia.overlay.${key}`;
    this.layerMenu.addOverlay(layer, name);
    if (JSON.parse(localStorage.getItem(stored)) ?? shown) this.ready.then(() => layer.addTo(this.leaflet));
    this.leaflet.on("overlayadd overlayremove", (event) => {
      if (event.layer === layer) localStorage.setItem(stored, event.type === "overlayadd");
    });
  }

  #isChosen(feature) {
    return Boolean(this.#area) && page.areas[this.#area].subregions.includes(feature.id);
  }

  #draw({ land, municipalities, subregions, places, credit }) {
    if (!this.#layers) {
      const layer = () => L.geoJSON(null, { interactive: false, smoothFactor: 0.6 }).addTo(this.leaflet);
      this.#layers = { land: layer(), municipalities: layer(), subregions: layer() };
    }
    this.#layers.land.addData(land);
    this.#layers.municipalities.addData(municipalities.map(({ geometry }) => geometry));
    this.#layers.subregions.addData(subregions.map(({ code, geometry }) => ({ type: "Feature", id: code, geometry })));
    if (Object.keys(this.#drawn).length > 1) {
      for (const name of ["subregions", "municipalities", "land"]) this.#layers[name].bringToBack();
    }
    this.labels.add(places);
    this.leaflet.attributionControl.addAttribution(credit);
    this.#paint();
  }

  #paint() {
    if (!this.#layers) return;
    const fillOpacity = this.#tiled ? 0 : 1;
    const [border, abroad] = [colour("map-border"), colour("map-abroad")];
    this.#layers.land.setStyle({ stroke: false, fillColor: abroad, fillOpacity });
    this.#layers.municipalities.setStyle({
      color: this.#tiled ? border : colour("map-line"),
      weight: 1,
      fillColor: colour("map-land"),
      fillOpacity,
    });
    this.#layers.subregions.setStyle((feature) => {
      const dimmed = Boolean(this.#area) && !this.#isChosen(feature) && !this.#tiled;
      return {
        color: border,
        weight: this.#isChosen(feature) ? 2 : 1,
        fillColor: abroad,
        fillOpacity: dimmed ? 0.7 : 0,
      };
    });
    this.labels.setVisible(!this.#tiled);
  }

  #offerTiles() {
    const own = L.layerGroup().addTo(this.leaflet);
    const online = page.tiles.map(({ name, url, attribution }) => [
      `${name} (${_("online")})`,
      L.tileLayer(url, { attribution, referrerPolicy: "origin" }),
    ]);
    this.layerMenu = L.control
      .layers({ [_("Built-in map")]: own, ...Object.fromEntries(online) }, {}, { position: "topleft" })
      .addTo(this.leaflet);
    this.layerMenu.getContainer().querySelector("a").title = _("Map layers");
    this.leaflet.on("baselayerchange", ({ layer }) => {
      this.#tiled = layer !== own;
      this.#paint();
    });
  }
}
