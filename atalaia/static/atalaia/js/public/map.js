// The public map. The page is whole without this: it adds the map, and keeps the page up to date.

import { PlaceLabels } from "../map/labels.js";

const REFRESH_MS = 30000;
const SIZES = [0, 25, 100, 300]; // the least personnel for each size of marker
const CONTAINED = ["controlled", "extinguished", "watch"];

const byId = (id) => document.getElementById(id);
const rowOf = (number) => document.querySelector(`[data-number="${CSS.escape(number)}"]`);
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

// On a phone one finger scrolls the page, and two move the map.
const map = L.map("map", {
  zoomSnap: 0.1,
  minZoom: 5,
  maxZoom: 13,
  dragging: !L.Browser.mobile,
  scrollWheelZoom: !L.Browser.mobile,
}).fitBounds(JSON.parse(byId("map").dataset.bounds));
map.attributionControl.setPrefix("Leaflet");
map.createPane("ground").style.zIndex = 300;
const drawn = L.layerGroup().addTo(map);
const markers = new Map();
let shown = "";

async function fetched(address) {
  const response = await fetch(address, { cache: "no-cache", signal: AbortSignal.timeout(20000) });
  if (!response.ok) throw new Error(response.status);
  return response;
}

function addFire({ geometry, properties: { number, state, personnel } }) {
  const row = rowOf(number);
  if (!row) return;
  const contained = CONTAINED.includes(state);
  const mark = make("span", {
    className: `fire is-${state} size-${SIZES.filter((least) => personnel >= least).length} ${contained ? "contained" : ""}`,
  });
  mark.append(row.querySelector(".state svg").cloneNode(true));
  const icon = L.divIcon({ className: "", iconSize: [0, 0], html: mark });
  const marker = L.marker(geometry.coordinates.toReversed(), {
    icon,
    keyboard: false,
    zIndexOffset: contained ? 0 : 1000,
  });
  markers.set(number, marker.bindPopup(() => rowOf(number).innerHTML).addTo(drawn));
}

async function drawFeatures() {
  const { features } = await (await fetched("/public/map.geojson")).json();
  const state = JSON.stringify([features, document.querySelectorAll("[data-number]").length]);
  if (state === shown) return;
  shown = state;
  drawn.clearLayers();
  markers.clear();
  for (const feature of features.filter(({ geometry }) => geometry)) {
    const { layer, kind, headline } = feature.properties;
    if (layer === "fire") addFire(feature);
    else
      L.geoJSON(feature, { className: `aviso-area ${kind}` })
        .bindPopup(make("b", { textContent: headline }))
        .addTo(drawn);
  }
}

async function refresh() {
  if (document.hidden) return;
  try {
    const fresh = new DOMParser().parseFromString(await (await fetched(location.href)).text(), "text/html");
    for (const id of ["urgent", "details"]) {
      if (!byId(id).isEqualNode(fresh.getElementById(id))) byId(id).replaceWith(fresh.getElementById(id));
    }
    await drawFeatures();
    byId("outdated").hidden = true;
  } catch {
    byId("outdated").hidden = false;
  }
}

document.addEventListener("click", ({ target }) => {
  const marker = markers.get(target.closest("[data-number]")?.dataset.number);
  if (!marker) return;
  byId("map").scrollIntoView({ block: "nearest" });
  map.setView(marker.getLatLng(), 10, { animate: false });
  marker.openPopup();
});
document.addEventListener("visibilitychange", refresh);
setInterval(refresh, REFRESH_MS);
drawFeatures().catch(() => (byId("outdated").hidden = false));

const { land, municipalities, places, credit } = await (
  await fetch(`/public/basemap.json?of=${byId("map").dataset.territory}`)
).json();
L.geoJSON(land, { pane: "ground", className: "land", interactive: false }).addTo(map);
L.geoJSON(
  municipalities.map(({ geometry }) => geometry),
  { pane: "ground", className: "municipality-shape", interactive: false },
).addTo(map);
new PlaceLabels(map, places);
map.attributionControl.addAttribution(credit);
