// What comes in, and how things go out. Everyone sees the sources' state; an administrator sets them.

import { get } from "../lib/api.js";
import { byId, delegate, html, render, toast } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { may } from "../lib/page.js";
import { _, figure } from "../lib/words.js";
import { startShell } from "../parts/shell.js";
import { list, ofKind, watchRisk } from "./following.js";
import { upload } from "./inputs.js";
import { table } from "./words.js";

const STATES = {
  off: ["", _("Not in use")],
  waiting: ["accent", _("Awaiting its first answer")],
  fresh: ["good", _("Up to date")],
  failing: ["warn", _("The last poll failed")],
  stale: ["danger", _("Out of date")],
};
let [sources, editing] = [[], null];

function row(source) {
  const [tone, state] = STATES[source.state];
  return html`<tr data-id="${source.name}">
    <th>${source.title}</th>
    <td class="wraps"><span class="tag ${tone}">${state}</span> ${source.error}${source.faults.slice(0, 3).map((fault) => html`<br><small class="muted">${fault}</small>`)}</td>
    <td>${source.loaded_at && html`<time data-since="${source.loaded_at}"></time>`}</td><td>${source.loaded_at && figure(source.rows)}</td>
    <td>${source.enabled ? html`${source.minutes} min <span class="muted">(<time data-due="${source.next_poll_at}"></time>)</span>` : html`<span class="muted">—</span>`}</td>
    <td class="number">${may("administer") && html`<button type="button" data-file="${source.name}">${_("Load a file")}</button> <button type="button" data-set="${source.name}">${_("Polling")}…</button>`}</td>
  </tr>`;
}

/** A form for one of the install's settings. It is inert until it holds what is stored. */
async function setting(id, path, toBody, toValues) {
  const show = (stored) => form.open({ values: toValues(stored) });
  const form = new Form(byId(id), {
    request: (values) => ({ path, method: "PATCH", body: toBody(values) }),
    done(stored) {
      show(stored);
      toast(_("%(name)s saved", { name: form.element.querySelector("h2").textContent }));
    },
  });
  form.element.inert = true;
  show(await get(path));
  form.element.inert = false;
}

startShell();
watchRisk(
  () => list("sources/"),
  (loaded) => {
    sources = loaded;
    render(
      byId("sources"),
      table(
        [_("Outside source"), _("State"), _("Since it was loaded"), _("Records held"), _("Polling"), ""],
        sources.map(row),
      ),
    );
  },
  ofKind("source."),
  { seconds: 15 },
);

if (may("administer")) {
  const editor = new Form(byId("source"), {
    request: (values) => ({
      path: `sources/${editing}/`,
      method: "PATCH",
      body: { url: "", ...values, enabled: Boolean(values.enabled) },
    }),
  });
  delegate(byId("sources"), "click", "[data-set]", ({ dataset }) => {
    const { title, url, minutes, least_minutes, enabled } = sources.find(
      ({ name }) => name === (editing = dataset.set),
    );
    editor.field("minutes").min = least_minutes;
    editor.open({ subject: title, values: { url, minutes, enabled: String(enabled || !url) } });
  });
  delegate(byId("sources"), "click", "[data-file]", ({ dataset }) =>
    upload(
      (file) => `sources/${dataset.file}/file/?${new URLSearchParams({ name: file.name.slice(-200) })}`,
      ({ rows }) => toast(_("Records loaded: %(count)s", { count: rows })),
    ),
  );
  setting(
    "channels",
    "channels/",
    (values) => ({ enabled: [], site_url: "", smtp_host: "", smtp_user: "", sender: "", ...values }),
    (stored) => stored,
  );
  setting(
    "public-map",
    "public-map/",
    (values) => ({ publisher: "", ...values, enabled: Boolean(values.enabled) }),
    (stored) => {
      byId("public-links").hidden = !stored.enabled;
      return { ...stored, enabled: String(stored.enabled) };
    },
  );
}
