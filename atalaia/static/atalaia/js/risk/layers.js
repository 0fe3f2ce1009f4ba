// Readiness, plans, danger, warnings, stations, hot spots and others' alerts, as layers of any map.

import { html, render } from "../lib/dom.js";
import { latLngOf } from "../lib/geo.js";
import { live } from "../lib/live.js";
import { dateAndTime } from "../lib/time.js";
import { can } from "../lib/profiles.js";
import { _, figure } from "../lib/words.js";
import { colour, outlines } from "../map/base.js";
import {
  covers,
  ageOf,
  dangerBadge,
  hasEnded,
  levelBadge,
  readinessInForce,
  warningBadge,
  WARNINGS,
  weatherAt,
  words,
} from "./words.js";

const ARROWS = "↓↙←↖↑↗→↘"; // where the wind blows to, by where it comes from
const STATION_SPACING = 34; // pixels

function element(markup) {
  const holder = document.createElement("div");
  render(holder, markup);
  return holder;
}

export class RiskLayers {
  #groups = {};
  #drawn = {};
  #data = { outlook: null, day: 0, alerts: [], hidden: false };
  #shapes = [];

  /** `shown` names those that start on. `key` keeps one page's choices apart from another's. */
  constructor(map, shown, key, { legend = true } = {}) {
    this.map = map.leaflet;
    const names = {
      danger: _("Fire danger"),
      warnings: _("Weather warnings"),
      readiness: _("Readiness (EPE)"),
      plans: _("Emergency plans"),
      alerts: _("CAP alerts from others"),
      spots: _("Hot spots"),
      stations: _("Weather stations"),
    };
    for (const [name, label] of Object.entries(names)) {
      this.#groups[name] = L.layerGroup();
      if (!can(null, "risk")) continue;
      map.addOverlay(`${key}.${name}`, label, this.#groups[name], { shown: shown.includes(name) });
    }
    this.legend = L.DomUtil.create("div", "risk-legend");
    if (legend) Object.assign(L.control({ position: "bottomright" }), { onAdd: () => this.legend }).addTo(this.map);
    this.map.on("overlayadd overlayremove zoomend", () => this.show());
    addEventListener("themechange", () => {
      this.#drawn = {};
      this.show();
    });
    live.on("change", () => this.show());
    Promise.all([outlines, map.ready]).then(([{ municipalities }]) => {
      this.#shapes = municipalities;
      this.show();
    });
  }

  /** Redraws only the layers that are on and whose data has changed. */
  show(changes = {}) {
    const { outlook, day, alerts, hidden } = Object.assign(this.#data, changes);
    if (!this.#shapes.length || !live.loaded) return;
    const warnings = (outlook?.warnings ?? []).filter(
      (warning) => !hasEnded(warning) && this.#shapes.some(({ code }) => covers(warning, code)),
    );
    const levels = Object.fromEntries(
      readinessInForce()
        .toReversed()
        .flatMap((epe) => epe.municipalities.map((code) => [code, epe.level])),
    );
    const plans = live
      .rows("emergency_plans")
      .filter((plan) => plan.state === "activated")
      .map((plan) => plan.place);
    const wanted = {
      danger: [outlook?.danger[day].classes ?? {}, this.#danger],
      warnings: [warnings, this.#warnings],
      readiness: [levels, this.#readiness],
      plans: [plans, this.#plans],
      alerts: [alerts, this.#alerts],
      spots: [outlook?.hot_spots ?? [], this.#spots],
      stations: [{ stations: outlook?.stations ?? [], zoom: this.map.getZoom() }, this.#stations],
    };
    const keys = [];
    let belowRedrawn = false; // a canvas paints in the order of adding, so what lies above must follow
    for (const [name, [data, draw]] of Object.entries(wanted)) {
      const group = this.#groups[name];
      const state = !hidden && this.map.hasLayer(group) ? JSON.stringify(data) : "";
      if (belowRedrawn || state !== this.#drawn[name]?.state) {
        group.clearLayers();
        this.#drawn[name] = { state, key: state ? draw.call(this, group, data) : [] };
        belowRedrawn = true;
      }
      if (this.#drawn[name].key.length) keys.push(html`<div>${this.#drawn[name].key}</div>`);
    }
    render(this.legend, keys);
  }

  /** `look(code)` gives a municipality's colour token and its words, or nothing. */
  #paint(group, look, style) {
    const colours = {};
    for (const { code, name, geometry } of this.#shapes) {
      const [token, said] = look(code) || [];
      if (!token) continue;
      const color = (colours[token] ??= colour(token));
      L.geoJSON(geometry, { color, weight: 0.6, opacity: 0.7, fillOpacity: 0.35, smoothFactor: 0.6, ...style })
        .bindTooltip(() => element(html`<b>${name}</b> ${said}`), { sticky: true })
        .addTo(group);
    }
  }

  #danger(group, classes) {
    this.#paint(group, (code) => classes[code] && [`danger-${classes[code]}`, dangerBadge(classes[code])], {
      fillOpacity: 0.5,
    });
    const present = [...new Set(Object.values(classes))].sort();
    return present.length
      ? [_("Fire danger"), present.map((value) => html`<span class="level danger-${value}">${value}</span>`)]
      : [];
  }

  #warnings(group, warnings) {
    const order = Object.keys(WARNINGS);
    const worstFirst = warnings.toSorted((one, other) => order.indexOf(other.level) - order.indexOf(one.level));
    this.#paint(group, (code) => {
      const here = worstFirst.filter((warning) => covers(warning, code));
      return here.length && [`warning-${here[0].level}`, here.map(warningBadge)];
    });
    return order
      .filter((level) => warnings.some((warning) => warning.level === level))
      .map((level) => html`<span class="level warning-${level}">${WARNINGS[level]}</span>`);
  }

  #readiness(group, levels) {
    this.#paint(group, (code) => levels[code] && [`epe-${levels[code]}`, levelBadge(levels[code])], {
      fillOpacity: 0.28,
      opacity: 0.4,
    });
    return Object.keys(words.levels)
      .filter((level) => Object.values(levels).includes(level))
      .map(levelBadge);
  }

  #plans(group, places) {
    const active = (code) =>
      [places.includes(code) && "PMEPC", places.includes(code.slice(0, 2)) && "PDEPC"].filter(Boolean).join(" · ");
    this.#paint(group, (code) => active(code) && ["plan", active(code)], {
      weight: 2.5,
      opacity: 1,
      dashArray: "6 4",
      fillOpacity: 0.12,
    });
    return places.length ? [html`<span class="level plan">${_("Emergency plan active")}</span>`] : [];
  }

  #alerts(group, alerts) {
    const style = { color: colour("accent"), weight: 2, fillOpacity: 0.1 };
    for (const info of alerts.flatMap((alert) => alert.infos)) {
      for (const { polygons, circles } of info.areas) {
        const shapes = [
          ...polygons.map((ring) => L.polygon(ring, style)),
          ...circles.map(([north, east, km]) => L.circle([north, east], { ...style, radius: km * 1000 })),
        ];
        for (const shape of shapes)
          shape
            .bindTooltip(() => element(html`<b>${info.headline ?? info.event}</b><br>${info.senderName}`), {
              sticky: true,
            })
            .addTo(group);
      }
    }
    return [];
  }

  #spots(group, spots) {
    const [fillColor, color] = [colour("hot-spot"), colour("text")];
    for (const spot of spots) {
      const look = spot.occurrence ? { radius: 3, stroke: false } : { radius: 6, weight: 2, color };
      const said = html`<b>${spot.occurrence ?? _("Hot spot near no known fire")}</b><br>${dateAndTime(spot.at)} · ${figure(spot.power)} MW`;
      L.circleMarker(latLngOf(spot), { ...look, fillColor, fillOpacity: 0.9 })
        .bindTooltip(() => element(said))
        .addTo(group);
    }
    return spots.some((spot) => !spot.occurrence)
      ? [html`<span class="level hot">${_("Hot spot near no known fire")}</span>`]
      : [];
  }

  /** The windiest first, leaving out any that would cover another. */
  #stations(group, { stations, zoom }) {
    const taken = [];
    for (const station of stations.toSorted((one, other) => one.stale - other.stale || other.wind - one.wind)) {
      const point = this.map.project(latLngOf(station), zoom);
      if (taken.some((other) => other.distanceTo(point) < STATION_SPACING)) continue;
      taken.push(point);
      const mark = html`<span class="wind-mark ${station.stale && "stale"} ${zoom < 8 && "crowded"}">${station.wind_from !== null && ARROWS[station.wind_from / 45]}${figure(station.wind && Math.round(station.wind))}</span>`;
      L.marker(latLngOf(station), {
        icon: L.divIcon({ className: "", iconSize: [0, 0], html: element(mark) }),
        keyboard: false,
        zIndexOffset: -1000,
      })
        .bindTooltip(() => element(html`<b>${station.name}</b> ${ageOf(station)}<br>${weatherAt(station)}`))
        .addTo(group);
    }
    return stations.length ? [_("Wind, km/h"), html`<span>→</span>`] : [];
  }
}
