// How a state, a clock and a head count look, wherever they appear.

import { html, icon } from "../lib/dom.js";
import { live } from "../lib/live.js";
import { page } from "../lib/page.js";
import { now } from "../lib/time.js";
import { _, figure } from "../lib/words.js";

const STATE_ICONS = {
  alerted: "bell",
  dispatched: "siren",
  on_scene: "map-pin",
  active: "flame",
  controlled: "shield-check",
  extinguished: "droplet",
  watch: "eye",
  closed: "circle-check",
  false_alarm: "circle-x",
  false_alert: "circle-x",
};

export const stateIcon = (state) => icon(STATE_ICONS[state]);
export const stateBadge = (state) =>
  html`<span class="state is-${state}">${stateIcon(state)}${page.states[state]}</span>`;
export const stateDot = (state) =>
  html`<span class="state-dot is-${state}" title="${page.states[state]}">${stateIcon(state)}</span>`;
export const natureName = (code) => page.natures[code] ?? code;
export const phaseName = (phase) => _("Phase %(phase)s", { phase });
export const isStale = (fire) => !fire.ended_at && Date.parse(fire.stale_at) <= now();
export const alarmsOf = (number) => live.row("alarms", number)?.deadlines ?? [];

export const nothingMatches = () =>
  html`<div class="empty">${icon("search")}<p>${_("Nothing matches. Try fewer letters, or loosen the filters.")}</p></div>`;

export function counts({ personnel, vehicles, aircraft }, { always = false } = {}) {
  if (!always && personnel === 0 && !vehicles && !aircraft) return html`<span class="counts"></span>`;
  return html`<span class="counts">
    <span title="${_("Personnel")}">${icon("users")}${figure(personnel)}</span>
    <span title="${_("Vehicles")}">${icon("truck")}${figure(vehicles)}</span>
    ${(always || aircraft > 0) && html`<span title="${_("Aircraft")}">${icon("helicopter")}${figure(aircraft)}</span>`}
  </span>`;
}

/** alarm: raised and waiting. danger: past its limit. warn: close to it. */
export function clockTone({ status, due_at, warn_at }) {
  if (status === "raised") return "alarm";
  if (status !== "running" || Date.parse(due_at) <= now()) return "danger";
  return Date.parse(warn_at) <= now() ? "warn" : "";
}

const TONE_ICONS = { alarm: "bell-ring", danger: "triangle-alert", warn: "clock" };
export const toneIcon = (tone) => tone && icon(TONE_ICONS[tone]);

export function clockTag(clock, { ticking = !clock.met_at } = {}) {
  const [tone, rule] = [clockTone(clock), page.clocks[clock.rule]];
  return html`<span class="tag ${tone}" title="${rule.title}">
    ${toneIcon(tone)}${rule.label}${ticking && html` <time data-due="${clock.due_at}"></time>`}
  </span>`;
}

export const byPriority = (one, other) => page.clocks[other.rule].priority - page.clocks[one.rule].priority;

/** The clock to look at: an alarm that is waiting, or else the next to fall due. */
export function nextClock(fire) {
  return (
    alarmsOf(fire.number).toSorted(
      (one, other) => Boolean(one.met_at) - Boolean(other.met_at) || byPriority(one, other),
    )[0] ?? fire.clocks?.find((clock) => clock.status === "running")
  );
}
