// Every group: what it has, what it lacks and where it is.

import { getAll } from "../../lib/api.js";
import { byId, delegate, html, icon, render, toast } from "../../lib/dom.js";
import { Form } from "../../lib/forms.js";
import { live } from "../../lib/live.js";
import { inArea, may, page } from "../../lib/page.js";
import { _ } from "../../lib/words.js";
import { counts } from "../../parts/marks.js";
import { startShell } from "../../parts/shell.js";
import { startFilters } from "../filters.js";
import { handleMoves, lacksTag, moveButton } from "../groups.js";
import { groupAsChoice, Picker, unitAsChoice } from "../picker.js";
import { editPost } from "../readiness.js";
import { watchForces } from "../watch.js";
import { levelName, statusName, statusTag } from "../words.js";

let [groups, target] = [null, null];
const refresh = watchForces(
  () => getAll("groups/"),
  (loaded) => {
    groups = loaded;
    draw();
  },
);
const filters = startFilters(draw);

function saved({ name }) {
  toast(_("%(name)s saved", { name }));
  refresh();
}

const founding = new Form(byId("group"), { request: () => ({ path: "groups/" }), done: saved });
const founders = new Picker(byId("group"), (choice) => !choice.within);
const dissolution = new Form(byId("dissolve"), {
  request: () => ({ path: `groups/${target.id}/dissolve/` }),
  done: refresh,
});
const members = new Picker(
  byId("members"),
  (choice) => !choice.within && !(choice.is_group && choice.id === target.id),
);
const membership = new Form(byId("members"), {
  request({ units = [], groups: parts = [], text }) {
    const without = (these, those) => these.filter((name) => !those.includes(name));
    const body = {
      add: without(units, target.units),
      detach: without(target.units, units),
      add_groups: without(parts, target.groups),
      detach_groups: without(target.groups, parts),
    };
    return { path: `groups/${target.id}/members/`, body: { ...body, text } };
  },
  done: saved,
});

function member(name, group) {
  const unit = live.row("units", name);
  const odd =
    unit &&
    (unit.availability !== "ready"
      ? statusName("unavailable")
      : unit.status !== group.status && statusName(unit.status));
  return html`<span class="tag ${odd && "warn"}" title="${unit?.type} · ${unit?.base}">${name}${odd && ` · ${odd}`}</span>`;
}

function card(group) {
  const fire =
    group.occurrence &&
    html`<a href="/occurrences/${group.occurrence}/">${live.row("occurrences", group.occurrence)?.place ?? group.occurrence}</a>`;
  const origin = [
    levelName(group.level),
    group.country ?? page.areas[group.subregion_code]?.name,
    group.doctrine_personnel > 0 && _("doctrine: %(count)s people", { count: group.doctrine_personnel }),
    group.within && _("Held in %(group)s", { group: group.within }),
  ];
  return html`<article class="card stack" data-id="${group.id}">
    <div class="force-line"><h2>${group.name}</h2>${statusTag(group.status)}${fire}<span class="ends">${counts(group.strength)}</span></div>
    <div class="force-line"><span class="muted">${!group.name.startsWith(group.type) && `${group.type} · `}${origin.filter(Boolean).join(" · ")}</span>
      ${group.prepositioned_at && html`<span class="tag accent">${icon("map-pin")}${group.prepositioned_at}</span>`}
      ${lacksTag(group) || (group.doctrine_personnel > 0 && html`<span class="tag good">${icon("check")}${_("Complete")}</span>`)}
    </div>
    <div class="force-members">${group.groups.map((name) => html`<span class="tag accent">${icon("layers")}${name}</span>`)}${group.units.map((name) => member(name, group))}</div>
    <div class="force-line">${moveButton(group)}
      ${
        may("coordinate") &&
        (inArea(group, page.area) || group.occurrence) &&
        html`<button type="button" data-do="members">${_("Members")}</button>
        <button type="button" data-do="post">${_("Pre-position")}</button>
        <button type="button" class="quiet ends" data-do="dissolve">${_("Dissolve")}</button>`
      }
    </div>
  </article>`;
}

function draw() {
  if (!groups || !live.loaded) return;
  const found = groups.filter((group) => filters.admit(group, group.name, group.type, ...group.units));
  const empty = groups.length
    ? _("Nothing matches. Try fewer letters, or loosen the filters.")
    : _("No groups yet. Form one from the units on the roster.");
  render(
    byId("results"),
    found.length
      ? html`<div class="force-cards">${found.map(card)}</div>`
      : html`<div class="card empty">${icon("layers")}<p>${empty}</p></div>`,
  );
}

function showType() {
  const { level, needs, foreign, citation } = founding.field("type").selectedOptions[0].dataset;
  founding.field("level").value = level;
  byId("group-needs").textContent = [needs, citation].filter(Boolean).join(" · ");
  byId("group-country").hidden = !foreign;
  if (!foreign) founding.field("country").value = "";
}

const ACTIONS = {
  dissolve: () => dissolution.open({ subject: target.name }),
  post: () => editPost(target.name, { groups: [target.name] }, target.prepositioned_at),
  members() {
    membership.open({ subject: target.name });
    const parts = groups.filter((group) => target.groups.includes(group.name)).map(groupAsChoice);
    members.start([...parts, ...target.units.map((name) => unitAsChoice(live.row("units", name) ?? { unit: name }))]);
  },
};

startShell("units", "occurrences");
live.on("change", draw);
handleMoves(byId("results"), refresh);
founding.field("type").addEventListener("change", showType);
byId("form")?.addEventListener("click", () => {
  founding.open();
  founders.start();
  showType();
});
delegate(byId("results"), "click", "[data-do]", (button) => {
  target = groups.find((group) => String(group.id) === button.closest("article").dataset.id);
  ACTIONS[button.dataset.do]();
});
