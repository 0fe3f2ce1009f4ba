// The situation map's right-hand side: the fires that most need a look, what changed, and one fire's card.

import { html, icon } from "../lib/dom.js";
import { isUncontrolled, page } from "../lib/page.js";
import { profileOf } from "../lib/profiles.js";
import { duration, gdh, hoursMinutes } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { waitingAlarms } from "./alarms.js";
import {
  alarmsOf,
  clockTag,
  clockTone,
  counts,
  isStale,
  natureName,
  phaseName,
  stateBadge,
  stateDot,
} from "./marks.js";

const [LIFTED, LISTED] = [2, 80];

// `at` is the past moment on show, or null for the present.
function tags(fire, at) {
  const waiting = at ? [] : alarmsOf(fire.number);
  const pressing = [
    ...new Map([...(fire.clocks ?? []).filter(clockTone), ...waiting].map((clock) => [clock.rule, clock])).values(),
  ];
  return [
    fire.phase && !fire.outgrown_since && html`<span>${phaseName(fire.phase)}</span>`,
    fire.outgrown_since &&
      html`<span class="tag warn" title="${_("It has outgrown its declared phase")}">${icon("flag")}${phaseName(fire.phase)} → ${fire.suggested_phase} · <time data-since="${fire.outgrown_since}"></time></span>`,
    pressing.map((clock) => clockTag(clock, { ticking: !at && clock.status === "running" })),
    (at ? fire.stale : isStale(fire)) && html`<span class="tag">${icon("history")}${_("no news")}</span>`,
    !fire.phase && !pressing.length && html`<span>${page.states[fire.state]}</span>`,
  ];
}

/** The municipality first: it is what a commander calls a fire, and a long parish name would cut it off. */
function where({ place, municipality }) {
  const locality = municipality && place.slice(0, -municipality.length).replace(/, $/, "");
  return html`<b>${municipality ?? place}</b> <span class="muted">${locality}</span>`;
}

function age(fire, at) {
  return at
    ? html`<time>${duration(Date.parse(at) - Date.parse(fire.alerted_at))}</time>`
    : html`<time data-since="${fire.alerted_at}"></time>`;
}

/** The worst few with an alarm waiting, then of those that have outgrown their phase, then all the rest by size. */
export function pressingFires(fires, selected, at) {
  const bySize = (one, other) =>
    other.personnel - one.personnel || Date.parse(one.alerted_at) - Date.parse(other.alerted_at);
  const rest = new Map(
    fires
      .filter(isUncontrolled)
      .sort(bySize)
      .map((fire) => [fire.number, fire]),
  );
  if (!rest.size)
    return html`<div class="empty">${icon("shield-check")}<p>${_("No uncontrolled fire here. New ones appear by themselves.")}</p></div>`;
  const line = (
    fire,
  ) => html`<button type="button" class="pressing" data-id="${fire.number}" aria-current="${String(fire.number === selected)}">
      ${stateDot(fire.state)}<span class="clip where">${where(fire)}</span>${age(fire, at)}
      <span class="tags">${tags(fire, at)}</span>${counts(fire)}
    </button>`;
  const heading = (id, words, count) => html`<h3 data-id="${id}">${words} <span class="tag">${count}</span></h3>`;

  // A few only, or on a bad day they would push the largest fires out of sight.
  function firstOf(id, words, all) {
    const shown = all.filter((fire) => rest.has(fire.number)).slice(0, LIFTED);
    for (const fire of shown) rest.delete(fire.number);
    return shown.length > 0 && [heading(id, words, all.length), shown.map(line)];
  }
  const ringing = new Set(
    at
      ? []
      : waitingAlarms()
          .filter((alarm) => !alarm.settled)
          .map((alarm) => rest.get(alarm.number)),
  );
  const outgrown = [...rest.values()].filter((fire) => fire.outgrown_since);
  return [
    firstOf("ringing", _("With an alarm waiting"), [...ringing].filter(Boolean)),
    firstOf("outgrown", _("Larger than their phase"), outgrown),
    rest.size > 0 && heading("rest", _("By forces present"), rest.size),
    [...rest.values()].slice(0, LISTED).map(line),
  ];
}

export function changes(events) {
  if (!events.length)
    return html`<div class="empty"><p>${_("Nothing has changed lately. States, POSIT and alarms appear here as they happen.")}</p></div>`;
  return events.map(
    (event) => html`<div class="change ${event.kind === "deadline.raised" && "raised"}" data-id="${event.cursor}">
      <time>${hoursMinutes(event.happened_at)}</time><p><b>${event.place ?? event.occurrence}</b> ${event.text.split("\n")[0]}</p>
    </div>`,
  );
}

export function fireCard(fire, posit, at, recorded = false) {
  const replayed = `/reports/replay/${fire.number}/?${new URLSearchParams({ at, recorded })}`;
  return html`
    <header><h2>${fire.place}</h2><button type="button" class="quiet" data-deselect aria-label="${_("Close")}">${icon("circle-x")}</button></header>
    <p class="muted">${fire.number} · ${natureName(fire.nature)} · ${_("Alert")} ${gdh(fire.alerted_at, profileOf(fire))} (${age(fire, at)})</p>
    <div class="line">${stateBadge(fire.state)}${fire.phase && tags(fire, at)}</div>
    <div class="line"><b>${counts(fire, { always: true })}</b>
      ${fire.forces?.travelling.personnel > 0 && html`<span class="muted">${_("and %(count)s on their way", { count: fire.forces.travelling.personnel })}</span>`}
    </div>
    ${posit && html`<blockquote tabindex="0"><time>${hoursMinutes(posit.true_time)}</time> ${posit.text}</blockquote>`}
    ${
      fire.summary_only
        ? html`<p class="muted">${_("Outside your area, so only this summary is shown.")}</p>`
        : at
          ? html`<a class="button primary" href="${replayed}">${icon("history")}${_("Replay this occurrence")}</a>`
          : html`<a class="button primary" href="/occurrences/${fire.number}/">${_("Open the occurrence")}</a>`
    }`;
}
