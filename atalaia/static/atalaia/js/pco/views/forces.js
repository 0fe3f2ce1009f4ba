// Where each unit is. Move one by dragging it, or by tapping it and then where it goes.

import { byId, html, icon, render } from "../../lib/dom.js";
import { may } from "../../lib/page.js";
import { _, term } from "../../lib/words.js";
import { counts } from "../../parts/marks.js";
import { board, pco } from "../board.js";
import { addButton, editing, heading, isOpen, printButton, recordCard } from "../cards.js";
import { ask, editRecord, isConfirmed } from "../editor.js";
import { said } from "../vocabulary.js";
import { callCards } from "./calls.js";
import { formTeam, teamBoxes, teamOf, teamsIn, withinLimits } from "./teams.js";

const DRAG_PIXELS = 12;
const view = byId("view-forces");
const POSTINGS = pco.forms.assignment.fields.place.options;
const [chosen, unfolded] = [new Set(), new Set()];

const idsOf = ({ unit }) => unit.split(",").map(Number);
const isComing = (unit) => ["dispatched", "en_route"].includes(unit.status);
const unitOf = (dispatch) => board.units.find((unit) => String(unit.dispatch) === String(dispatch));

/** Where sectors are only numbered, those in use and the next one. */
function postingsShown() {
  const idle = (place) =>
    place in pco.forms.sector.keys && !board.one("sector", place) && !board.units.some((unit) => unit.place === place);
  const next = Object.keys(POSTINGS).find(idle);
  return Object.keys(POSTINGS).filter((place) => !pco.teams || !idle(place) || place === next);
}

function chip(unit) {
  const notes = [
    unit.group,
    unit.standing_by && "LRT",
    unit.inoperative && term("INOP"),
    isComing(unit) && POSTINGS[unit.place],
  ];
  return html`<button type="button" class="unit" data-id="${unit.dispatch}" data-do="choose" data-unit="${unit.dispatch}" aria-pressed="${String(chosen.has(unit.dispatch))}">
    ${icon(unit.aircraft ? "helicopter" : "truck")}<span><b>${unit.unit}</b><small>${[unit.type, unit.personnel, ...notes].filter(Boolean).join(" · ")}</small></span>
    ${unit.unsent && html`<span title="${_("Not sent")}">${icon("cloud-off")}</span>`}</button>`;
}

/** A group shows and moves as one, until it is opened. */
function chips(units) {
  return [...Map.groupBy(units, (unit) => unit.group ?? unit.dispatch)].map(([name, members]) => {
    if (members.length === 1) return chip(members[0]);
    const ids = members.map((unit) => unit.dispatch);
    const about = [
      _("%(count)s units", { count: ids.length }),
      members.some((unit) => unit.inoperative) && term("INOP"),
    ];
    return html`<div class="group" data-id="group-${name}">
      <button type="button" class="unit" data-do="choose" data-unit="${ids.join()}" aria-pressed="${String(ids.every((id) => chosen.has(id)))}">
        ${icon("users")}<span><b>${name}</b><small>${about.filter(Boolean).join(" · ")}</small></span>${members.some((unit) => unit.unsent) && html`<span>${icon("cloud-off")}</span>`}</button>
      <button type="button" class="quiet" data-do="unfold" data-group="${name}" aria-label="${name}" aria-expanded="${String(unfolded.has(name))}">${icon("chevron-right")}</button>
      ${unfolded.has(name) && members.map(chip)}</div>`;
  });
}

