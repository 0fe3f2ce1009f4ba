// Roll calls and withdrawal orders: who was called, where each is, and who has not answered.

import { html, icon } from "../../lib/dom.js";
import { page } from "../../lib/page.js";
import { everySecond, hoursMinutes } from "../../lib/time.js";
import { _ } from "../../lib/words.js";
import { chime } from "../../parts/sound.js";
import { board, pco } from "../board.js";
import { isOpen, stepButton, unsentTag } from "../cards.js";
import { ask } from "../editor.js";
import { describe, nameOf, said } from "../vocabulary.js";

const REPEAT_MS = 10000;
const POSTINGS = pco.forms.assignment.fields.place.options;

const answersTo = (call) => board.of("answer").filter((answer) => answer.values.call === call.key);
const hasAnswered = (call, who) => answersTo(call).some((answer) => answer.values.who === who);
const orders = () => board.of("withdrawal").filter(isOpen);

function expectedAt({ values: { expected, sectors } }) {
  return expected ?? board.present.filter((unit) => !sectors || sectors.includes(unit.place)).map((unit) => unit.unit);
}

function tally(call) {
  const expected = expectedAt(call);
  return _("%(count)s of %(total)s confirmed", {
    count: expected.filter((who) => hasAnswered(call, who)).length,
    total: expected.length,
  });
}

export function banners() {
  const banner = (
    order,
  ) => html`<div class="banner danger withdrawal" role="alert" data-id="${order.key}">${icon("siren")}
    <span><b>${nameOf(order)}</b> ${hoursMinutes(order.created_at)} · ${[said(order, "sectors"), order.values.to, order.values.reason].filter(Boolean).join(" · ")}
      ${order.unsent && html`<br>${_("Not sent yet: give the order by radio.")}`}</span>
    ${!hasAnswered(order, page.user) && html`<button type="button" class="writes" data-do="answer" data-call="${order.key}" data-who="${page.user}">${_("I have it")}</button>`}
    <a class="button" href="#forces">${tally(order)}</a></div>`;
  return orders().map(banner);
}

function card(call) {
  const expected = expectedAt(call);
  const byPlace = Map.groupBy(expected, (who) => board.units.findLast((unit) => unit.unit === who)?.place ?? "");
  const screens = answersTo(call)
    .map((answer) => answer.values.who)
    .filter((who) => !expected.includes(who));
  const button = (
    who,
  ) => html`<button type="button" class="answer" data-id="${who}" data-do="answer" data-call="${call.key}" data-who="${who}" aria-pressed="${String(hasAnswered(call, who))}">
    ${icon(hasAnswered(call, who) ? "circle-check" : "clock")}${who}</button>`;
  return html`<article class="card record call" data-id="${call.key}">
    <header><h3>${nameOf(call)}</h3><span class="tag accent">${tally(call)}</span>${unsentTag(call.unsent)}<time class="muted" data-since="${call.created_at}"></time></header>
    <p class="muted">${describe(call.kind, { ...call.values, expected: null })}</p>
    ${[...byPlace].map(([place, units]) => html`<div class="row called"><b>${POSTINGS[place] ?? _("Unassigned")}</b>${units.map(button)}</div>`)}
    <div class="row">${stepButton(call, pco.forms[call.kind].fields.ended_at, "")}${screens.length > 0 && html`<p class="muted">${_("Seen on screen by")} ${screens.join(", ")}</p>`}</div>
  </article>`;
}

export const callCards = () => [...orders(), ...board.of("roll_call").filter(isOpen)].map(card);

let soundedAt = 0;
everySecond(() => {
  const unheard = orders().some((order) => !hasAnswered(order, page.user));
  if (unheard && Date.now() - soundedAt > REPEAT_MS && chime()) soundedAt = Date.now();
});

export const actions = {
  rollCall: () => board.save("roll_call", "", {}),

  withdraw() {
    const { label, fields } = pco.forms.withdrawal;
    ask({
      name: "withdrawal",
      title: label,
      notice: html`<p class="notice danger">${icon("siren")}<span>${_("Give the order by radio first. This puts it on every screen, and counts who confirms.")}</span></p>`,
      fields: [fields.sectors, fields.to, fields.reason],
      async submit(values) {
        await board.save("withdrawal", "", values);
        location.hash = "forces";
      },
    });
  },

  /** A second tap takes back one that was ticked by mistake. */
  answer({ call, who }) {
    const given = board.of("answer").find(({ values }) => values.call === call && values.who === who);
    return given ? board.save("answer", given.key, {}, { removed: true }) : board.save("answer", "", { call, who });
  },
};
