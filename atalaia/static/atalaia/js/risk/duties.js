// What waits for a person: notifications that did not go, and plans that await a decision.

import { byId, complain, delegate, html, icon, render } from "../lib/dom.js";
import { act, Form } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { may } from "../lib/page.js";
import { cite } from "../lib/profiles.js";
import { _ } from "../lib/words.js";
import { list } from "./following.js";
import { deliveryTag, inMyArea, recipientOf, words } from "./words.js";

const OUTCOMES = {
  phoned: ["queued", "failed", "sent", "simulated"],
  acknowledged: ["sent", "simulated"],
  withdrawn: ["queued", "failed"],
};

const placeOf = (number) => live.row("occurrences", number)?.place ?? number;

export function outcomeButton(message) {
  const label = message.status === "failed" ? html`${icon("phone")}${_("Phone them")}` : _("Record…");
  return (
    may("report") &&
    OUTCOMES.phoned.includes(message.status) &&
    html`<button type="button" data-message="${message.id}" data-about="${message.occurrence}" data-delivery="${message.status}">${label}</button>`
  );
}

export function failedNotice(message) {
  const about = [
    message.occurrence ? placeOf(message.occurrence) : message.subject,
    words.causes[message.cause],
    message.retrying && _("still trying"),
  ];
  return html`<div class="notice danger" data-id="message-${message.id}">
    <span>${_("Not notified")}: ${recipientOf(message)}<br><small>${about.filter(Boolean).join(" · ")}</small></span>${outcomeButton(message)}
  </div>`;
}

export function planNotice(plan) {
  const waiting = plan.state === "recommended";
  const about = [
    plan.occurrence && placeOf(plan.occurrence),
    waiting && cite(plan.plan === "PMEPC" ? "municipal_plan" : "district_plan"),
  ];
  return html`<div class="notice ${waiting && "warn"}" data-id="plan-${plan.id}">
    <span>${plan.plan} ${plan.place_name}: ${words.planStates[plan.state]}<br><small>${about.filter(Boolean).map((part) => `${part} · `)}<time data-since="${plan.since}"></time></small></span>
    ${may("coordinate") && inMyArea(plan.subregions) && html`<button type="button" data-plan="${plan.id}">${waiting ? _("Decision…") : _("Deactivate…")}</button>`}
  </div>`;
}

function offerOutcomes() {
  let message = null;
  const form = new Form(byId("message-outcome"), { request: () => ({ path: `messages/${message.id}/outcome/` }) });
  delegate(document, "click", "[data-message]", async ({ dataset }) => {
    try {
      message = (
        await list("messages/", dataset.about ? { occurrence: dataset.about } : { status: dataset.delivery })
      ).find(({ id }) => id === Number(dataset.message));
    } catch (failure) {
      complain(failure);
      return;
    }
    if (!message) return;
    const canResend = message.status === "failed" && message.channel && message.channel !== "phone";
    render(
      byId("message-details"),
      html`
      <p class="risk-line">${message.name && html`<b>${message.name}</b>`}${message.phone && html`<a href="tel:${message.phone}">${icon("phone")} <b>${message.phone}</b></a>`}
        ${deliveryTag(message)}<span class="muted">${words.causes[message.cause]}</span>
        ${canResend && html`<button type="button" class="end" data-resend>${icon("send")}${_("Try again now")}</button>`}
      </p>
      <blockquote>${message.body}</blockquote>`,
    );
    for (const radio of form.field("outcome"))
      radio.closest("label").hidden = !OUTCOMES[radio.value].includes(message.status);
    form.open({ subject: recipientOf(message) });
  });
  delegate(
    form.element,
    "click",
    "[data-resend]",
    async () => (await act(`messages/${message.id}/retry/`)) && form.dialog.close(),
  );
}

function offerDecisions() {
  const form = new Form(byId("plan-decision"), { request: () => ({ path: "emergency-plans/" }) });
  delegate(document, "click", "[data-plan]", ({ dataset }) => {
    const plan = live.row("emergency_plans", dataset.plan);
    const known = plan && {
      plan: plan.plan,
      place: plan.place_name,
      occurrence: plan.occurrence,
      decision: plan.state === "activated" ? "deactivated" : "",
    };
    const values = known ?? { occurrence: dataset.about, place: dataset.place };
    form.open({ subject: values.occurrence ? placeOf(values.occurrence) : "", values });
  });
}

if (byId("message-outcome")) offerOutcomes();
if (byId("plan-decision")) offerDecisions();
if (byId("risk-municipalities")) {
  render(
    byId("risk-municipalities"),
    Object.keys(words.subregionOf).map((code) => html`<option value="${words.places[code]}"></option>`),
  );
}
