// How a final report stands, for the tablet and the console alike.

import { html, icon } from "../lib/dom.js";
import { dateAndTime, now } from "../lib/time.js";
import { _ } from "../lib/words.js";

export function dueTag({ due_at, met_at }) {
  if (!due_at) return null;
  if (met_at)
    return html`<span class="tag ${Date.parse(met_at) > Date.parse(due_at) ? "warn" : "good"}">${_("Handed in %(time)s", { time: dateAndTime(met_at) })}</span>`;
  return html`<span class="tag ${Date.parse(due_at) <= now() ? "danger" : "warn"}">${icon("clock")}${_("Due by %(time)s", { time: dateAndTime(due_at) })}</span>`;
}

export function progress({ parts }) {
  const owed = parts.filter((part) => part.owed);
  return _("%(done)s of %(total)s parts", {
    done: owed.filter((part) => !part.lacks.length).length,
    total: owed.length,
  });
}

export const downloads = (number, { has_perimeter }) => html`
  <a class="button" href="/api/v1/occurrences/${number}/final-report/pdf/" target="_blank">${icon("printer")}PDF</a>
  ${has_perimeter && html`<a class="button" href="/api/v1/occurrences/${number}/final-report/shapefile/" download>${icon("download")}Shapefile</a>`}`;
