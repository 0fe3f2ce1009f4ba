// Each EPE with what it asks of every entity and where to pre-position, and the emergency plans.

import { get } from "../lib/api.js";
import { byId, complain, delegate, html, icon, render } from "../lib/dom.js";
import { act, Form } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { may, page } from "../lib/page.js";
import { dateAndTime, now } from "../lib/time.js";
import { cite } from "../lib/profiles.js";
import { _, figure } from "../lib/words.js";
import { BaseMap } from "../map/base.js";
import { startShell } from "../parts/shell.js";
import { planNotice } from "./duties.js";
import { list, ofKind, watchRisk } from "./following.js";
import { Places } from "./inputs.js";
import { RiskLayers } from "./layers.js";
import {
  mayDecide,
  dangerBadge,
  hasEnded,
  hasStarted,
  inMyArea,
  levelBadge,
  period,
  placeNames,
  rank,
  responseOf,
  table,
  words,
} from "./words.js";

startShell("occurrences", "readiness", "emergency_plans");
const map = new BaseMap(byId("map"));
new RiskLayers(map, ["readiness", "plans"], "readiness");
let [details, chosen] = [new Map(), null];

const standing = () => live.rows("readiness").filter((epe) => !epe.cancelled_at && !hasEnded(epe));
const commands = (epe) =>
  mayDecide("readiness") && epe.municipalities.every((code) => inMyArea([words.subregionOf[code]]));

function owedRow(epe, row) {
  const short = row.confirmed < row.owed;
  const late = short && Date.parse(row.due_at) <= now();
  const state = late
    ? html`<span class="tag danger">${_("Past due")}</span>`
    : short
      ? html`<span class="tag warn"><time data-due="${row.due_at}"></time></span>`
      : html`<span class="tag good">${icon("check")}${_("Met")}</span>`;
  return html`<tr data-id="${row.subregion} ${row.entity}">
    <td class="wraps"><b>${row.entity}</b><br><small class="muted">${words.places[row.subregion]}</small></td>
    <td>${row.mobilisable}</td><td><b>${row.confirmed}</b> / ${row.owed}</td><td>${state}</td>
    <td class="number">${may("coordinate") && html`<button type="button" data-confirm="${epe.id}" data-entity="${row.entity}" data-subregion="${row.subregion}" data-owed="${row.owed}">${_("Confirm teams")}</button>`}</td>
  </tr>`;
}

function proposalRow(proposal) {
  return html`<tr data-id="${proposal.municipality}">
    <th>${words.places[proposal.municipality]}</th><td>${dangerBadge(proposal.danger)}</td>
    <td>${_("%(teams)s within %(within_km)s km", proposal)}</td>
    <td class="wraps">${proposal.unit ? html`<b>${proposal.unit}</b><br><small class="muted">${proposal.base} · ${figure(proposal.distance_km)} km</small>` : html`<span class="muted">${_("No team to spare nearby")}</span>`}</td>
    <td class="number">${
      may("coordinate") &&
      proposal.unit &&
      proposal.to_base &&
      html`<button type="button" data-move="${proposal.unit}" data-base="${proposal.to_base}" title="${_("Move it to %(base)s", { base: proposal.to_base })}">${_("Pre-position it")}</button>`
    }</td>
  </tr>`;
}

function asks(epe, { owed, positioning }) {
  const total = owed.reduce((sum, row) => sum + row.owed, 0);
  const met = owed.reduce((sum, row) => sum + Math.min(row.confirmed, row.owed), 0);
  const proposals = positioning.proposals.filter(({ municipality }) => inMyArea([words.subregionOf[municipality]]));
  const noProposal = positioning.danger_known
    ? _("Nowhere is danger high and cover thin.")
    : _("No forecast has been loaded for this day. Load one under Sources and channels.");
  return html`<div>
    <p class="line spread"><b>${_("%(confirmed)s of %(owed)s teams confirmed", { confirmed: met, owed: total })}</b><span class="muted">${_("due %(time)s", { time: dateAndTime(epe.due_at) })}</span></p>
    <progress max="${total || 1}" value="${met}" aria-hidden="true"></progress>
  </div>
  <h3>${_("What each entity owes")}</h3>
  <div class="scrolls" tabindex="0">${table(
    [_("Entity"), _("Mobilisable teams"), _("Confirmed / owed"), _("State"), ""],
    owed.map((row) => owedRow(epe, row)),
    _("The roster has no forces in this area."),
  )}</div>
  ${
    positioning.applies &&
    html`<h3>${_("Proposed pre-positioning")} <cite>${cite("pre_positioning")}</cite></h3>
    <div class="scrolls" tabindex="0">${table([_("Municipality"), _("Fire danger"), _("Free teams"), _("Could go there"), ""], proposals.map(proposalRow), noProposal)}</div>`
  }
  ${positioning.armed_patrol && html`<p class="notice">${icon("helicopter")}<span>${_("At this level the CNEPC may order armed air patrols by AVBM.")} <cite>${cite("armed_patrol")}</cite></span></p>`}`;
}

