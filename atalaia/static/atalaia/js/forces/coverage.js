// The ATI coverage: municipalities that lack a cover, and the radius of each free helicopter.

import { get } from "../lib/api.js";
import { latLngOf } from "../lib/geo.js";
import { colour, outlines } from "../map/base.js";
import { forcesPane } from "./vehicles.js";
import { watchForces } from "./watch.js";

/** It asks for nothing while it is off the map. `seen(coverage)` follows each load. */
export function coverageLayer(map, seen = () => {}) {
  const layer = L.layerGroup();
  const renderer = L.canvas({ pane: forcesPane(map), padding: 0.4 });
  const load = () => map.hasLayer(layer) && Promise.all([get("forces/coverage/"), outlines]);

  function draw([coverage, { municipalities }]) {
    const shapes = new Map(municipalities.map(({ code, geometry }) => [code, geometry]));
    const [none, half, edge, ring] = ["active", "demo", "danger", "accent"].map(colour);
    const plain = { renderer, interactive: false };
    layer.clearLayers();
    for (const { code, ground, air, opened } of coverage.municipalities) {
      if (ground && air) continue;
      const fill = ground || air ? { fillColor: half, fillOpacity: 0.3 } : { fillColor: none, fillOpacity: 0.45 };
      L.geoJSON(shapes.get(code), {
        ...plain,
        style: { ...fill, stroke: opened, color: edge, weight: 1.5, dashArray: "4 3" },
      }).addTo(layer);
    }
    for (const centre of coverage.helicopters) {
      L.circle(latLngOf(centre), {
        ...plain,
        radius: coverage.radius_km * 1000,
        color: ring,
        weight: 1,
        opacity: 0.55,
        fill: false,
      }).addTo(layer);
    }
    seen(coverage);
  }

  const refresh = watchForces(load, (loaded) => loaded && draw(loaded), { pause: 3000 });
  layer.on("add", refresh);
  addEventListener("themechange", refresh);
  setInterval(refresh, 60000); // vehicles move, and the sun sets, with no entry
  return layer;
}
