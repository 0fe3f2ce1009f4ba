// The top of the panel: what and where, anything that needs a decision, and the clocks.

import { html, icon } from "../lib/dom.js";
import { asRadio } from "../lib/geo.js";
import { live } from "../lib/live.js";
import { may, page } from "../lib/page.js";
import { dateAndTime, duration, gdh, hoursMinutes, now } from "../lib/time.js";
import { _, figure } from "../lib/words.js";
import { clockTone, isStale, natureName, phaseName, stateBadge, toneIcon } from "../parts/marks.js";

export function summary(fire) {
  return html`
    <div class="heading">
      <h2>${fire.place}</h2>
      ${fire.reactivations > 0 && html`<span class="tag warn">${_("Reactivations: %(count)s", { count: fire.reactivations })}</span>`}
      ${fire.phase && html`<span class="tag" title="${page.phases[fire.phase]}">${phaseName(fire.phase)}</span>`}
      ${stateBadge(fire.state)}
    </div>
    <p class="details">
      <a href="/occurrences/${fire.number}/">${fire.number}</a>
      <span>${fire.nature} ${natureName(fire.nature)}</span>
      <span title="${dateAndTime(fire.alerted_at)}">${_("Alert")} ${gdh(fire.alerted_at)}${!fire.ended_at && html` (<time data-since="${fire.alerted_at}"></time>)`}</span>
      <span>${fire.subregion ?? _("Outside the known territory")}</span>
      <span>${asRadio(fire)} ${fire.approximate && html`<span class="tag warn" title="${_("Only the middle of the named place. Correct it when the first team gives coordinates.")}">${_("approximate")}</span>`}</span>
      ${fire.burned_hectares !== null && html`<span>${figure(fire.burned_hectares)} ha</span>`}
      ${fire.rekindles && html`<a href="/occurrences/${fire.rekindles}/">${_("Rekindling of %(number)s", { number: fire.rekindles })}</a>`}
    </p>
    ${notices(fire)}
    ${fire.clocks.length > 0 && html`<div class="clocks" data-id="clocks">${fire.clocks.map(clock)}</div>`}`;
}

function notice(id, tone, symbol, text, ...buttons) {
  return html`<div class="notice ${tone}" data-id="${id}">${icon(symbol)}<span>${text}</span>${buttons}</div>`;
}

const button = (act, label, needs = "report") =>
  may(needs) && html`<button type="button" data-act="${act}">${label}</button>`;

function notices(fire) {
  if (fire.merged_into) {
    const link = html`<a href="/occurrences/${fire.merged_into}/" data-number="${fire.merged_into}">${_("Merged into %(number)s", { number: fire.merged_into })}</a>`;
    return notice("merged", "", "copy", link);
  }
  if (fire.ended_at) {
    const ended = _("Ended at %(time)s", { time: dateAndTime(fire.ended_at) });
    return notice(
      "ended",
      "",
      "circle-check",
      ended,
      fire.state === "closed" && button("rekindle", _("Register a rekindling")),
    );
  }
  const twin = live.row("occurrences", fire.likely_duplicate_of);
  const age = (time) => duration(now() - Date.parse(time));
  const outgrown = {
    teams: fire.forces.present.teams,
    phase: fire.suggested_phase,
    age: fire.outgrown_since && age(fire.outgrown_since),
  };
  return [
    twin &&
      notice(
        "twin",
        "warn",
        "copy",
        _("Likely duplicate of %(number)s, %(place)s", twin),
        button("merge", _("Merge"), "coordinate"),
        button("distinct", _("It is another fire")),
      ),
    fire.outgrown_since &&
      notice(
        "outgrown",
        "warn",
        "flag",
        _("%(teams)s teams present have called for phase %(phase)s for %(age)s", outgrown),
        button("phase", _("Declare")),
      ),
    isStale(fire) && notice("stale", "warn", "history", _("No news for %(age)s", { age: age(fire.last_news_at) })),
    fire.mirrored &&
      notice(
        "mirrored",
        "",
        "radio",
        _("Known only from a feed. Its clocks alert nobody until someone here acts on it."),
      ),
  ];
}

function clock(running) {
  const [tone, rule] = [clockTone(running), page.clocks[running.rule]];
  const canForesee = may("report") && running.status === "running";
  const hint = `${rule.title} (${rule.citation})${canForesee ? `. ${_("Click to raise it as foreseen.")}` : ""}`;
  return html`<button type="button" class="clock ${tone}" data-id="${running.rule}" data-act="foresee" data-rule="${running.rule}" title="${hint}" ${!canForesee && "disabled"}>
    <small><span>${toneIcon(tone)} ${rule.label}</span><time>${hoursMinutes(running.due_at)}</time></small>
    <b><time data-due="${running.due_at}"></time></b>
  </button>`;
}
