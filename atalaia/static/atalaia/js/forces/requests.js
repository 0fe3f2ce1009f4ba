// A request for reinforcement or demobilisation: how far it has climbed, and what was sent for it.

import { html, icon } from "../lib/dom.js";
import { may, page } from "../lib/page.js";
import { hoursMinutes } from "../lib/time.js";
import { inWordsOf, profileOf } from "../lib/profiles.js";
import { _, term } from "../lib/words.js";
import { counts } from "../parts/marks.js";
import { LEVELS, levelName, needsText, statusTag } from "./words.js";

const OUTCOMES = {
  filled: ["good", _("Request filled")],
  part_filled: ["warn", _("Filled in part")],
  approved: ["good", _("Request approved")],
  refused: ["danger", _("Request refused")],
  passed_up: ["", _("Passed up")],
  cancelled: ["", _("Request withdrawn")],
  lapsed: ["", _("Lapsed")],
};

export const isWaiting = (request) => request.status === "waiting";
const topOf = (request) => request.owner ?? profileOf(request).levels.at(-1);
export const isLastWord = (request) => request.level === topOf(request);

export function summary(request) {
  if (request.kind === "reinforcement")
    return [_("Reinforcement"), needsText(request.needs)].filter(Boolean).join(": ");
  const plan = [request.leaving.join(", "), hoursMinutes(request.leave_at), request.destination];
  return `${_("Demobilisation")}: ${plan.filter(Boolean).join(" · ")}`;
}

function climb(request) {
  const levels = Object.keys(LEVELS);
  const step = (level, index) => {
    const here = level === request.level && isWaiting(request);
    const look = here ? "tag warn" : index <= levels.indexOf(request.level) && "passed";
    return html`${icon("chevron-right")}<span class="${look}">${levelName(level)}${here && html` <time data-since="${request.level_since}"></time>`}</span>`;
  };
  return html`<span class="climb"><span class="passed">${term("COS")}</span>${levels.slice(0, levels.indexOf(topOf(request)) + 1).map(step)}</span>`;
}

function order(one) {
  const { requested, travelling, present } = one.forces;
  const parts = [
    [_("Requested"), requested],
    [_("Travelling"), travelling],
    [_("Present"), present],
  ].filter(([, force]) => force.personnel || force.vehicles || force.aircraft);
  const coming = ["dispatched", "en_route"].includes(one.status);
  const zone = term(one.zone.toUpperCase());
  return html`<div class="force-line order" data-id="${one.id}">
    <b>${one.force}</b>${parts.length ? parts.map(([label, force]) => html`<span><small class="muted">${label}</small> ${counts(force)}</span>`) : statusTag(one.status)}
    ${coming && one.expected_at && html`<span class="tag" title="${_("Estimated arrival")}">≈ ${hoursMinutes(one.expected_at)}</span>`}
    ${coming && one.received_at && html`<span class="tag accent">${icon("map-pin")}${zone || term("ZCR")} ${hoursMinutes(one.received_at)}</span>`}
    <span class="force-line ends">
      ${may("report") && coming && zone && !one.received_at && html`<button type="button" data-order="received">${icon("check")}${_("At the %(zone)s", { zone })}</button>`}
      ${may("report") && html`<button type="button" class="quiet" data-order="edit" title="${_("The force's reply")}" aria-label="${_("The force's reply")}">${icon("pencil")}</button>`}
      <a class="button quiet" href="/units/orders/${one.id}/" title="${_("Mission order")}" aria-label="${_("Mission order")}">${icon("file-text")}</a>
    </span>
  </div>`;
}

function buttons(request) {
  const button = (name, label, look = "") =>
    html`<button type="button" class="${look}" data-id="${name}" data-decide="${name}">${label}</button>`;
  const reinforcing = request.kind === "reinforcement";
  return html`<div class="force-line">
    ${
      request.may_decide && [
        reinforcing
          ? button("fill", _("Send forces"), "primary")
          : button("approve", isLastWord(request) ? _("Approve it") : _("Agree and pass up"), "primary"),
        (reinforcing ? !isLastWord(request) : request.needs_assent) &&
          button("pass-up", html`${icon("arrow-up")}${_("Pass up")}`),
        button("refuse", _("Refuse it")),
      ]
    }
    ${button("cancel", _("Withdraw it"), "quiet ends")}
  </div>`;
}

/** With `located`, it says which fire it is for. */
export const requestCard = (request, { located = false } = {}) => inWordsOf(request, () => card(request, located));

function card(request, located) {
  const [tone, outcome] = OUTCOMES[request.status] ?? [];
  const lacks = request.orders.length > 0 && needsText(request.lacking);
  const step = (one) =>
    html`<li>${hoursMinutes(one.at)} · ${one.decision === "cancelled" ? one.by : levelName(one.level)} · ${OUTCOMES[one.decision][1]}${one.text && `: ${one.text}`}</li>`;
  return html`<article class="request ${isWaiting(request) && "waits"}" data-id="request-${request.id}" data-request="${request.id}">
    ${located && html`<div class="force-line"><h3><a href="/occurrences/${request.occurrence}/">${request.place}</a></h3><span class="muted ends">${page.areas[request.area]?.name}</span></div>`}
    <div class="force-line"><b>${summary(request)}</b>${outcome && html`<span class="tag ${tone}">${outcome}</span>`}${lacks && html`<span class="tag warn">${_("Lacks %(needs)s", { needs: lacks })}</span>`}</div>
    ${request.text && html`<p>${request.text}</p>`}
    <div class="force-line">${climb(request)}<small class="muted ends">#${request.id} · ${hoursMinutes(request.requested_at)}${isWaiting(request) && html` · ${icon("hourglass")} <time data-since="${request.requested_at}"></time>`}</small></div>
    ${request.steps.length > 0 && html`<ol class="steps">${request.steps.map(step)}</ol>`}
    ${request.orders.map(order)}
    ${isWaiting(request) && may("report") && buttons(request)}
  </article>`;
}
