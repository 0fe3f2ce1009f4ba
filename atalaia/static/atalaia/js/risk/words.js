// How levels, places, weather and messages are named and drawn, on every page that shows them.

import { byId, html, icon } from "../lib/dom.js";
import { live } from "../lib/live.js";
import { page } from "../lib/page.js";
import { dateAndTime, now } from "../lib/time.js";
import { _, figure } from "../lib/words.js";

export const words = JSON.parse(byId("risk-data").textContent);

export const DANGER = {
  1: _("Low danger"),
  2: _("Moderate danger"),
  3: _("High danger"),
  4: _("Very high danger"),
  5: _("Maximum danger"),
};
export const WARNINGS = { yellow: _("Yellow warning"), orange: _("Orange warning"), red: _("Red warning") };
const COMPASS = _("N NE E SE S SW W NW").split(" ");
const DELIVERY_TONES = { queued: "warn", failed: "danger", sent: "accent", acknowledged: "good", phoned: "good" };

/** An act that the profile gives to nobody at this account's level is not offered. */
export const mayDecide = (act) => words.authority && (!words.bodies[act] || "body" in words.bodies[act]);
export const covers = (warning, code) => warning.covers.some((start) => code.startsWith(start));
export const placeNames = (codes) => codes.map((code) => words.places[code] ?? code).join(", ");
export const period = ({ starts_at, ends_at }) => `${dateAndTime(starts_at)} – ${dateAndTime(ends_at)}`;
export const inMyArea = (subregions) =>
  !page.area || subregions.some((code) => page.areas[page.area].subregions.includes(code));
export const hasStarted = (row) => Date.parse(row.starts_at) <= now();
export const hasEnded = (row) => Date.parse(row.ends_at) <= now();
export const rank = (level) => Object.keys(words.levels).indexOf(level);

/** Highest first. */
export const readinessInForce = () =>
  live
    .rows("readiness")
    .filter((epe) => !epe.cancelled_at && hasStarted(epe) && !hasEnded(epe))
    .sort((one, other) => rank(other.level) - rank(one.level));

export const levelBadge = (level) => html`<span class="level epe-${level}">${words.levels[level].name}</span>`;
export const dangerBadge = (value) => html`<span class="level danger-${value}">${value} · ${DANGER[value]}</span>`;
export const warningBadge = (warning) =>
  html`<span class="level warning-${warning.level}" title="${period(warning)}">${WARNINGS[warning.level]} · ${warning.hazard}</span>`;
export const deliveryTag = ({ status }) =>
  html`<span class="tag ${DELIVERY_TONES[status]}">${words.deliveries[status]}</span>`;
export const recipientOf = ({ recipient }) => recipient[document.documentElement.lang.slice(0, 2)] ?? recipient.pt;

export function responseOf(level) {
  const { percent, hours } = words.levels[level];
  if (hours === null) return _("No extra forces, and the regular response");
  const share = { share: `${percent}%`, hours };
  return hours
    ? _("%(share)s of the mobilisable forces, within %(hours)s h", share)
    : _("%(share)s of the mobilisable forces, at once", share);
}

export function weatherAt({ wind, wind_from, temperature, humidity, fwi }) {
  const start = fwi && _("Day %(count)s from the standard start values, so it may read low", { count: fwi.days_run });
  return html`<span title="${_("Wind, km/h")}">${icon("wind")} <b>${figure(wind)}</b> km/h ${wind_from !== null && COMPASS[wind_from / 45]}</span>
    <span title="${_("Temperature, °C")}">${icon("thermometer")} <b>${figure(temperature)}</b> °C</span>
    <span title="${_("Humidity")}">${icon("droplets")} <b>${figure(humidity)}</b>%</span>
    ${fwi && html`<span title="${start}">FWI <b>${figure(fwi.fwi)}</b>${fwi.days_run < 30 && "*"}</span>`}`;
}

export function ageOf({ at, stale }) {
  const age = html`<time data-since="${at}"></time>`;
  return stale ? html`<span class="tag warn">${icon("history")}${_("Out of date")} · ${age}</span>` : age;
}

export function staleNotice(sources) {
  const stale = sources.filter((source) => source.state === "stale").map((source) => source.title);
  return (
    stale.length > 0 &&
    html`<p class="notice warn">${icon("history")}<span><a href="/risk/sources/">${_("Out of date")}</a>: ${stale.join("; ")}</span></p>`
  );
}

export function table(headings, rows, empty) {
  if (!rows.length) return html`<div class="empty"><p>${empty}</p></div>`;
  return html`<table><thead><tr>${headings.map((heading) => (heading ? html`<th>${heading}</th>` : html`<td></td>`))}</tr></thead><tbody>${rows}</tbody></table>`;
}
