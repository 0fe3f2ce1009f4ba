// The SITAC: draw by finger or pen, undo, look back at any moment, and play the perimeters in order.

import { get, latestOnly, newKey } from "../../lib/api.js";
import { byId, complain, html, icon, render, toast } from "../../lib/dom.js";
import { latLngOf } from "../../lib/geo.js";
import { may } from "../../lib/page.js";
import { dateAndTime, now } from "../../lib/time.js";
import { _, figure } from "../../lib/words.js";
import { BaseMap } from "../../map/base.js";
import { board, pco } from "../board.js";
import { editing } from "../cards.js";
import { ask } from "../editor.js";
import { tileUrl } from "../offline.js";
import { queueFile } from "../posit.js";
import { glyph, hectaresOf, perimetersIn, SitacLayer } from "../symbols.js";
import { nameOf, said } from "../vocabulary.js";

const PLAY_MS = 700;
const TOOLS = {
  ...pco.symbols,
  perimeter: { label: pco.forms.perimeter.label, shape: "Polygon", colour: "#d61f1f", letters: "ha" },
};

const state = { tool: null, planned: false, selected: null, outline: null, past: null, player: null };
const undoable = [];
let map = null;
const layer = new SitacLayer((record) => !state.tool && !state.past && may("report") && set({ selected: record.key }));

function set(changes) {
  Object.assign(state, changes);
  draw();
}

function startMap() {
  map = new BaseMap(byId("map"));
  const { leaflet } = map;
  if (pco.tiles) {
    const { min_zoom, max_zoom, credit } = pco.tiles;
    // Above the built-in outlines, which show wherever there is no tile.
    leaflet.createPane("supplied").style.zIndex = 410;
    const attribution = Object.assign(document.createElement("i"), { textContent: credit }).innerHTML;
    const tiles = L.tileLayer(tileUrl("{z}", "{x}", "{y}"), {
      pane: "supplied",
      minNativeZoom: min_zoom,
      minZoom: min_zoom - 1,
      maxNativeZoom: max_zoom,
      attribution,
    });
    map.addOverlay("supplied", _("Supplied map"), tiles, { shown: true });
  }
  layer.group.addTo(leaflet);
  L.circleMarker(latLngOf(board.fire), { radius: 5, color: "#d61f1f", interactive: false }).addTo(leaflet);
  layer.show(board.records);
  frame();
  listenForStrokes(leaflet);
}

function frame() {
  map.leaflet.invalidateSize();
  const bounds = latLngOf(board.fire).toBounds(2500).extend(layer.group.getBounds());
  map.leaflet.fitBounds(bounds, { padding: [map.leaflet.getSize().x / 10, 45], animate: false });
}

function listenForStrokes(leaflet) {
  const element = leaflet.getContainer();
  element.addEventListener("pointerdown", (start) => {
    if (!state.tool || !start.isPrimary || start.target.closest(".leaflet-control")) return;
    const listening = new AbortController();
    const points = [leaflet.mouseEventToContainerPoint(start)];
    const trace = L.polyline([], { color: TOOLS[state.tool].colour, interactive: false }).addTo(leaflet);

    function follow(event) {
      if (event.pointerId !== start.pointerId && event.type !== "pointerdown") return;
      if (event.type === "pointermove") {
        points.push(leaflet.mouseEventToContainerPoint(event));
        trace.addLatLng(leaflet.containerPointToLatLng(points.at(-1)));
      } else if (event !== start) {
        // A second finger means a pinch, not a drawing.
        listening.abort();
        trace.remove();
        if (event.type === "pointerup") finishStroke(points);
      }
    }

    for (const type of ["pointermove", "pointerup", "pointercancel", "pointerdown"])
      addEventListener(type, follow, { signal: listening.signal });
  });
}

async function finishStroke(pixels) {
  const { tool, planned } = state;
  const { shape } = TOOLS[tool];
  const points = L.LineUtil.simplify(pixels, 2).map((pixel) => {
    const { lng, lat } = map.leaflet.containerPointToLatLng(pixel);
    return [Number(lng.toFixed(6)), Number(lat.toFixed(6))];
  });
  const { x, y } = L.bounds(pixels).getSize();
  if (shape !== "Point" && (Math.hypot(x, y) < 16 || points.length < (shape === "Polygon" ? 3 : 2))) {
    toast(_("Draw it in one stroke, without lifting your finger."));
    return;
  }
  const geometry = {
    type: shape,
    coordinates: { Point: points[0], LineString: points, Polygon: [[...points, points[0]]] }[shape],
  };
  const [kind, key] = [tool === "perimeter" ? "perimeter" : "drawing", newKey()];
  await board.save(kind, key, kind === "drawing" ? { symbol: tool, geometry, planned: planned || null } : { geometry });
  undoable.push(() => board.save(kind, key, {}, { removed: true }));
  set({ tool: null, selected: kind === "drawing" ? key : null, outline: null });
}

async function erase(record) {
  const { kind, key, values } = record;
  const own = Object.entries(values).filter(([name]) => !pco.forms[kind].fields[name].derived);
  await board.save(kind, key, {}, { removed: true });
  undoable.push(() =>
    board.write(`records/${kind}/`, { key, values: Object.fromEntries(own), removed: false }, nameOf(record)),
  );
  set({ selected: null, outline: null });
}

