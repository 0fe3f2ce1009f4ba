// The pieces that the tablet's views are made of. Their buttons are handled in tablet.js, by `data-do`.

import { html, icon } from "../lib/dom.js";
import { hoursMinutes } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { board, pco } from "./board.js";
import { details, nameOf } from "./vocabulary.js";

export const unsentTag = (unsent) => unsent && html`<span class="tag warn">${icon("cloud-off")}${_("Not sent")}</span>`;

export const editing = (kind, key = "", values = null) =>
  html`data-do="edit" data-kind="${kind}" data-record="${key}" ${values && html`data-values="${JSON.stringify(values)}"`}`;

export const addButton = (kind, label = pco.forms[kind].label) =>
  html`<button type="button" class="writes" ${editing(kind)}>${icon("plus")}${label}</button>`;

export const stepButton = ({ kind, key }, field, look = "primary") =>
  html`<button type="button" class="${look} writes" data-id="${field.name}" data-do="step" data-kind="${kind}" data-record="${key}" data-step="${field.name}">${field.step}</button>`;

export const printButton = ({ kind, key, unsent }) =>
  !unsent &&
  pco.documents.includes(kind) &&
  html`<a class="button" href="/pco/${pco.number}/${kind}.pdf?key=${key}" target="_blank">${icon("printer")}PDF</a>`;

export const isOpen = ({ kind, values }) => pco.forms[kind].open_until.some((name) => !values[name]);

export const facts = (pairs) =>
  html`<dl class="facts">${pairs.map(([label, words]) => html`<dt>${label}</dt><dd>${words}</dd>`)}</dl>`;

export function recordCard(
  record,
  { tag = null, more = null, final = false, allSteps = false, noSteps = false, only = null } = {},
) {
  const { kind, key, values } = record;
  const steps = Object.values(pco.forms[kind].fields).filter((field) => field.step && !values[field.name] && !noSteps);
  const shown = only ? Object.fromEntries(only.map((name) => [name, values[name]])) : values;
  return html`<article class="card record" data-id="${kind}/${key}">
    <header><h3>${nameOf(record)}</h3>${tag ?? (isOpen(record) && html`<span class="tag warn">${_("Unfinished")}</span>`)}
      ${unsentTag(record.unsent)}<time class="muted">${hoursMinutes(record.created_at)}</time></header>
    ${facts(details(kind, shown))}
    <div class="row">
      ${steps.slice(0, allSteps ? undefined : 1).map((field) => stepButton(record, field))}
      ${!final && html`<button type="button" class="writes" data-id="edit" ${editing(kind, key)}>${icon("pencil")}${_("Edit")}</button>`}${more}
    </div>
  </article>`;
}

export const heading = (title, ...buttons) => html`<div class="part-head"><h2>${title}</h2>${buttons}</div>`;

export const cardsOf = (kind, options = () => ({})) =>
  html`<div class="record-cards">${board
    .of(kind)
    .toReversed()
    .map((record) => recordCard(record, options(record)))}</div>`;

/** Each line leads to the form that would put it right. */
export function adviceList(items, tone = "warn") {
  const line = ({ text, citation, kind, key, values, step }) =>
    kind
      ? html`<button type="button" class="advice ${tone}" ${step ? html`data-do="step" data-kind="${kind}" data-record="${key}" data-step="${step}"` : editing(kind, key, values)}><span>${text}</span><cite>${citation}</cite>${icon("chevron-right")}</button>`
      : html`<p class="advice ${tone}"><span>${text}</span><cite>${citation}</cite></p>`;
  return items.length > 0 && html`<div class="advice-list">${items.map(line)}</div>`;
}

/** Leaves out what has been put right here since the server last spoke. */
export function stillNeeded(items) {
  const mends = (record, { kind, key, values }) =>
    record.unsent && record.kind === kind && (key ? record.key === key : record.values.use === values.use);
  return items.filter((item) => !board.records.some((record) => mends(record, item)));
}
