// The dispatch zones: which units turn out by themselves for which municipalities.

import { getAll } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { act, Form } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { inArea, may, page } from "../lib/page.js";
import { watch } from "../lib/watch.js";
import { _, matches } from "../lib/words.js";
import { startShell } from "../parts/shell.js";

const { municipalities, types } = JSON.parse(byId("zones-data").textContent);
const NAMES_SHOWN = 8;
let [zones, editing] = [[], null];

const turningOut = () => live.rows("units").filter((unit) => types.includes(unit.type) && inArea(unit, page.area));
const isOwn = (zone) => zone.municipalities.some((one) => inArea(one, page.area));

function card(zone) {
  const names = zone.municipalities.map(({ name }) => name).sort((a, b) => a.localeCompare(b));
  return html`<article class="card stack" data-id="${zone.id}">
    <div class="line"><h2>${zone.name}</h2>${may("coordinate") && html`<button type="button" class="ends" data-zone="${zone.id}">${icon("pencil")}${_("Edit")}</button>`}</div>
    <p class="muted">${names.slice(0, NAMES_SHOWN).join(", ")}${names.length > NAMES_SHOWN && ` +${names.length - NAMES_SHOWN}`}</p>
    <div class="line">${zone.units.map(({ unit, type }) => html`<span class="tag" title="${type}">${unit}</span>`)}</div></article>`;
}

function draw() {
  const zoned = new Set(zones.flatMap((zone) => zone.units.map(({ unit }) => unit)));
  const loose = turningOut().filter(({ unit }) => !zoned.has(unit));
  const own = zones.filter(isOwn);
  render(byId("zones"), own.length ? own.map(card) : html`<p class="muted">${_("No zone has been drawn yet.")}</p>`);
  render(
    byId("unzoned"),
    loose.length > 0 &&
      html`<h2 class="eyebrow">${_("In no zone: they turn out by their distance")}</h2>
    <div class="line">${loose.map(({ unit, base }) => html`<span class="tag" title="${base}">${unit}</span>`)}</div>`,
  );
}

const refresh = watch(
  () => getAll("dispatch-zones/"),
  (loaded) => {
    zones = loaded;
    draw();
  },
  { concerns: ({ kind }) => kind.startsWith("roster") },
);

const form = new Form(byId("zone"), {
  request: (values) => ({
    path: `dispatch-zones/${editing ? `${editing.id}/` : ""}`,
    method: editing ? "PUT" : "POST",
    body: { municipalities: [], ...values },
  }),
  done: refresh,
});

function open(zone) {
  editing = zone;
  const ticked = {
    municipalities: zone?.municipalities.map(({ code }) => code) ?? [],
    units: zone?.units.map(({ unit }) => unit) ?? [],
  };
  // What is in the zone comes first, and is listed even if it lies outside this account's area.
  const list = (field, choices) => {
    const known = new Map(choices);
    const values = [...new Set([...ticked[field], ...known.keys()])];
    render(
      byId(`zone-${field}`),
      values.map(
        (value) =>
          html`<label data-id="${value}"><input type="checkbox" name="${field}" value="${value}">${known.get(value) ?? value}</label>`,
      ),
    );
    for (const label of byId(`zone-${field}`).children) label.hidden = false;
  };
  list("municipalities", municipalities);
  list(
    "units",
    turningOut().map((unit) => [unit.unit, `${unit.unit} · ${unit.base}`]),
  );
  byId("zone-remove").hidden = !zone;
  form.open({ values: { name: zone?.name, ...ticked } });
}

delegate(form.element, "input", "[data-filter]", ({ dataset, value }) => {
  for (const label of byId(dataset.filter).children) label.hidden = !matches(value, label.textContent);
});
delegate(byId("zones"), "click", "[data-zone]", ({ dataset }) =>
  open(zones.find((zone) => String(zone.id) === dataset.zone)),
);
byId("new-zone")?.addEventListener("click", () => open(null));
byId("zone-remove").addEventListener("click", async () => {
  await act(`dispatch-zones/${editing.id}/`, {}, { method: "DELETE" });
  form.dialog.close();
  refresh();
});
startShell("units");
live.on("change", draw);
