// The directory, and the municipalities that it leaves without anyone to tell.

import { getAll } from "../lib/api.js";
import { byId, delegate, html, icon, render, toast } from "../lib/dom.js";
import { act, Form } from "../lib/forms.js";
import { inThisWorld, may, page } from "../lib/page.js";
import { _, matches } from "../lib/words.js";
import { startShell } from "../parts/shell.js";
import { ofKind, watchRisk } from "./following.js";
import { Places, upload } from "./inputs.js";
import { inMyArea, placeNames, table, words } from "./words.js";

const NAMED = 12;
let [contacts, editing] = [[], null];

function gap(role) {
  const covered = new Set(contacts.filter((contact) => contact.role === role).flatMap((contact) => contact.territory));
  const subregions = new Set([...covered].flatMap((code) => page.areas[code]?.subregions ?? []));
  const missing = Object.entries(words.subregionOf).filter(
    ([code, subregion]) =>
      inMyArea([subregion]) &&
      !(covered.has("country") && words.offered.includes("country")) &&
      !covered.has(code) &&
      !subregions.has(subregion),
  );
  const names = placeNames(missing.slice(0, NAMED).map(([code]) => code)) + (missing.length > NAMED ? "…" : "");
  return (
    missing.length > 0 &&
    html`<p class="notice warn">${icon("triangle-alert")}<span>${words.roles[role]} · ${_("Municipalities with no contact: %(count)s", { count: missing.length })}<br><small>${names}</small></span></p>`
  );
}

function row(contact) {
  const mine = may("administer") || !["webhook", "chat"].includes(contact.channel);
  return html`<tr data-id="${contact.id}">
    <th>${contact.name}</th><td>${words.roles[contact.role]}</td><td class="wraps">${placeNames(contact.territory)}</td>
    <td><span class="tag">${words.channels[contact.channel]}</span> ${contact.channel === "email" && contact.address}</td><td>${contact.phone}</td>
    <td class="number">${contact.channel !== "phone" && html`<button type="button" class="quiet" data-test="${contact.id}" aria-label="${_("Send a test message")}" title="${_("Send a test message")}">${icon("send")}</button>`}
      ${
        mine &&
        html`<button type="button" class="quiet" data-edit="${contact.id}" aria-label="${_("Edit")}">${icon("pencil")}</button>
      <button type="button" class="quiet" data-erase="${contact.id}" aria-label="${_("Erase the contact")}">${icon("trash-2")}</button>`
      }</td>
  </tr>`;
}

function draw() {
  render(byId("gaps"), ["mayor", "land_manager"].map(gap));
  const found = contacts.filter((contact) =>
    matches(byId("search").value.trim(), contact.name, words.roles[contact.role], placeNames(contact.territory)),
  );
  const empty = contacts.length
    ? _("Nothing matches. Try fewer letters, or loosen the filters.")
    : _("No contacts yet. Add one, or load a table with the columns name, role, territory, email and phone.");
  render(
    byId("contacts"),
    table(
      [_("Person or office"), _("Notified as"), _("Territory"), _("Reached by"), _("Phone number"), ""],
      found.map(row),
      empty,
    ),
  );
}

function showFields() {
  for (const label of editor.element.querySelectorAll("[data-for]"))
    label.hidden = !label.dataset.for.includes(editor.field("channel").value);
}

function edit(contact) {
  editing = contact;
  places.open({ values: contact ?? {} });
  showFields();
}

startShell();
watchRisk(
  () => getAll("contacts/"),
  (loaded) => {
    contacts = loaded;
    draw();
  },
  ofKind("contacts."),
  { seconds: 600 },
);
const editor = new Form(byId("contact"), {
  request: (values) => ({
    path: editing ? `contacts/${editing.id}/` : "contacts/",
    method: editing ? "PATCH" : "POST",
    body: { phone: "", address: "", ...values, territory: places.value },
  }),
});
const places = new Places(editor);
const contactOf = (id) => contacts.find((contact) => contact.id === Number(id));
editor.field("channel").addEventListener("change", showFields);
byId("search").addEventListener("input", draw);
byId("add").addEventListener("click", () => edit(null));
byId("load").addEventListener("click", () =>
  upload(
    () => "contacts-file/",
    ({ saved }) => toast(_("Records loaded: %(count)s", { count: saved })),
  ),
);
delegate(byId("contacts"), "click", "[data-edit]", ({ dataset }) => edit(contactOf(dataset.edit)));
delegate(byId("contacts"), "click", "[data-test]", async ({ dataset }) => {
  if (await act(`contacts/${dataset.test}/test/`)) location.assign(inThisWorld("/risk/messages/"));
});
delegate(byId("contacts"), "click", "[data-erase]", ({ dataset }) => {
  if (confirm(_("Erase %(name)s for good?", contactOf(dataset.erase))))
    act(`contacts/${dataset.erase}/`, {}, { method: "DELETE" });
});