function column(place) {
  const units = board.present
    .filter((unit) => (unit.place ?? "") === place)
    .sort((a, b) => (a.group ?? "").localeCompare(b.group ?? "", undefined, { numeric: true }));
  const [isSector, sector] = [place in pco.forms.sector.keys, board.one("sector", place)];
  const total = (name) => units.reduce((sum, unit) => sum + unit[name], 0);
  const span = new Set(units.map((unit) => unit.group ?? unit.dispatch)).size;
  if (!place && !units.length) return null;
  const about =
    sector &&
    [
      sector.values.commander ?? _("No commander"),
      said(sector, "nature"),
      pco.teams && _("Teams: %(count)s", { count: teamsIn(place).length }),
    ]
      .filter(Boolean)
      .join(" · ");
  return html`<section class="posting ${isSector && !sector && !units.length && "dormant"}" data-id="at-${place}" data-place="${place}">
    <button type="button" class="posting-head" data-do="target" data-target="${place}">
      <b>${POSTINGS[place] ?? _("Unassigned")}</b>
      ${counts({ personnel: total("personnel"), vehicles: total("vehicles"), aircraft: total("aircraft") })}
      ${about && html`<small>${about}</small>`}</button>
    ${sector?.values.mission && html`<p class="muted">${sector.values.mission}</p>`}
    ${isSector && !pco.teams && span > pco.span && html`<p class="notice warn" title="SGO art. 28(3)">${icon("triangle-alert")}${_("Span of control: %(count)s", { count: span })}</p>`}
    <div class="units">${chips(units)}</div>
  </section>`;
}

function selection() {
  const units = [...chosen].map(unitOf);
  if (!units.length) return null;
  const [only] = units.length === 1 ? units : [];
  const relieved = only?.unit ?? (pco.teams && new Set(units.map(teamOf)).size === 1 && teamOf(units[0]));
  return html`<div class="selection" data-id="selection">
    <b>${only?.unit ?? _("%(count)s units", { count: units.length })}</b>
    ${postingsShown().map((place) => html`<button type="button" data-do="target" data-target="${place}">${POSTINGS[place]}</button>`)}
    ${pco.teams && html`<button type="button" data-id="team" data-do="team">${icon("users")}${_("Form a team")}</button>`}
    ${pco.forms.relief && relieved && html`<button type="button" data-id="relief" ${editing("relief", "", { who: relieved })}>${pco.forms.relief.label}</button>`}
    ${units.some((unit) => !unit.checked_in_at) && html`<button type="button" class="primary" data-id="in" data-do="checkIn">${_("Check in")}</button>`}
    ${!units.some(isComing) && html`<button type="button" data-id="out" data-do="checkOut">${_("Check out")}</button>`}
    <button type="button" data-id="supply" data-do="supply" aria-label="${_("Meal or fuel")}">${icon("utensils")}</button>
    ${only && html`<button type="button" data-id="edit" aria-label="${_("Edit")}" ${editing("assignment", only.dispatch, { unit: only.unit })}>${icon("pencil")}</button>`}
  </div>`;
}

function forceRecords() {
  const kinds = pco.command.force_records;
  const records = board.records
    .filter(({ kind }) => kinds.includes(kind))
    .reverse()
    .sort((a, b) => isOpen(b) - isOpen(a));
  const card = (record) =>
    recordCard(record, { allSteps: true, final: pco.forms[record.kind].permanent, more: printButton(record) });
  return (
    kinds.length > 0 && [
      heading(_("Relief and support")),
      html`<div class="row">${kinds.map((kind) => addButton(kind))}</div><div class="record-cards">${records.map(card)}</div>`,
    ]
  );
}

export function draw() {
  const coming = board.units.filter(isComing);
  for (const dispatch of chosen) if (![...coming, ...board.present].includes(unitOf(dispatch))) chosen.delete(dispatch);
  render(
    view,
    html`
    <div class="stack">${callCards()}</div>
    <div class="part-head"><p class="muted">${_("Tap units, then where they go. Or drag one by its icon.")}</p>
      <button type="button" class="writes" data-do="rollCall">${icon("radio")}${pco.forms.roll_call.label}</button></div>
    <div class="postings">
      ${coming.length > 0 && html`<section class="posting coming" data-id="coming"><h3>${_("On their way")} · ${coming.length}</h3><div class="units">${chips(coming)}</div></section>`}
      ${["", ...postingsShown()].map(column)}
    </div>${pco.teams && teamBoxes()}${forceRecords()}${selection()}`,
  );
}

