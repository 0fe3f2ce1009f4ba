// What this section adds to the console, the occurrence page and the situation map.

import { get } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { may } from "../lib/page.js";
import { can } from "../lib/profiles.js";
import { now } from "../lib/time.js";
import { _, figure } from "../lib/words.js";
import { host, slot } from "../parts/addons.js";
import { failedNotice, outcomeButton, planNotice } from "./duties.js";
import { list, ofKind, watchRisk } from "./following.js";
import { RiskLayers } from "./layers.js";
import {
  ageOf,
  dangerBadge,
  deliveryTag,
  inMyArea,
  levelBadge,
  placeNames,
  readinessInForce,
  recipientOf,
  staleNotice,
  warningBadge,
  weatherAt,
  words,
} from "./words.js";

const SHOWN_FOR_MS = 48 * 3600 * 1000;

live.need("readiness", "emergency_plans", "messages");
const layers =
  host.map &&
  (host.situation
    ? new RiskLayers(host.map, ["readiness", "plans", "spots"], "wall")
    : new RiskLayers(host.map, ["plans", "spots"], "console", { legend: false }));
const [queue, overview, panel] = ["queue-addons", "overview-addons", "panel-addons"].map(slot);
let [sources, here, unfolded] = [[], null, false];

/** Those of fires that have ended stay on the Risk pages, and leave the console. */
const isCurrent = (row) => !row.occurrence || live.row("occurrences", row.occurrence);

function drawQueue() {
  const plans = live
    .rows("emergency_plans")
    .filter((plan) => plan.state === "recommended" && inMyArea(plan.subregions) && isCurrent(plan));
  const duties = [
    ...live.rows("messages").filter(isCurrent).map(failedNotice),
    ...plans.map(planNotice),
    staleNotice(sources),
  ].filter(Boolean);
  render(queue, duties.length > 0 && html`<div class="risk-list risk-duties">${duties}</div>`);
}

function drawOverview() {
  const lines = readinessInForce().map(
    (epe) =>
      html`<p class="risk-line">${levelBadge(epe.level)}<a class="clip grow" href="/risk/readiness/">${placeNames(epe.territory)}</a></p>`,
  );
  const plans = new Set(
    live
      .rows("emergency_plans")
      .filter((plan) => plan.state === "activated")
      .map((plan) => `${plan.plan} ${plan.place_name}`),
  );
  if (plans.size)
    lines.push(
      html`<p class="risk-line">${[...plans].map((name) => html`<span class="level plan">${name}</span>`)}</p>`,
    );
  const shown = [...lines, staleNotice(sources)].filter(Boolean);
  render(overview, !host.situation?.past && shown.length > 0 && html`<div class="risk-list">${shown}</div>`);
}

