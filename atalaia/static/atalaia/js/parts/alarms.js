// Raised clocks. They show on every screen, and sound until someone acknowledges them.

import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { act } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { may, page } from "../lib/page.js";
import { clockOf } from "../lib/profiles.js";
import { everySecond, hoursMinutes } from "../lib/time.js";
import { _, figure } from "../lib/words.js";
import { byPriority } from "./marks.js";
import { chime } from "./sound.js";

const REPEAT_MS = 20000;
const [LINES_ON_TOP, SUBJECTS_SHOWN] = [3, 4];
const title = document.title;
const unfolded = new Set();
let sounded = { ids: new Set(), at: 0 };

/** What still has to be done comes first, then the graver rule, then the larger fire, then the older alarm. */
const byUrgency = (one, other) =>
  one.settled - other.settled || byPriority(one, other) || other.personnel - one.personnel || one.id - other.id;

/** Most urgent first. Several rounds or subjects of one clock are one alarm. */
export function waitingAlarms() {
  const alarms = live.rows("alarms").flatMap(({ deadlines, personnel, ...fire }) =>
    Object.values(Object.groupBy(deadlines, (deadline) => deadline.rule)).map((runs) => ({
      ...runs.at(-1),
      ...fire,
      personnel: personnel ?? 0,
      settled: page.endedStates.includes(fire.state) || runs.every((run) => run.met_at),
      subjects: runs.map((run) => run.subject).filter(Boolean),
    })),
  );
  return alarms.sort(byUrgency);
}

export const acknowledge = ({ number, rule }) => act(`occurrences/${number}/deadlines/${rule}/acknowledge/`);

export function ruleActions(rule, fire = null) {
  return html`<ul>${clockOf(fire, rule).actions.map((action) => html`<li>${action}</li>`)}</ul>`;
}

function line(alarm) {
  const [more, { number, rule, place }] = [alarm.subjects.length - SUBJECTS_SHOWN, alarm];
  return html`<li data-id="${number}">
    <span>
      <a href="/occurrences/${number}/" data-number="${number}">${place}</a>
      <small><time>${hoursMinutes(alarm.raised_at)}</time>
        ${alarm.personnel > 0 && html`<span title="${_("Personnel")}">${icon("users")} ${figure(alarm.personnel)}</span>`}
        ${alarm.foreseen && html`<span class="tag warn">${_("Foreseen")}</span>`}
        ${alarm.settled && html`<span class="tag good">${alarm.met_at ? _("Met since") : page.states[alarm.state]}</span>`}
        <b>${alarm.subjects.slice(0, SUBJECTS_SHOWN).join(", ")}${more > 0 && ` +${more}`}</b>
      </small>
    </span>
    ${may("report") && html`<button type="button" data-acknowledge="${rule}" data-occurrence="${number}">${icon("check")}${_("Acknowledge")}</button>`}
  </li>`;
}

/** A rule of the same name may ask for other things under another doctrine. */
const kindOf = (alarm) => `${alarm.rule} ${clockOf(alarm, alarm.rule).citation}`;

/** One card for each rule, so that forty of one kind take no more room than one of another. */
function card([kind, alarms], place) {
  const name = alarms[0].rule;
  const [rule, open] = [clockOf(alarms[0], name), unfolded.has(kind)];
  const listed = open ? alarms : alarms.slice(0, place ? 1 : LINES_ON_TOP);
  const toggle = html`<button type="button" class="quiet" data-unfold-rule="${kind}" aria-expanded="${String(open)}">
    ${open ? _("Show less") : alarms.length > listed.length ? _("%(count)s more", { count: alarms.length - listed.length }) : _("What to do")}${icon("chevron-right")}</button>`;
  return html`<article class="alarm-card ${alarms[0].settled && "settled"}" data-id="${kind}" data-rule="${name}">
    <div class="line"><h3>${rule.title}${alarms.length > 1 && html` <span class="tag alarm">${alarms.length}</span>`}</h3>
      ${(open || place > 0 || alarms.length > listed.length) && toggle}</div>
    <ol class="alarm-fires">${listed.map(line)}</ol>
    ${(open || !place) && html`${ruleActions(name, alarms[0])}<cite>${rule.citation}${rule.ours && ` · ${_("partly ours")}`}</cite>`}
    ${
      open &&
      alarms.length > 1 &&
      may("report") &&
      html`<button type="button" data-acknowledge="${name}" data-occurrence="${alarms.map(({ number }) => number).join(" ")}">${_("Acknowledge all %(count)s", { count: alarms.length })}</button>`
    }
  </article>`;
}

function draw() {
  if (!live.loaded) return;
  const alarms = waitingAlarms();
  const byRule = Map.groupBy(alarms, kindOf);
  for (const kind of unfolded) if (!byRule.has(kind)) unfolded.delete(kind);
  const cards = html`<div class="alarms">${[...byRule].map(card)}</div>`;
  const none = html`<p class="no-alarms">${icon("circle-check")} ${_("No alarm is waiting.")}</p>`;
  for (const container of document.querySelectorAll("[data-alarms]")) {
    render(container, alarms.length ? cards : none);
  }
  byId("alarm-count").textContent = alarms.length;
  byId("alarm-button").classList.toggle("ringing", alarms.length > 0);
  document.title = alarms.length ? `(${alarms.length}) ${title}` : title;
  sound();
}

function sound() {
  const ids = waitingAlarms().map((alarm) => alarm.id);
  const due = ids.some((id) => !sounded.ids.has(id)) || (ids.length && Date.now() - sounded.at > REPEAT_MS);
  if (due && chime()) sounded = { ids: new Set(ids), at: Date.now() };
}

export function startAlarms() {
  live.on("change", draw);
  everySecond(sound);
  delegate(document, "click", "[data-acknowledge]", async ({ dataset }, event) => {
    // After the first click of a double one, the next alarm may already have slid under the pointer.
    if (event.detail > 1) return;
    const rule = dataset.acknowledge;
    for (const number of dataset.occurrence.split(" ")) if (!(await acknowledge({ number, rule }))) break;
  });
  delegate(document, "click", "[data-unfold-rule]", ({ dataset }) => {
    if (!unfolded.delete(dataset.unfoldRule)) unfolded.add(dataset.unfoldRule);
    draw();
  });
}
