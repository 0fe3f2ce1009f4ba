// Asks the service worker to keep this page, all that it is made of, and the base map round the fire.

import { page } from "../lib/page.js";
import { board, pco } from "./board.js";

const KEPT_KM = 12;
const KEPT_ZOOM = 15;
const RETRY_MS = 30000;

/** unavailable (no HTTPS), keeping, or kept. */
export const offline = { state: "serviceWorker" in navigator ? "keeping" : "unavailable" };

// The query says which exercise it is in, if any.
const here = () => location.pathname + location.search;

export const tileUrl = (zoom, column, row) => `/pco/tiles/${zoom}/${column}/${row}?v=${pco.tiles.version}`;

function* tilesRound(fire) {
  const bounds = L.latLng(fire.latitude, fire.longitude).toBounds(KEPT_KM * 2000);
  for (let zoom = pco.tiles.min_zoom; zoom <= Math.min(pco.tiles.max_zoom, KEPT_ZOOM); zoom++) {
    const [from, to] = [bounds.getNorthWest(), bounds.getSouthEast()].map((corner) =>
      L.CRS.EPSG3857.latLngToPoint(corner, zoom).divideBy(256).floor(),
    );
    for (let column = from.x; column <= to.x; column++)
      for (let row = from.y; row <= to.y; row++) yield tileUrl(zoom, column, row);
  }
}

export async function keepForOffline(changed) {
  if (offline.state === "unavailable") return;
  navigator.storage?.persist?.();
  // With no network it cannot be checked for a newer version, and the one installed carries on.
  navigator.serviceWorker.register("/pco/worker.js").catch(() => {});
  const [{ active }] = await Promise.all([navigator.serviceWorker.ready, document.fonts.ready]);

  function ask() {
    const loaded = performance.getEntriesByType("resource").map(({ name }) => new URL(name));
    const parts = loaded
      .filter(({ origin, pathname }) => origin === location.origin && /^\/(static\/|catalogue)/.test(pathname))
      .map(String);
    const tiles = pco.tiles ? [...tilesRound(board.fire)] : [];
    active.postMessage({
      page: here(),
      parts: [...new Set([...parts, `/basemap.json?territory=${page.territory}`])],
      tiles,
    });
  }

  navigator.serviceWorker.onmessage = async ({ data }) => {
    if (!data.kept) setTimeout(ask, RETRY_MS);
    if (data.kept || (await caches.match(here(), { ignoreVary: true }))) offline.state = "kept";
    changed();
  };
  ask();
}
