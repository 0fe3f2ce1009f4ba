// The profiles with their versions, and loading a new one: what differs is shown first.

import { get, latestOnly, send } from "../lib/api.js";
import { byId, complain, delegate, html, icon, render, toast } from "../lib/dom.js";
import { act, Form } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { inThisWorld, may, page } from "../lib/page.js";
import { _ } from "../lib/words.js";
import { startShell } from "../parts/shell.js";

const STATUSES = {
  past: ["", _("Superseded")],
  in_force: ["good", _("In force")],
  to_come: ["accent", _("To come")],
};

function versionRow(name, { version, title, day, status, open_occurrences }) {
  const [tone, said] = STATUSES[status];
  const address = inThisWorld(`/api/v1/profiles/${name}/file/?version=${version}`);
  return html`<tr data-id="${version}">
    <th title="${title}">${version}</th><td><span class="tag ${tone}">${said}</span></td>
    <td>${day ? day.split("-").toReversed().join("/") : html`<span class="muted">${_("Built in")}</span>`}</td>
    <td class="number">${open_occurrences}</td>
    <td class="number">
      ${status === "to_come" && may("administer") && !page.area && html`<button type="button" data-profile="${name}" data-withdraw="${version}">${_("Take it back")}</button>`}
      <a class="button" href="${address}" download>${icon("download")}${_("Download")}</a>
    </td>
  </tr>`;
}

function card({ name, title, territory, time_zone, versions }) {
  const where = [page.territories[territory]?.name, time_zone].filter(Boolean).join(" · ");
  return html`<section class="card table-card versions" data-id="${name}" tabindex="0">
    <h2><a href="/doctrine/?profile=${name}">${title}</a><small class="muted">${where}</small></h2>
    <table>
      <thead><tr><th>${_("Version")}</th><th>${_("State")}</th><th>${_("Applies from")}</th><th class="number">${_("Open occurrences")}</th><td></td></tr></thead>
      <tbody>${versions.map((one) => versionRow(name, one))}</tbody>
    </table>
  </section>`;
}

function differenceRow({ place, about, before, after, kept_value }) {
  const absent = (word) => html`<span class="tag">${word}</span>`;
  return html`<tr>
    <th>${about || place}${about && html`<small class="muted">${place}</small>`}</th>
    <td>${before === null ? absent(_("Not there")) : html`<del>${before}</del>`}</td>
    <td>${after === null ? absent(_("Taken out")) : html`<ins>${after}</ins>`}
      ${kept_value !== null && html`<small class="muted">${_("An administrator chose %(value)s, which still holds.", { value: kept_value })}</small>`}</td>
  </tr>`;
}

function comparison({ title, version, follows, differences }) {
  const about = { title, version, follows, count: differences.length };
  const said = follows
    ? _("%(title)s, version %(version)s. Differences from %(follows)s: %(count)s.", about)
    : _("%(title)s, version %(version)s, is a new profile.", about);
  return html`<p class="notice">${icon("circle-check")}<span>${said}</span></p>
    <div class="card table-card differences" tabindex="0"><table>
      <thead><tr><th>${_("Rule")}</th><th>${follows}</th><th>${version}</th></tr></thead>
      <tbody>${differences.map(differenceRow)}</tbody>
    </table></div>`;
}

function startLoading() {
  let file = null;
  const form = new Form(byId("edition"), {
    request: ({ applies_from }) => file && { path: `profiles/?${new URLSearchParams({ applies_from })}`, body: file },
    done: ({ title }) => toast(_("%(name)s saved", { name: title })),
  });
  const [input, submit] = ["[type=file]", "[type=submit]"].map((selector) => form.element.querySelector(selector));
  function show(checked, content) {
    [file, submit.disabled] = [checked, !checked];
    render(byId("differences"), content);
  }
  const preview = latestOnly(
    // A copy, so that what is loaded is what was compared even if the file is saved again meanwhile.
    async (copy) => {
      const query = new URLSearchParams({ preview: true, applies_from: form.field("applies_from").value });
      return send(`profiles/?${query}`, await copy);
    },
    async (result, copy) => show(await copy, comparison(result)),
    (failure) =>
      show(null, html`<p class="notice danger">${icon("triangle-alert")}<span>${failure.message}</span></p>`),
  );
  let chosen = null;
  input.addEventListener("click", () => (input.value = "")); // so that choosing the same file again counts
  input.addEventListener("change", () => {
    show(null, null);
    chosen = input.files[0]?.arrayBuffer().then((bytes) => new Blob([bytes]));
    if (chosen) preview(chosen);
  });
  // Which version it follows depends on the date.
  form.field("applies_from").addEventListener("change", () => chosen && preview(chosen));
  byId("load").addEventListener("click", () => {
    form.open();
    chosen = null;
    show(null, null);
  });
  new Form(byId("home"), { request: () => ({ path: "home/" }), done: () => location.reload() });
}

const refresh = latestOnly(
  () => get("profiles/"),
  ({ results }) => render(byId("profiles"), results.map(card)),
  complain,
);

startShell();
live.on("reload", () => refresh());
live.on("events", (events) => events.some(({ kind }) => kind.startsWith("profile.")) && refresh());
delegate(byId("profiles"), "click", "[data-withdraw]", ({ dataset }) =>
  act(`profiles/${dataset.profile}/withdraw/`, { version: dataset.withdraw }),
);
if (byId("load")) startLoading();