function card(epe) {
  const active = !epe.cancelled_at && !hasEnded(epe);
  return html`<article class="card stack declaration epe-${epe.level}" data-id="${epe.id}">
    <div class="line"><h2>${levelBadge(epe.level)} ${placeNames(epe.territory)}</h2>
      ${epe.cancelled_at ? html`<span class="tag">${_("Cancelled at %(time)s", { time: dateAndTime(epe.cancelled_at) })}</span>` : !hasStarted(epe) && html`<span class="tag accent">${_("Yet to start")}</span>`}
      ${
        active &&
        html`<span class="line end">
        ${
          may("coordinate") &&
          html`<a class="button" href="/risk/notices/?readiness=${epe.id}">${icon("megaphone")}${_("Write the aviso")}</a>
          <a class="button" href="/risk/notices/?readiness=${epe.id}&kind=alert">${_("Write the alert")}</a>`
        }
        ${commands(epe) && html`<button type="button" data-change="${epe.id}">${_("Change it")}</button><button type="button" data-end="${epe.id}">${_("Cancel the EPE")}</button>`}
      </span>`
      }
    </div>
    <p>${period(epe)} · ${responseOf(epe.level)}<br><span class="muted">${words.levels[epe.level].public} · ${epe.declared_by}${epe.reason && `: ${epe.reason}`}</span></p>
    ${
      epe.awaits_ratification &&
      html`<p class="notice warn">${icon("triangle-alert")}<span>${_("Awaits ratification")} (MAD art. 18)</span>
      ${commands(epe) && html`<button type="button" data-ratify="${epe.id}">${_("Record the ratification")}</button>`}</p>`
    }
    ${active && details.has(epe.id) && asks(epe, details.get(epe.id))}
  </article>`;
}

function draw() {
  if (!live.loaded) return;
  const shown = live
    .rows("readiness")
    .filter((epe) => !hasEnded(epe) || epe.awaits_ratification)
    .sort((one, other) => rank(other.level) - rank(one.level) || one.id - other.id);
  render(
    byId("declarations"),
    shown.length
      ? shown.map(card)
      : html`<div class="card empty">${icon("shield-check")}<h2>${words.levels.normal.name}</h2><p>${_("No EPE is in force or to come.")}</p></div>`,
  );
  const plans = live.rows("emergency_plans");
  render(
    byId("plans"),
    plans.length ? plans.map(planNotice) : html`<p class="muted">${_("No plan is active or recommended.")}</p>`,
  );
}

async function loadDetails() {
  return new Map(
    await Promise.all(
      standing().map(async ({ id }) => {
        const [owed, positioning] = await Promise.all([
          list(`risk/readiness/${id}/forces/`),
          get(`risk/readiness/${id}/pre-positioning/`),
        ]);
        return [id, { owed, positioning }];
      }),
    ),
  );
}

watchRisk(
  loadDetails,
  (loaded) => {
    details = loaded;
    draw();
  },
  ofKind("readiness.", "source.", "roster.", "unit."),
);
const editor = new Form(byId("epe"), {
  request(values) {
    const body = { ...values, territory: places.value, urgent: Boolean(values.urgent) };
    return chosen ? { path: `risk/readiness/${chosen}/`, method: "PATCH", body } : { path: "risk/readiness/", body };
  },
});
const places = new Places(editor);
const ending = new Form(byId("epe-end"), {
  request: (values) => ({
    path: `risk/readiness/${chosen}/cancel/`,
    body: { ...values, urgent: Boolean(values.urgent) },
  }),
});
const confirming = new Form(byId("confirm"), { request: () => ({ path: `risk/readiness/${chosen}/forces/` }) });

function declare(values) {
  chosen = null;
  places.open({ values, draft: values ? null : "readiness" });
}

async function declareFrom(id) {
  const found = (await list("risk/assessments/", { limit: 100 })).find((assessment) => assessment.id === Number(id));
  history.replaceState(null, "", location.pathname);
  if (found)
    declare({
      level: found.readiness,
      territory: found.territory,
      starts_at: hasStarted(found) ? "" : found.starts_at,
      ends_at: found.ends_at,
      reason: found.title,
      assessment: found.id,
    });
}

const main = document.querySelector("main");
live.on("change", draw);
map.showArea(page.area);
byId("declare").hidden = !mayDecide("readiness");
byId("declare").addEventListener("click", () => declare());
delegate(main, "click", "[data-change]", ({ dataset }) => {
  const { level, territory, starts_at, ends_at } = live.row("readiness", (chosen = dataset.change));
  places.open({ values: { level, territory, starts_at, ends_at } });
});
delegate(main, "click", "[data-end]", ({ dataset }) =>
  ending.open({ subject: placeNames(live.row("readiness", (chosen = dataset.end)).territory) }),
);
delegate(main, "click", "[data-move]", ({ dataset }) =>
  act("units/prepositioning/", { units: [dataset.move], base: dataset.base }),
);
delegate(main, "click", "[data-ratify]", ({ dataset }) => act(`risk/readiness/${dataset.ratify}/ratify/`));
delegate(main, "click", "[data-confirm]", ({ dataset: { confirm, entity, subregion, owed } }) => {
  chosen = confirm;
  confirming.open({ subject: entity, values: { entity, subregion, confirmed: owed } });
});
const assessment = new URLSearchParams(location.search).get("assessment");
if (assessment && mayDecide("readiness")) declareFrom(assessment).catch(complain);
