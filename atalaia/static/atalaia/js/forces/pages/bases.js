// Bases of every kind, and the entities that units belong to.

import { getAll } from "../../lib/api.js";
import { byId, delegate, html, icon, render, toast } from "../../lib/dom.js";
import { Form } from "../../lib/forms.js";
import { asRadio } from "../../lib/geo.js";
import { inArea, may, page } from "../../lib/page.js";
import { _, figure } from "../../lib/words.js";
import { startShell } from "../../parts/shell.js";
import { startFilters } from "../filters.js";
import { watchForces } from "../watch.js";

const PAGE = 100;
let [bases, entities, target, shown] = [null, [], null, PAGE];
watchForces(
  () => Promise.all([getAll("bases/"), getAll("entities/")]),
  (loaded) => {
    [bases, entities] = loaded;
    draw();
  },
  { concerns: ({ kind }) => kind.startsWith("roster") },
);
const filters = startFilters(draw);
const done = ({ name }) => toast(_("%(name)s saved", { name }));
const entityEditor = new Form(byId("entity"), {
  request: (values) => ({ path: "entities/", body: { ...values, was: target.name } }),
  done,
});
const baseEditor = new Form(byId("base"), {
  // An untouched position is not sent, so that its rounded form never replaces the exact one.
  request: ({ position, ...values }) => ({
    path: "bases/",
    body: { ...values, was: target?.name, position: target && position === asRadio(target) ? undefined : position },
  }),
  done,
});
const kinds = Object.fromEntries([...baseEditor.field("kind").options].map(({ value, text }) => [value, text]));
const pencil = html`<button type="button" class="quiet" data-edit aria-label="${_("Edit")}">${icon("pencil")}</button>`;

function draw() {
  if (!bases) return;
  const found = bases.filter((base) => filters.admit(base, base.name, kinds[base.kind]));
  const baseRow = (
    base,
  ) => html`<tr data-id="${base.name}"><th>${base.name}</th><td>${kinds[base.kind]}</td><td class="muted">${page.areas[base.subregion_code]?.name}</td>
    <td class="muted">${asRadio(base)}</td><td class="number">${may("coordinate") && inArea(base, page.area) && pencil}</td></tr>`;
  render(
    byId("results"),
    found.length
      ? html`<table><thead><tr><th>${_("Base")}</th><th>${_("Type")}</th><th>${_("Sub-region")}</th><th>${_("Position")}</th><td></td></tr></thead>
      <tbody>${found.slice(0, shown).map(baseRow)}</tbody></table>${found.length > shown && html`<button type="button" data-more>${_("Show more")}</button>`}`
      : html`<div class="empty">${icon("map-pin")}<p>${_("Nothing matches. Try fewer letters, or loosen the filters.")}</p></div>`,
  );
  const entityRow = ({ name, units }) =>
    html`<tr data-id="${name}"><th>${name}</th><td class="number">${figure(units)}</td><td class="number">${may("coordinate") && pencil}</td></tr>`;
  byId("entities").hidden = !entities.length;
  render(
    byId("entities"),
    html`<table><thead><tr><th>${_("Entity")}</th><th class="number">${_("Units")}</th><td></td></tr></thead><tbody>${entities.map(entityRow)}</tbody></table>`,
  );
}

const rowOf = (list, button) => list.find(({ name }) => name === button.closest("tr").dataset.id);

startShell();
byId("add")?.addEventListener("click", () => {
  target = null;
  baseEditor.open();
});
delegate(byId("results"), "click", "[data-edit]", (button) => {
  target = rowOf(bases, button);
  baseEditor.open({ values: { ...target, position: asRadio(target) } });
});
delegate(byId("entities"), "click", "[data-edit]", (button) => {
  target = rowOf(entities, button);
  entityEditor.open({ values: target });
});
delegate(byId("results"), "click", "[data-more]", () => {
  shown += PAGE;
  draw();
});
