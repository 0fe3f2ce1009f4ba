// The checklist of the fire's grade, and of those that it has been through.

import { checklists, isDone } from "../../grades/duties.js";
import { html, icon, render } from "../../lib/dom.js";
import { hoursMinutes } from "../../lib/time.js";
import { _ } from "../../lib/words.js";
import { phaseName } from "../../parts/marks.js";
import { board, pco } from "../board.js";
import { editing, heading, unsentTag } from "../cards.js";
import { said } from "../vocabulary.js";

function line(duty) {
  const { key, record, state } = duty;
  const remarks = record
    ? [
        state === "not_needed" && said(record, "outcome"),
        hoursMinutes(record.updated_at ?? record.created_at),
        record.author,
        record.values.note,
      ]
    : [state === "shown" ? _("Shown by the record") : duty.optional && _("if needed")];
  return html`<div class="duty ${state}" data-id="${key}">
    <button type="button" data-do="tick" data-duty="${key}" aria-pressed="${String(isDone(duty))}" ${state === "shown" && html`disabled`}>
      ${icon(isDone(duty) ? "circle-check" : state === "not_needed" ? "circle-minus" : "circle")}
      <span>${duty.text}<small>${remarks.filter(Boolean).join(" · ")}</small></span>${unsentTag(record?.unsent)}<cite>${duty.passage}</cite></button>
    <button type="button" class="quiet writes" aria-label="${_("Edit")}" ${editing("duty", key)}>${icon("pencil")}</button></div>`;
}

export function draw(view) {
  const list = (grade) => html`<section class="stack" data-id="${grade.key}">
    ${heading(`${phaseName(grade.key)} · ${grade.attack}`, html`<span class="tag ${grade.done === grade.total ? "good" : "warn"}">${_("Duties: %(done)s of %(total)s", grade)}</span>`)}
    <div class="duties">${grade.duties.map(line)}</div></section>`;
  render(view, checklists(pco.grades, board.fire.phase, board.records, board.data.duties_shown ?? []).map(list));
}

export const actions = {
  /** A second tap takes it back. */
  tick: ({ duty }) =>
    board.one("duty", duty)
      ? board.save("duty", duty, {}, { removed: true })
      : board.save("duty", duty, { outcome: "done" }, { removed: false }),
};