function tools() {
  const button = (action, name, words, more = null) =>
    html`<button type="button" data-id="${action}" data-do="${action}" ${more}>${icon(name)}${words}</button>`;
  if (state.past)
    return html`<b class="tag accent">${dateAndTime(state.past.at)}</b>${button("past", "history", _("Back to now"), html`data-leave="yes"`)}`;
  const chosen = board.one("drawing", state.selected);
  return html`${may("report") && button("undo", "undo-2", _("Undo"), !undoable.length && html`disabled`)}
    ${state.tool && button("tool", "hand", TOOLS[state.tool].label, html`aria-pressed="true"`)}
    ${(state.tool || chosen) && button("planned", "clock", _("Planned"), html`aria-pressed="${String(chosen ? Boolean(chosen.values.planned) : state.planned)}"`)}
    ${chosen && [html`<button type="button" data-id="label" ${editing("drawing", chosen.key)}>${icon("pencil")}${_("Edit")}</button>`, button("erase", "eraser", _("Remove"))]}
    ${!state.tool && !chosen && button("past", "history", _("Earlier"))}`;
}

function outlineList(outlines, shown) {
  const largest = Math.max(...outlines.map((one) => one.values.hectares ?? 0), 1);
  const line = (one, index) => {
    const growth = one.values.hectares - outlines[index - 1]?.values.hectares;
    return html`<button type="button" class="outline" data-id="${one.key}" data-do="outline" data-record="${one.key}" aria-pressed="${String(one === shown)}">
      <time>${dateAndTime(one.values.observed_at ?? one.created_at)}</time><b>${hectaresOf(one)}</b>
      <meter value="${one.values.hectares ?? 0}" max="${largest}"></meter><small>${!Number.isNaN(growth) && `${growth < 0 ? "" : "+"}${figure(growth)}`}</small></button>`;
  };
  return html`${shown && html`<p class="muted">${said(shown, "municipalities")}</p>`}<div class="outlines">${outlines.map(line).reverse()}</div>`;
}

export function draw() {
  if (!map) startMap();
  const records = state.past?.records ?? board.records;
  const outlines = perimetersIn(records);
  const shown = outlines.find((one) => one.key === state.outline) ?? outlines.at(-1);
  layer.show(records, { selected: state.selected, perimeter: shown });
  map.leaflet.dragging[state.tool ? "disable" : "enable"]();
  byId("map").classList.toggle("drawing", Boolean(state.tool));
  render(byId("sitac-tools"), tools());
  const tool = ([name, symbol]) =>
    html`<button type="button" data-do="tool" data-tool="${name}" aria-pressed="${String(state.tool === name)}">${glyph(symbol)}<span>${symbol.label}</span></button>`;
  render(
    byId("sitac-side"),
    html`<div class="palette writes">${!state.past && Object.entries(TOOLS).map(tool)}</div>
    <div class="stack"><h2>${_("Perimeters")}</h2>
    <div class="row">${!state.past && html`<button type="button" class="writes" data-do="importOutline">${icon("file-up")}${_("From a file")}</button>`}
      ${outlines.length > 1 && html`<button type="button" data-id="play" data-do="play">${icon("play")}${_("Play in order")}</button>`}
      ${state.outline && !state.player && !state.past && html`<button type="button" class="writes" data-id="erase" data-do="eraseOutline">${icon("eraser")}${_("Remove")}</button>`}</div>
    ${outlineList(outlines, shown)}</div>`,
  );
}

byId("outline-file").addEventListener("change", async ({ target }) => {
  for (const file of [...target.files].sort((a, b) => a.name.localeCompare(b.name)))
    await queueFile("perimeters/", file, { name: file.name }, file.name);
  target.value = "";
});

const showPast = latestOnly(
  (at) => get(`occurrences/${pco.number}/board/`, { at }),
  ({ records, at }) => set({ past: { records, at }, tool: null, selected: null }),
  complain,
);

export const actions = {
  tool: ({ tool }) => set({ tool: tool && tool !== state.tool ? tool : null, selected: null }),
  erase: () => erase(board.one("drawing", state.selected)),
  eraseOutline: () => erase(board.one("perimeter", state.outline)),
  importOutline: () => byId("outline-file").click(),

  async undo() {
    await undoable.pop()?.();
    set({ selected: null });
  },

  async planned() {
    const chosen = board.one("drawing", state.selected);
    if (!chosen) return set({ planned: !state.planned });
    const was = chosen.values.planned ?? null;
    undoable.push(() => board.save("drawing", chosen.key, { planned: was }));
    return board.save("drawing", chosen.key, { planned: was ? null : true });
  },

  outline({ record }) {
    clearInterval(state.player);
    set({ outline: record === state.outline ? null : record, player: null });
    frame();
  },

  play() {
    clearInterval(state.player);
    set({ outline: null });
    frame();
    const keys = perimetersIn(state.past?.records ?? board.records).map((one) => one.key);
    function next() {
      if (!keys.length) clearInterval(state.player);
      set(keys.length ? { outline: keys.shift() } : { outline: null, player: null });
    }
    state.player = setInterval(next, PLAY_MS);
    next();
  },

  past({ leave }) {
    if (leave) return set({ past: null });
    return ask({
      name: "past",
      title: _("The SITAC as it stood"),
      fields: [{ name: "at", label: _("At this time"), type: "time", required: true }],
      values: { at: new Date(now()).toISOString() },
      submit: ({ at }) => showPast(at),
    });
  },
};