async function assign(dispatches, valuesFor) {
  const units = dispatches.map(unitOf);
  chosen.clear();
  draw();
  for (const unit of units) {
    const values = valuesFor(unit);
    const seen = board.one("assignment", unit.dispatch)?.values ?? {};
    if (Object.entries(values).some(([name, value]) => seen[name] !== value))
      await board.save("assignment", unit.dispatch, values, { subject: unit.unit });
  }
}

function moveTo(dispatches, place) {
  const move = () => assign(dispatches, () => ({ place: place || null }));
  return pco.teams ? withinLimits(place, dispatches.map(unitOf), move) : move();
}

let dragged = false;

export const actions = {
  choose(data) {
    const letGo = idsOf(data).every((id) => chosen.has(id));
    for (const id of dragged ? [] : idsOf(data)) chosen[letGo ? "delete" : "add"](id);
    draw();
  },
  unfold({ group }) {
    if (!unfolded.delete(group)) unfolded.add(group);
    draw();
  },
  target({ target }) {
    if (chosen.size) return moveTo([...chosen], target);
    return target in pco.forms.sector.keys && editRecord("sector", target);
  },
  team() {
    const dispatches = [...chosen];
    formTeam(dispatches.map(unitOf), (group) => assign(dispatches, () => ({ group })));
  },
  checkIn: () =>
    assign([...chosen], (unit) =>
      unit.checked_in_at ? {} : { checked_in_at: "now", ...(!unit.place && { place: "pt" }) },
    ),
  supply() {
    const units = [...chosen].map(unitOf);
    const [options, names] = [
      { meal: _("A meal each"), fuel: _("Fuel, in litres each") },
      units.map((unit) => unit.unit).join(", "),
    ];
    ask({
      name: "supply",
      title: _("Meal or fuel"),
      subject: names,
      fields: [
        { name: "kind", label: _("Type"), type: "choice", options, required: true },
        { name: "quantity", label: _("Litres"), type: "count" },
      ],
      submit({ kind, quantity }) {
        chosen.clear();
        const body = {
          dispatches: units.map((unit) => unit.dispatch),
          kind,
          ...(kind === "fuel" && quantity && { quantity }),
        };
        return board.write("/supplies/", body, `${options[kind]}: ${names}`);
      },
    });
  },
  checkOut: (_data, button) => isConfirmed(button) && assign([...chosen], () => ({ checked_out_at: "now" })),
};

// Pointer events, since a touch screen has no drag and drop of its own.
view.addEventListener("pointerdown", (start) => {
  const source = start.target.closest(".unit");
  dragged = false;
  if (!source || !may("report")) return;
  const listening = new AbortController();
  const under = ({ clientX, clientY }) => document.elementFromPoint(clientX, clientY)?.closest("[data-place]");
  let ghost = null;

  function move(event) {
    if (!ghost && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < DRAG_PIXELS) return;
    ghost ??= document.body.appendChild(Object.assign(source.cloneNode(true), { className: "unit ghost" }));
    ghost.style.translate = `${event.clientX - 24}px ${event.clientY - 24}px`;
    for (const posting of view.querySelectorAll("[data-place]"))
      posting.classList.toggle("over", posting === under(event));
  }

  function end(event) {
    listening.abort();
    dragged = Boolean(ghost);
    ghost?.remove();
    view.querySelector(".over")?.classList.remove("over");
    const target = ghost && event.type === "pointerup" && under(event);
    if (target) moveTo([...new Set([...chosen, ...idsOf(source.dataset)])], target.dataset.place);
  }

  for (const [type, listener] of [
    ["pointermove", move],
    ["pointerup", end],
    ["pointercancel", end],
  ])
    addEventListener(type, listener, { signal: listening.signal });
});
