// Who has access to what.

import { get, getAll } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { act, Form } from "../lib/forms.js";
import { page } from "../lib/page.js";
import { dateAndTime } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { startShell } from "../parts/shell.js";

let [users, editing] = [[], null];

const editor = new Form(byId("user"), {
  request: (values) =>
    editing
      ? { path: `users/${editing.username}/`, method: "PATCH", body: { area: "", ...values } }
      : { path: "users/" },
  done: load,
});

function row(user, index) {
  const usable = user.active && !user.dormant;
  return html`<tr data-id="${user.username}">
    <th>${user.username}</th><td>${page.roles[user.role]}</td><td>${page.areas[user.area]?.name ?? _("Everywhere")}</td>
    <td><time>${user.last_seen_at ? dateAndTime(user.last_seen_at) : _("Never")}</time></td><td class="number">${user.tokens}</td>
    <td><span class="tag ${usable ? "good" : "warn"}">${usable ? _("In use") : user.active ? _("Dormant") : _("Deactivated")}</span></td>
    <td class="number">
      ${user.second_factor && html`<button type="button" data-lost-phone="${index}">${_("Turn two-step sign-in off")}</button>`}
      ${user.username !== page.user && html`<button type="button" data-toggle="${index}" data-active="${String(!usable)}">${usable ? _("Deactivate") : _("Reactivate")}</button>`}
      <button type="button" class="quiet" data-edit="${index}" aria-label="${_("Edit")}">${icon("pencil")}</button>
    </td>
  </tr>`;
}

/** The audit keeps roles and areas by their codes. */
const inWords = (details) =>
  details.replace(/[a-z][a-z-]+/g, (code) => page.roles[code] ?? page.areas[code]?.name ?? code);

async function load() {
  users = await getAll("users/");
  render(
    byId("results"),
    html`<table><thead><tr>
      <th>${_("User name")}</th><th>${_("Role")}</th><th>${_("Area")}</th><th>${_("Last seen")}</th><th class="number">${_("API tokens")}</th><th>${_("State")}</th><td></td>
    </tr></thead><tbody>${users.map(row)}</tbody></table>`,
  );
  const { results } = await get("account-changes/", { limit: 50 });
  render(
    byId("audit"),
    html`<table><tbody>${results.map(
      (change) => html`<tr><td><time>${dateAndTime(change.at)}</time></td><th>${change.username}</th>
      <td class="wraps">${change.text} <span class="muted">${["created", "access"].includes(change.kind) ? inWords(change.details) : change.details}</span></td><td class="muted">${change.by || _("command line")}</td></tr>`,
    )}</tbody></table>`,
  );
}

function edit(user) {
  editing = user;
  editor.field("username").readOnly = Boolean(user);
  editor.field("password").required = !user;
  editor.open({ values: user ?? { area: page.area } });
}

startShell();
load();
byId("add").addEventListener("click", () => edit(null));
if (location.hash === "#add") edit(null);
delegate(byId("results"), "click", "[data-edit]", ({ dataset }) => edit(users[dataset.edit]));
delegate(byId("results"), "click", "[data-toggle]", async ({ dataset }) => {
  await act(`users/${users[dataset.toggle].username}/`, { active: dataset.active === "true" }, { method: "PATCH" });
  load();
});
delegate(byId("results"), "click", "[data-lost-phone]", async ({ dataset }) => {
  await act(`users/${users[dataset.lostPhone].username}/`, { second_factor: false }, { method: "PATCH" });
  load();
});
