// The vocabulary of forces, and how a status or a need looks.

import { html } from "../lib/dom.js";
import { page } from "../lib/page.js";
import { duration } from "../lib/time.js";
import { profileOf } from "../lib/profiles.js";
import { _, figure, term } from "../lib/words.js";

export const LEVELS = { subregional: "CSREPC", regional: "CREPC", national: "CNEPC" };
export const levelName = (level) => term(LEVELS[level]);
export const TONES = {
  available: "good",
  dispatched: "warn",
  en_route: "warn",
  on_scene: "danger",
  returning: "accent",
  unavailable: "",
};
const AVAILABILITIES = { inop: "INOP", off_duty: _("Without a crew"), retired: _("Out of the force") };

export const statusName = (status) => page.unitStatuses[status] ?? _("Not available");
export const statusTag = (status) => html`<span class="tag ${TONES[status]}">${statusName(status)}</span>`;
export const needName = (need) => (need === "aircraft" ? _("aircraft of any type") : need);
export const needsText = (needs) =>
  Object.entries(needs)
    .map(([need, count]) => `${count} × ${needName(need)}`)
    .join(", ");
export const estimate = (minutes) =>
  html`<span title="${_("Estimated from the straight line")}">≈ ${duration(minutes * 60000)}</span>`;

/** A type of another profile is shown with what it is roughly like at this fire. */
export function typeAt(fire, type) {
  const equivalent = fire && profileOf(fire).equivalents[type];
  return equivalent ? `${type} ≈ ${equivalent}` : type;
}

/** A nought is drawn faintly, so that the figures that matter stand out. */
export const tally = (count) =>
  count ? figure(count) : html`<span class="nought" aria-hidden="true">·</span><span class="unseen">0</span>`;

/** A unit can be INOP while it is still at a fire, and then shows both. */
export function unitTags(unit) {
  const out = unit.availability !== "ready";
  return html`${unit.status !== "unavailable" && statusTag(unit.status)}
    ${out && html`<span class="tag">${AVAILABILITIES[unit.availability]}</span> <span class="muted">${unit.availability_reason}</span>`}
    ${unit.status_since && html`<time class="muted" data-since="${unit.status_since}"></time>`}`;
}
