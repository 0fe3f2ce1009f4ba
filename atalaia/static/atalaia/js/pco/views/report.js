// The final report: the figures that decide its parts, each part, and handing it in.

import { downloads, dueTag, progress } from "../../grades/report.js";
import { html, icon, render } from "../../lib/dom.js";
import { _, figure } from "../../lib/words.js";
import { board, pco } from "../board.js";
import { facts, heading, stepButton, unsentTag } from "../cards.js";
import { ask } from "../editor.js";
import { details, say } from "../vocabulary.js";

const [KIND, KEY] = ["final_report", "report"];
const BASIS = ["forest_ha", "woody_ha", "natura_ha", "investigated", "not_entrusted", "delay"];
const RELEASE = ["sent_to", "relayed_from"];
const TAKEN_FROM = {
  forces: ["#forces", () => _("Taken from the dispatches.")],
  perimeter: ["#sitac", () => _("The latest perimeter drawn or loaded.")],
};

const fill = (names, words, required = "") =>
  html`<button type="button" class="writes" data-do="fillReport" data-fields="${names.join()}" data-step="${required}">${icon("pencil")}${words}</button>`;
const only = (values, names) => details(KIND, Object.fromEntries(names.map((name) => [name, values[name]])));

function part(one, values) {
  const { fields } = pco.forms[KIND];
  const lacks = one.lacks.some((name) => !(name in values));
  const [tone, words] = !one.owed ? ["", _("Not owed")] : lacks ? ["warn", _("Unfinished")] : ["good", _("Ready")];
  const [tab, source] = TAKEN_FROM[one.shows] ?? [];
  const written = one.fields.filter((name) => fields[name].type !== "figure" && name in values);
  return html`<article class="card record report-part ${!one.owed && "spared"}" data-id="${one.key}">
    <header><h3>${one.number}. ${one.title}</h3><span class="tag ${tone}">${words}</span></header>
    <small class="muted">${[one.owed && one.author, one.why && (one.owed ? one.why : _("Owed with: %(why)s", one))].filter(Boolean).join(" · ")}</small>
    ${written.map((name) => html`<p>${say(fields[name], values[name])}</p>`)}
    ${one.owed && html`<div class="row">${one.fields.length > 0 && !values.signed_at && fill(one.fields, _("Write"))}${tab && html`<a class="button quiet" href="${tab}">${source()}</a>`}</div>`}
  </article>`;
}

export function draw(view) {
  const report = board.data.final_report;
  const record = board.one(KIND, KEY) ?? { kind: KIND, key: KEY, values: {} };
  const [{ values }, { fields }] = [record, pco.forms[KIND]];
  const figures = [
    ...BASIS.slice(0, 3).map((name) => [fields[name].label, figure(values[name] ?? report.figures[name])]),
    [_("Highest level"), report.figures.level],
    [_("Accidents"), report.figures.accidents],
    ...only(values, BASIS.slice(3)),
  ];
  const steps = [
    !values.handed_in_at && "handed_in_at",
    values.signed_at ? !values.sent_at && "sent_at" : "signed_at",
  ].filter(Boolean);
  const step = (name) =>
    html`<button type="button" class="primary writes" data-id="${name}" data-do="fillReport" data-fields="${fields[name].needs.filter((one) => !fields[one].step).join()}" data-step="${name}">${fields[name].step}</button>`;
  render(
    view,
    html`
    ${heading(html`${report.title} <cite>${report.citation}</cite>`, html`<div class="row">${downloads(pco.number, report)}</div>`)}
    <div class="record-cards">
      <article class="card record" data-id="basis"><header><h3>${_("What decides its parts")}</h3>${unsentTag(record.unsent)}</header>
        ${facts(figures)}<div class="row">${!values.signed_at && fill(BASIS, _("Edit"))}
          <a class="button writes" href="/reports/papers/${pco.number}/">${_("Record an accident")}</a></div></article>
      <article class="card record" data-id="delivery"><header><h3>${progress(report)}</h3>${dueTag(report)}</header>
        ${!report.due_at && !values.not_entrusted && html`<p class="muted">${_("Its time runs from when the fire is extinguished.")}</p>`}
        ${facts(only(values, ["signed_by", "signed_at", "sent_at", ...RELEASE]))}
        <div class="row">${steps.map((name) => (name === "sent_at" ? stepButton(record, fields[name]) : step(name)))}
          ${values.signed_at && fill(RELEASE, _("Release it"))}
          ${values.signed_at && !values.sent_at && !values.sent_to && html`<button type="button" class="writes" data-do="unsignReport">${icon("undo-2")}${_("Take the signature back")}</button>`}</div></article>
    </div>
    <div class="record-cards">${report.parts.toSorted((a, b) => b.owed - a.owed).map((one) => part(one, values))}</div>`,
  );
}

export const actions = {
  /** Asks for some of its fields. With a step, they are required, and the step is then taken. */
  fillReport({ fields: names, step }) {
    const [form, seen] = [pco.forms[KIND], board.one(KIND, KEY)?.values ?? {}];
    ask({
      name: `report.${names}`,
      title: step ? form.fields[step].step : form.label,
      subject: form.citation,
      fields: names.split(",").map((name) => ({ ...form.fields[name], required: Boolean(step) })),
      values: seen,
      seen,
      submit: (typed, from) => board.save(KIND, KEY, { ...typed, ...(step && { [step]: "now" }) }, { seen: from }),
    });
  },
  unsignReport: () => board.save(KIND, KEY, { signed_at: null }),
};
