// An occurrence's forces: three separate counts, and each dispatch with its five times.

import { html, icon } from "../lib/dom.js";
import { may, page } from "../lib/page.js";
import { dateAndTime, hoursMinutes } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { counts } from "../parts/marks.js";

export const TIMES = {
  dispatched: "dispatched_at",
  en_route: "departed_at",
  on_scene: "arrived_at",
  returning: "left_at",
  at_base: "returned_at",
};
const STATUSES = Object.keys(TIMES);

export const nextStatus = (dispatch) => STATUSES[STATUSES.indexOf(dispatch.status) + 1];

export function forces(fire, dispatches) {
  const strength = (label, figures) => html`<div><dt>${label}</dt><dd>${counts(figures, { always: true })}</dd></div>`;
  if (fire.mirrored)
    return !fire.ended_at && html`<dl class="strengths">${strength(_("Reported by the feed"), fire)}</dl>`;
  const headings = [_("Sent"), _("Left"), _("Arrived"), _("Withdrew"), _("Base")];
  // Each keeps its place while it is out, so that a row never moves under the pointer.
  const ordered = dispatches.toSorted((one, other) => Boolean(one.returned_at) - Boolean(other.returned_at));
  return html`
    ${
      !fire.ended_at &&
      html`<dl class="strengths">
      ${strength(_("Requested"), fire.forces.requested)}
      ${strength(_("Travelling"), fire.forces.travelling)}
      ${strength(_("Present"), fire.forces.present)}
    </dl>`
    }
    ${
      dispatches.length > 0 &&
      html`<div class="dispatches" data-id="dispatches" tabindex="0"><table>
      <thead><tr><th>${_("Unit")}</th>${headings.map((heading) => html`<th>${heading}</th>`)}<td></td></tr></thead>
      <tbody>${ordered.map(row)}</tbody>
    </table></div>`
    }`;
}

function loan({ type, lent_by, equivalent }) {
  if (!lent_by && !equivalent) return null;
  const rough = equivalent ? _("Rough equivalent here: %(type)s", { type: equivalent }) : _("No equivalent here");
  const said = [lent_by && _("Lent by %(profile)s", { profile: lent_by }), rough].filter(Boolean).join(" · ");
  return html`<small class="clip" title="${said}"><span class="tag accent">${_("Lent")}</span> ${type}${equivalent && equivalent !== type && ` ≈ ${equivalent}`}</small>`;
}

function row(dispatch) {
  const next = nextStatus(dispatch);
  const time = (at) =>
    at ? html`<time title="${dateAndTime(at)}">${hoursMinutes(at)}</time>` : html`<span class="muted">·</span>`;
  const more = _("Another status or time, km and hours");
  return html`<tr data-id="${dispatch.id}" class="${dispatch.returned_at && "over"}">
    <th class="clip" title="${dispatch.type} · ${dispatch.base}">${dispatch.unit}${loan(dispatch)}<small class="clip">${dispatch.leave_at && !dispatch.left_at ? _("May leave at %(time)s", { time: hoursMinutes(dispatch.leave_at) }) : (dispatch.group ?? dispatch.base)}</small></th>
    ${Object.values(TIMES).map((name) => html`<td>${time(dispatch[name])}</td>`)}
    <td>${
      may("report") &&
      html`
      ${next && html`<button type="button" data-id="next" data-act="advance" data-dispatch="${dispatch.id}" data-status="${next}">${icon("chevron-right")}${page.unitStatuses[next]}</button>`}
      <button type="button" class="quiet" data-id="more" data-act="status" data-dispatch="${dispatch.id}" title="${more}" aria-label="${more}">${icon("pencil")}</button>`
    }
    </td>
  </tr>`;
}
