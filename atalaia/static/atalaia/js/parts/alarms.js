// Raised clocks. They show on every screen, and sound until someone acknowledges them.

import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { act } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { may, page } from "../lib/page.js";
import { everySecond, hoursMinutes } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { byPriority } from "./marks.js";
import { chime } from "./sound.js";

const REPEAT_MS = 20000;
const title = document.title;
let sounded = { ids: new Set(), at: 0 };

/** Most urgent first. Several rounds or subjects of one clock are one alarm. */
export function waitingAlarms() {
  const alarms = live.rows("alarms").flatMap(({ number, place, deadlines }) => {
    const byRule = Object.values(Object.groupBy(deadlines, (deadline) => deadline.rule));
    return byRule.map((runs) => ({
      ...runs.at(-1),
      number,
      place,
      subjects: runs.map((run) => run.subject).filter(Boolean),
    }));
  });
  return alarms.sort((one, other) => byPriority(one, other) || one.id - other.id);
}

export const acknowledge = ({ number, rule }) => act(`occurrences/${number}/deadlines/${rule}/acknowledge/`);

export function ruleActions(rule) {
  return html`<ul>${page.clocks[rule].actions.map((action) => html`<li>${action}</li>`)}</ul>`;
}

function card(alarm) {
  const rule = page.clocks[alarm.rule];
  return html`<article class="alarm-card" data-id="${alarm.id}">
    <div class="line">
      <a class="clip" href="/occurrences/${alarm.number}/" data-number="${alarm.number}">${alarm.place}</a>
      <time>${hoursMinutes(alarm.raised_at)}</time>
    </div>
    <h3>${rule.title}
      ${alarm.foreseen && html`<span class="tag warn">${_("Foreseen")}</span>`}
      ${alarm.met_at && html`<span class="tag good">${_("Met since")}</span>`}
    </h3>
    ${alarm.subjects.length > 0 && html`<p><b>${alarm.subjects.join(", ")}</b></p>`}
    ${ruleActions(alarm.rule)}
    <div class="line">
      <cite>${rule.citation}${rule.ours && ` · ${_("partly ours")}`}</cite>
      ${
        may("report") &&
        html`<button type="button" data-acknowledge="${alarm.rule}" data-occurrence="${alarm.number}">${icon("check")}${_("Acknowledge")}</button>`
      }
    </div>
  </article>`;
}

function draw() {
  if (!live.loaded) return;
  const alarms = waitingAlarms();
  const none = html`<p class="no-alarms">${icon("circle-check")} ${_("No alarm is waiting.")}</p>`;
  for (const container of document.querySelectorAll("[data-alarms]")) {
    render(container, alarms.length ? html`<div class="alarms">${alarms.map(card)}</div>` : none);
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
  delegate(document, "click", "[data-acknowledge]", ({ dataset }, event) => {
    // After the first click of a double one, the next alarm may already have slid under the pointer.
    if (event.detail < 2) acknowledge({ number: dataset.occurrence, rule: dataset.acknowledge });
  });
}
