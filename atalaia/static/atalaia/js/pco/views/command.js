// The organisation chart, the handover of command, places, liaison and briefings.

import { html, icon, render } from "../../lib/dom.js";
import { _ } from "../../lib/words.js";
import { board, pco } from "../board.js";
import {
  addButton,
  cardsOf,
  editing,
  heading,
  isOpen,
  printButton,
  recordCard,
  stillNeeded,
  unsentTag,
} from "../cards.js";
import { nameOf, said } from "../vocabulary.js";
import { gradeCaption, gradeTiers } from "./chart.js";

function post(key) {
  const record = board.one("post", key);
  const needed = stillNeeded([...board.data.lacking, ...board.data.warnings]).some(
    (one) => one.kind === "post" && one.key === key,
  );
  return html`<button type="button" class="box ${record ? "filled" : needed && "needed"}" ${editing("post", key)}>
    <small>${pco.forms.post.keys[key]}</small><b>${record?.values.name ?? (needed ? _("To be named") : "—")}</b>${unsentTag(record?.unsent)}</button>`;
}

const sector = (record) => html`<button type="button" class="box filled" ${editing("sector", record.key)}>
  <small>${nameOf(record)}</small><b>${record.values.commander ?? "—"}</b></button>`;

const listed = (kind, ...names) =>
  html`<div class="boxes">${board.of(kind).map(
    (record) => html`<button type="button" class="box filled" ${editing(kind, record.key)}>
  <small>${said(record, names[0])}</small><b>${record.values.name}</b><small>${names
    .slice(1)
    .map((name) => said(record, name))
    .filter(Boolean)
    .join(" · ")}</small>${unsentTag(record.unsent)}</button>`,
  )}</div>`;

const cell = ([head, inside]) =>
  html`<div class="cell">${post(head)}<div>${head === "operations" && board.of("sector").map(sector)}${inside.map(post)}</div></div>`;

const sgoTiers = () => html`<div class="tier">${pco.staff.map(post)}</div>
  <div class="tier">${Object.entries(pco.cells).map(cell)}</div>`;

export function draw(view) {
  const [cos, waiting] = [board.one("cos", "cos"), board.of("handover").find(isOpen)];
  const done = board
    .of("handover")
    .filter((one) => !isOpen(one))
    .reverse();
  render(
    view,
    html`
    <div class="stack">${waiting && recordCard(waiting, { allSteps: true, more: printButton(waiting) })}</div>
    <div class="chart">
      ${pco.grades && gradeCaption()}
      <div class="row top">
        <button type="button" class="box cos" ${editing("cos", "cos")}><small>${pco.forms.cos.label}${cos?.values.grade && ` · ${said(cos, "grade")}`}</small>
          <b>${board.cos ?? _("To be named")}</b>${cos?.values.since && html`<small>${_("In command for")} <time data-since="${cos.values.since}"></time></small>`}</button>
        ${!waiting && html`<button type="button" class="writes" ${editing("handover")}>${icon("users")}${pco.forms.handover.label}</button>`}
      </div>
      ${pco.grades ? gradeTiers() : sgoTiers()}
    </div>
    ${heading(_("Places"), addButton("place"))}${listed("place", "use", "sector", "position", "head", "channel")}
    ${heading(_("Liaison and specialists"), addButton("adviser", _("Add")))}${listed("adviser", "part", "entity", "function", "contact")}
    ${heading(_("Briefings"), addButton("briefing"))}${cardsOf("briefing")}
    <div class="record-cards">${done.map((one) => recordCard(one, { final: true, only: ["outgoing", "given_at", "taken_at", "told_at"], more: printButton(one) }))}</div>`,
  );
}