function drawPanel() {
  const { fire } = host.panel;
  if (!fire || here?.number !== fire.number || !can(fire, "risk")) return render(panel, null);
  const { danger, station, warnings, municipalities } = here.conditions;
  const epe = readinessInForce().find((one) => one.municipalities.includes(municipalities[0]?.code));
  const plans = live.rows("emergency_plans").filter((plan) => plan.occurrence === fire.number);
  const tally = [...Map.groupBy(here.messages, (message) => message.status).values()].map(
    (same) => html`${deliveryTag(same[0])} ${same.length} `,
  );
  return render(
    panel,
    html`<div class="risk-list" id="fire-risk">
    <h2 class="eyebrow">${_("Danger and weather")}</h2>
    <p class="risk-line">
      ${danger ? dangerBadge(danger) : html`<span class="muted">${_("Today's danger is not known.")}</span>`}${epe && levelBadge(epe.level)}${warnings.map(warningBadge)}
      ${
        station
          ? html`${weatherAt(station)}<span class="muted">${station.name} · ${figure(station.distance_km)} km · ${ageOf(station)}</span>`
          : html`<span class="muted">${_("No recent observation nearby.")}</span>`
      }
    </p>
    <p class="risk-line"><span>${icon("map-pin")} ${municipalities.map(({ name }) => name).join(", ")}</span>
      ${may("report") && !fire.ended_at && html`<button type="button" class="quiet" data-spread>${icon("plus")}${_("Another municipality")}</button>`}
      ${may("coordinate") && html`<button type="button" class="quiet" data-plan="" data-about="${fire.number}" data-place="${municipalities[0]?.name}">${icon("flag")}${_("Emergency plan")}</button>`}
      ${may("coordinate") && !fire.ended_at && html`<a class="button quiet" href="/risk/notices/?occurrence=${fire.number}">${icon("megaphone")}${_("Press POSIT")}</a>`}
    </p>
    ${plans.map(planNotice)}
    ${
      here.messages.length > 0 &&
      html`<div class="risk-line"><h2 class="eyebrow">SINOP</h2>
      <button type="button" class="quiet" data-unfold aria-expanded="${String(unfolded)}">${tally}${icon("chevron-right")}</button>
    </div>`
    }
    ${here.messages
      .filter((message) => unfolded || ["failed", "queued"].includes(message.status))
      .map(
        (message) => html`<p class="risk-line" data-id="${message.id}">
      ${deliveryTag(message)}<span>${recipientOf(message)} <span class="muted">${words.causes[message.cause] ?? words.channels[message.channel]}</span></span>
      <span class="end">${outcomeButton(message)}</span>
    </p>`,
      )}
  </div>`,
  );
}

function draw() {
  if (!live.loaded) return;
  if (queue) drawQueue();
  if (overview) drawOverview();
  if (panel && host.panel) drawPanel();
}

async function loadFire() {
  const { number } = host.panel;
  if (!number) return null;
  const [conditions, messages] = await Promise.all([
    get(`occurrences/${number}/weather/`),
    list("messages/", { occurrence: number }),
  ]);
  return {
    number,
    conditions,
    messages: messages.filter((message) => message.channel || message.status !== "withdrawn").toReversed(),
  };
}

async function loadSources() {
  const all = await list("sources/");
  const loaded = all.filter((source) => source.loaded_at).map((source) => source.name);
  const [outlook, alerts] = await Promise.all([
    layers && loaded.length ? get("risk/outlook/") : null,
    layers && loaded.includes("cap") ? list("received-alerts/", { limit: 100 }) : [],
  ]);
  return { all, outlook, alerts: alerts.filter((alert) => alert.in_force) };
}

watchRisk(
  loadSources,
  ({ all, ...data }) => {
    // A file that was loaded once, long ago, shows nothing here any more, so it need not nag.
    sources = all.filter((source) => source.enabled || now() - Date.parse(source.data_at) < SHOWN_FOR_MS);
    layers?.show(data);
    draw();
  },
  ofKind("source."),
  { seconds: 120 },
);
live.on("change", draw);
host.situation?.addEventListener("draw", () => {
  layers.show({ hidden: Boolean(host.situation.past) });
  draw();
});

if (panel && host.panel) {
  const aboutIt = ofKind("message.", "occurrence.spread", "occurrence.edited", "occurrence.relocated");
  const refresh = watchRisk(
    loadFire,
    (loaded) => {
      here = loaded;
      draw();
    },
    (event) => ofKind("source.")(event) || (event.occurrence === host.panel.number && aboutIt(event)),
  );
  host.panel.addEventListener("show", () => refresh());
  host.panel.addEventListener("draw", draw);
  delegate(panel, "click", "[data-unfold]", () => {
    unfolded = !unfolded;
    draw();
  });
}

if (panel && byId("fire-spread")) {
  let number = null;
  const form = new Form(byId("fire-spread"), {
    request: (values) => ({
      path: `occurrences/${number}/municipalities/`,
      body: { ...values, municipalities: [values.municipalities] },
    }),
  });
  delegate(panel, "click", "[data-spread]", () => {
    number = host.panel.number;
    form.open({ subject: host.panel.fire.place });
  });
}
