// The plans (PEA, ORMIS, PLACOM), and the records that the DECIR requires.

import { html, render } from "../../lib/dom.js";
import { _, term } from "../../lib/words.js";
import { board, pco } from "../board.js";
import { addButton, adviceList, cardsOf, heading, isOpen, printButton, recordCard } from "../cards.js";

const RECORDS = pco.command.records;
const keeps = (kind) => !pco.command.without.includes(kind);

function plan(record) {
  const { approved_at, superseded_at } = record.values;
  const [tone, words] = superseded_at
    ? ["", _("Superseded")]
    : approved_at
      ? ["good", _("In force")]
      : ["warn", _("Draft, not approved")];
  const only = superseded_at
    ? ["objective", "approved_at", "superseded_at"]
    : [
        "valid_until",
        "objective",
        "control_line",
        "missions",
        "safety",
        "results",
        "approved_at",
        "cos",
        "signed_at",
        "given_at",
      ];
  const follows = Object.values(pco.forms.pea.fields).some((field) => field.later);
  return {
    tag: html`<span class="tag ${tone}">${words}</span>`,
    final: Boolean(approved_at) && !follows,
    allSteps: Boolean(approved_at),
    noSteps: Boolean(superseded_at),
    more: printButton(record),
    only,
  };
}

export function drawPlans(view) {
  render(
    view,
    html`
    ${heading(term("Plano Estratégico de Ação"), addButton("pea"))}${cardsOf("pea", plan)}
    ${keeps("ormis") && [heading(_("Mission orders"), addButton("ormis")), cardsOf("ormis", (record) => ({ more: printButton(record) }))]}
    ${heading(term("PLACOM"), addButton("channel", _("Channel")))}
    <div>${adviceList(board.data.warnings.filter((one) => one.kind === "channel"))}</div>${cardsOf("channel")}`,
  );
}

export function drawRecords(view) {
  const records = board.records
    .filter((record) => RECORDS.includes(record.kind))
    .reverse()
    .sort((a, b) => isOpen(b) - isOpen(a));
  render(
    view,
    html`<div class="row">${RECORDS.map((kind) => addButton(kind))}</div>
    <div class="record-cards">${records.map((record) => recordCard(record))}</div>
    ${!records.length && html`<p class="empty">${_("Nothing has been recorded yet. Tap a button above to begin.")}</p>`}`,
  );
}
