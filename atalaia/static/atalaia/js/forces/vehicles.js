// Every vehicle's last position, on one canvas.

import { get } from "../lib/api.js";
import { html, render } from "../lib/dom.js";
import { latLngOf } from "../lib/geo.js";
import { live } from "../lib/live.js";
import { duration, now } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { colour } from "../map/base.js";
import { addCanvas, layOver, traceDot } from "../map/canvas.js";
import { isOfForces } from "./watch.js";

const POLL_MS = 2000;
const WHOLE_EVERY_MS = 10000; // at most; only a whole list tells of a new status or a revoked key
const OLD_MS = 10 * 60000;
const LABELS_FROM_ZOOM = 12;
const HOVER_PX = 9;

/** Above the outlines and below the fires. */
export function forcesPane(map) {
  if (!map.getPane("forces")) Object.assign(map.createPane("forces").style, { zIndex: 420, pointerEvents: "none" });
  return "forces";
}

export const VehicleLayer = L.Layer.extend({
  onAdd(map) {
    Object.assign(this, { vehicles: new Map(), drawn: [], cursor: null, wholeAt: 0, outdated: true, session: {} });
    this.canvas = addCanvas(map.getPane(forcesPane(map)), "vehicles");
    this.canvas.style.zIndex = 200;
    this.tooltip = L.tooltip({ direction: "top", offset: [0, -6] });
    this.poll(this.session);
  },

  initialize() {
    live.on("events", (events) => (this.outdated ||= events.some(isOfForces)));
    addEventListener("themechange", () => {
      this.colours = null;
      if (this._map) this.draw();
    });
  },

  onRemove() {
    this.session = null;
    this.canvas.remove();
    this.tooltip.remove();
  },

  getEvents() {
    return { moveend: this.draw, resize: this.draw, mousemove: this.hover, click: this.hover };
  },

  async poll(session) {
    if (session !== this.session) return;
    const whole = !this.cursor || (this.outdated && Date.now() - this.wholeAt > WHOLE_EVERY_MS);
    if (!document.hidden) {
      if (whole) Object.assign(this, { outdated: false, wholeAt: Date.now() });
      // The shell says when the connection is lost. Meanwhile the positions that are known go on ageing.
      const answer = await get("positions/", { after: whole ? "" : this.cursor }).catch(() => null);
      if (session !== this.session) return;
      if (answer && whole) this.vehicles.clear();
      for (const vehicle of answer?.positions ?? [])
        this.vehicles.set(vehicle.unit, { ...vehicle, at: Date.parse(vehicle.taken_at), place: latLngOf(vehicle) });
      this.cursor = answer?.cursor ?? null;
      this.draw();
    }
    setTimeout(() => this.poll(session), POLL_MS);
  },

  draw() {
    const map = this._map;
    const { pen, locate } = layOver(map, this.canvas);
    this.colours ??= {
      available: colour("good"),
      unavailable: colour("edge"),
      engaged: colour("danger"),
      text: colour("text"),
      land: colour("map-land"),
    };
    const [radius, present] = [Math.min(Math.max(map.getZoom() - 6, 1.6), 5), now()];
    const paths = Object.fromEntries(
      ["unavailable", "available", "engaged"].map((status) => [status, { fresh: new Path2D(), old: new Path2D() }]),
    );
    this.drawn = [];
    for (const vehicle of this.vehicles.values()) {
      const at = locate(vehicle.place);
      if (!at) continue;
      const path = paths[vehicle.status][present - vehicle.at > OLD_MS ? "old" : "fresh"];
      traceDot(path, at, radius, vehicle.status !== "engaged");
      this.drawn.push({ vehicle, ...at });
    }
    for (const [status, { fresh, old }] of Object.entries(paths)) {
      Object.assign(pen, {
        fillStyle: this.colours[status],
        strokeStyle: this.colours[status],
        lineWidth: Math.min(radius / 2, 1.5),
      });
      pen.fill(fresh);
      pen.stroke(old);
    }
    this.canvas.dataset.drawn = this.drawn.length;
    if (map.getZoom() >= LABELS_FROM_ZOOM) this.label(pen, radius, present);
  },

  /** Engaged vehicles first. One that would print over another's label goes without. */
  label(pen, radius, present) {
    const taken = [];
    Object.assign(pen, {
      font: "600 11px Inter, sans-serif",
      fillStyle: this.colours.text,
      strokeStyle: this.colours.land,
      lineWidth: 3,
      lineJoin: "round",
    });
    for (const { vehicle, x, y } of this.drawn.toSorted(
      (one, other) => (other.vehicle.status === "engaged") - (one.vehicle.status === "engaged"),
    )) {
      if (taken.some((other) => Math.abs(other.y - y) < 14 && Math.abs(other.x - x) < 130)) continue;
      taken.push({ x, y });
      const text = `${vehicle.unit} · ${duration(present - vehicle.at)}`;
      pen.strokeText(text, x + radius + 3, y + 4);
      pen.fillText(text, x + radius + 3, y + 4);
    }
  },

  hover({ layerPoint }) {
    const near = this.drawn.filter(({ spot }) => spot.distanceTo(layerPoint) <= HOVER_PX).map(({ vehicle }) => vehicle);
    if (!near.length || !this.canvas.offsetParent) return this.tooltip.remove();
    const content = document.createElement("div");
    const line = (vehicle) =>
      html`<div><b>${vehicle.unit}</b> · ${_("seen %(age)s ago", { age: duration(now() - vehicle.at) })}</div>`;
    render(content, [near.slice(0, 8).map(line), near.length > 8 && `+${near.length - 8}`]);
    return this.tooltip.setLatLng(near[0].place).setContent(content).addTo(this._map);
  },
});
