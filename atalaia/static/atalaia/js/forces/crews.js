// The crews at one fire: time on task, and recording relief, meals and fuel for those ticked.

import { byId, delegate, html, render, toast } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { may } from "../lib/page.js";
import { hoursMinutes, now } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { statusTag, tally } from "./words.js";

const QUANTITIES = {
  relief: _("New crew, if its size changes"),
  meal: _("Meals for each, if not one a head"),
  fuel: _("Litres for each"),
};

const isPast = (time) => Boolean(time) && Date.parse(time) <= now();
export const needsRelief = (crew) => isPast(crew.relief_warn_at);
export const needsMeal = (crew) => isPast(crew.meal_due_at);
export const isCommitted = (crew) => !crew.left_at && !crew.ended_at;

export class Crews {
  #number = null;

  constructor(done) {
    this.table = byId("crews-table");
    this.form = new Form(byId("crews"), {
      request: ({ kind = "relief", quantity, dispatches, ...rest }) => {
        if (!dispatches) return this.form.showFailure({ message: _("Choose at least one unit."), fields: {} });
        return kind === "relief"
          ? { path: "reliefs/", body: { ...rest, dispatches, crew: quantity } }
          : { path: "supplies/", body: { ...rest, dispatches, kind, quantity } };
      },
      done: (crews) => {
        toast(_("Recorded for %(units)s", { units: crews.map(({ unit }) => unit).join(", ") }));
        done();
      },
    });
    this.form.element.addEventListener("change", () => this.#label());
    delegate(this.table, "change", "[data-all]", (box) => {
      for (const other of box.closest("tbody").querySelectorAll("[name=dispatches]")) other.checked = box.checked;
    });
  }

  /** `due` picks the crews that start ticked. */
  open(fire, crews, { kind = "relief", due = () => false } = {}) {
    this.#number = fire.number;
    this.show(fire.number, crews);
    this.form.open({
      subject: fire.place,
      values: { kind, dispatches: crews.filter(due).map(({ id }) => String(id)) },
    });
    this.#label();
  }

  show(number, crews) {
    if (number !== this.#number) return;
    const tick = (attributes, label) =>
      may("report") ? html`<label><input type="checkbox" ${attributes}>${label}</label>` : label;
    const row = (crew) => html`<tr data-id="${crew.id}">
      <th>${tick(html`name="dispatches" value="${crew.id}"`, crew.unit)}</th><td>${statusTag(crew.status)}</td><td class="number">${crew.crew}</td>
      <td class="number"><time data-since="${crew.crew_since}"></time></td>
      <td>${crew.relief_due_at && html`<span class="${isPast(crew.relief_due_at) ? "tag danger" : needsRelief(crew) && "tag warn"}">${hoursMinutes(crew.relief_due_at)}${needsRelief(crew) && html` · <time data-due="${crew.relief_due_at}"></time>`}</span>`}</td>
      <td>${crew.last_meal_at && hoursMinutes(crew.last_meal_at)} ${needsMeal(crew) && html`<span class="tag warn">${_("Meal due")}</span>`}</td>
      <td class="number">${tally(crew.fuel_litres)}</td>
    </tr>`;
    const committed = crews.filter(isCommitted);
    const bodies = [...new Set(committed.map(({ group }) => group))]
      .sort((one, other) => !one - !other)
      .map(
        (
          group,
        ) => html`<tbody data-id="${group ?? "-"}"><tr class="heads"><th colspan="7">${tick(html`data-all`, group ?? _("Single units"))}</th></tr>
        ${committed.filter((crew) => crew.group === group).map(row)}</tbody>`,
      );
    render(
      this.table,
      html`<table><thead><tr><th>${_("Unit")}</th><th>${_("State")}</th><th class="number">${_("Crew")}</th><th class="number">${_("Time on task")}</th>
      <th>${_("Relief due")}</th><th>${_("Last meal")}</th><th class="number">${_("Fuel, in litres")}</th></tr></thead>${bodies}</table>`,
    );
  }

  #label() {
    if (may("report")) byId("crews-quantity").textContent = QUANTITIES[this.form.values().kind ?? "relief"];
  }
}
