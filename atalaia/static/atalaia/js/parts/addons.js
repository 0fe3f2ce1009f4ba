// How a section adds to the console, the occurrence page and the situation map without changing them.
//
// Its addon template loads a module, which runs after the page's own. That module may call `live.need()`,
// add an overlay with `host.map.addOverlay()`, and draw into `slot()`s. `host.panel` is the Panel, where the
// page has one, and fires "show" and "draw". `host.situation` is the map page's view, and fires "draw".

import { byId } from "../lib/dom.js";

export const host = { map: null, panel: null, situation: null };

/** A new element in panel-addons, record-addons, queue-addons or overview-addons; null if this page has no such place. */
export function slot(place) {
  return byId(place)?.appendChild(Object.assign(document.createElement("section"), { className: "stack" })) ?? null;
}
