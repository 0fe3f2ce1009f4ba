// The fita do tempo, newest first, by the time things truly happened.

import { html, icon } from "../lib/dom.js";
import { may } from "../lib/page.js";
import { dateAndTime, dayName, gdh, hoursMinutes } from "../lib/time.js";
import { _ } from "../lib/words.js";

const MAJOR = ["occurrence.registered", "occurrence.state_changed", "occurrence.merged", "posit", "sgo.phase_declared"];

export function log(fire, { count, results }) {
  const days = results.map((entry) => dayName(entry.true_time));
  const lines = results.map((entry, index) => [
    days[index] !== days[index - 1] && html`<li class="day eyebrow" data-id="${days[index]}">${days[index]}</li>`,
    line(fire, entry),
  ]);
  return html`<ol class="log">${lines}</ol>
    ${count > results.length && html`<button type="button" data-act="older">${_("Show older entries")}</button>`}`;
}

function line(fire, entry) {
  const corrected = entry.corrected_by.length > 0;
  const look = [
    MAJOR.includes(entry.kind) && "major",
    entry.kind === "deadline.raised" && "raised",
    corrected && "corrected",
  ];
  const tag = (text) => html`<span class="tag">${text}</span>`;
  return html`<li data-id="${entry.cursor}" class="${look.filter(Boolean).join(" ")}">
    <time title="${gdh(entry.true_time)}">${hoursMinutes(entry.true_time)}</time>
    <div>
      <p>${entry.text}</p>
      <small>
        <span>${entry.author} · #${entry.cursor}</span>
        ${entry.occurrence !== fire.number && tag(entry.occurrence)}
        ${entry.late && tag(_("recorded %(time)s", { time: dateAndTime(entry.recorded_at) }))}
        ${corrected && html`<span class="tag warn">${_("corrected by #%(cursor)s", { cursor: entry.corrected_by.join(", #") })}</span>`}
        ${entry.true_time !== entry.happened_at && tag(_("first given as %(time)s", { time: dateAndTime(entry.happened_at) }))}
      </small>
    </div>
    ${may("report") && html`<button type="button" class="quiet" data-act="correct" data-cursor="${entry.cursor}" title="${_("Correct an entry")}" aria-label="${_("Correct an entry")}">${icon("pencil")}</button>`}
  </li>`;
}
