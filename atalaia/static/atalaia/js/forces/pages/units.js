// Every unit and what it is doing, live.

import { byId, delegate, html, icon, render, toast } from "../../lib/dom.js";
import { act, Form } from "../../lib/forms.js";
import { live } from "../../lib/live.js";
import { inArea, may, page } from "../../lib/page.js";
import { _, figure } from "../../lib/words.js";
import { startShell } from "../../parts/shell.js";
import { startFilters } from "../filters.js";
import { editKey } from "../keys.js";
import { editAvailability, editPost, listBases } from "../readiness.js";
import { createUpload } from "../upload.js";
import { statusName, TONES, unitTags } from "../words.js";

const PAGE = 100;
const inOrder = new Intl.Collator(document.documentElement.lang, { numeric: true }).compare;
const filters = startFilters(draw);
const editor = new Form(byId("unit"), {
  request: () => ({ path: "units/" }),
  done: ({ unit }) => toast(_("%(name)s saved", { name: unit })),
});
let [status, shown] = [null, PAGE];

const ACTIONS = {
  availability: ["wrench", _("Availability"), editAvailability],
  post: ["map-pin", _("Pre-position"), (unit) => editPost(unit.unit, { units: [unit.unit] }, unit.prepositioned_at)],
  key: ["key-round", _("Tracking key"), editKey],
  edit: ["pencil", _("Edit"), edit],
};

function row(unit) {
  const buttons = Object.entries(ACTIONS).map(
    ([name, [symbol, label]]) =>
      html`<button type="button" class="quiet" data-do="${name}" title="${label}" aria-label="${label}">${icon(symbol)}</button>`,
  );
  return html`<tr data-id="${unit.unit}">
    <th>${unit.unit} ${unit.group && html`<span class="tag">${icon("layers")}${unit.group}</span>`}</th><td>${unit.type}</td>
    <td>${unit.base} ${unit.prepositioned_at && html`<span class="tag accent" title="${_("Pre-position")}">${icon("map-pin")}${unit.prepositioned_at}</span>`}</td>
    <td class="muted">${page.areas[unit.subregion_code]?.name}</td>
    <td class="number">${unit.crew}</td>
    <td>${unitTags(unit)}</td>
    <td>${unit.occurrence && html`<a href="/occurrences/${unit.occurrence}/">${live.row("occurrences", unit.occurrence)?.place ?? unit.occurrence}</a>`}</td>
    <td class="number">
      ${may("report") && unit.status === "returning" && html`<button type="button" data-home="${unit.dispatch}">${icon("check")}${page.unitStatuses.at_base}</button>`}
      ${may("coordinate") && inArea(unit, page.area) && buttons}
    </td>
  </tr>`;
}

function draw() {
  if (!live.loaded) return;
  const all = live.rows("units");
  const found = all.filter((unit) =>
    filters.admit(unit, unit.unit, unit.type, unit.base, unit.entity, unit.group ?? ""),
  );
  render(
    byId("tiles"),
    Object.keys(TONES).map(
      (one) => html`<button type="button" data-status="${one}" aria-pressed="${String(one === status)}">
      <b>${figure(found.filter((unit) => unit.status === one).length)}</b>${statusName(one)}
    </button>`,
    ),
  );
  const listed = found
    .filter((unit) => !status || unit.status === status)
    .sort((one, other) => inOrder(one.base, other.base) || inOrder(one.unit, other.unit));
  const empty = all.length
    ? _("Nothing matches. Try fewer letters, or loosen the filters.")
    : _("No units yet. Add one, or load a roster.");
  render(
    byId("results"),
    listed.length
      ? html`<table><thead><tr>
        <th>${_("Unit")}</th><th>${_("Type")}</th><th>${_("Base")}</th><th>${_("Sub-region")}</th><th class="number">${_("Crew")}</th><th>${_("State")}</th><th>${_("Occurrence")}</th><td></td>
      </tr></thead><tbody>${listed.slice(0, shown).map(row)}</tbody></table>
      ${listed.length > shown && html`<button type="button" data-more>${_("Show more")}</button>`}`
      : html`<div class="empty">${icon("truck")}<p>${empty}</p></div>`,
  );
}

function edit(unit) {
  editor.field("unit").readOnly = Boolean(unit);
  editor.open({ values: unit ?? {} });
  listBases(byId("base-names"));
}

startShell("units", "occurrences");
live.on("change", draw);
byId("add")?.addEventListener("click", () => edit(null));
byId("load")?.addEventListener("click", createUpload());
delegate(byId("tiles"), "click", "[data-status]", ({ dataset }) => {
  status = status === dataset.status ? null : dataset.status;
  draw();
});
delegate(byId("results"), "click", "[data-do]", (button) =>
  ACTIONS[button.dataset.do][2](live.row("units", button.closest("tr").dataset.id)),
);
delegate(byId("results"), "click", "[data-home]", ({ dataset }) =>
  act(`dispatches/${dataset.home}/status/`, { status: "at_base" }),
);
delegate(byId("results"), "click", "[data-more]", () => {
  shown += PAGE;
  draw();
});
