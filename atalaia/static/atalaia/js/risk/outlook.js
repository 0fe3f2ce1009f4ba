// Danger, warnings, stations and hot spots on a map, beside the fires most likely to escape.

import { get, send } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { page } from "../lib/page.js";
import { dateAndTime, now } from "../lib/time.js";
import { _, figure } from "../lib/words.js";
import { BaseMap } from "../map/base.js";
import { FireLayer } from "../map/fires.js";
import { startShell } from "../parts/shell.js";
import { list, ofKind, watchRisk } from "./following.js";
import { RiskLayers } from "./layers.js";
import { covers, DANGER, dangerBadge, inMyArea, period, staleNotice, warningBadge, words } from "./words.js";

const SPOTS_LISTED = 12;

startShell("occurrences", "readiness", "emergency_plans");
const map = new BaseMap(byId("map"));
const fires = new FireLayer(
  map,
  (fire) => fire.summary_only || byId("escape").querySelector(`[data-id="${fire.number}"] a`)?.focus(),
);
const layers = new RiskLayers(map, ["danger", "spots", "stations", "alerts"], "outlook");
let [outlook, day] = [null, 0];

const nothing = (text) => html`<p class="muted">${text}</p>`;
const isMine = (code) => code in words.subregionOf && inMyArea([words.subregionOf[code]]);

function dangerCounts() {
  const classes = Object.entries(outlook.danger[day].classes)
    .filter(([code]) => isMine(code))
    .map(([, value]) => value);
  if (!classes.length)
    return html`<p><a href="/risk/sources/">${_("No forecast has been loaded for this day. Load one under Sources and channels.")}</a></p>`;
  return html`<div class="risk-list">${Object.keys(DANGER)
    .toReversed()
    .map((value) => {
      const count = classes.filter((one) => one === Number(value)).length;
      return html`<div class="class-count danger-${value}"><span>${dangerBadge(value)}</span><progress max="${classes.length}" value="${count}" aria-hidden="true"></progress><b>${count}</b></div>`;
    })}<small class="muted">${_("Municipalities in each class (RCM)")}</small></div>`;
}

function warningList() {
  const groups = Map.groupBy(
    outlook.warnings.filter((warning) => words.offered.some((code) => covers(warning, code))),
    (warning) => [warning.level, warning.hazard, period(warning)].join(),
  );
  return [...groups.values()].map(
    (same) => html`<div>${warningBadge(same[0])}
    <p>${same.map((warning) => warning.area_name).join(", ")}</p><small class="muted">${period(same[0])}</small>
  </div>`,
  );
}

function spotList() {
  const unexplained = outlook.hot_spots.filter(
    (spot) => !spot.occurrence && spot.municipality && isMine(spot.municipality),
  );
  return [...Map.groupBy(unexplained, (spot) => spot.municipality)].slice(0, SPOTS_LISTED).map(
    ([code, [latest, ...more]]) => html`<p class="risk-line">
    <button type="button" data-latitude="${latest.latitude}" data-longitude="${latest.longitude}">${icon("map-pin")}${words.places[code]}${more.length > 0 && ` (${more.length + 1})`}</button>
    <span class="muted end">${figure(latest.power)} MW · <time data-since="${latest.at}"></time></span>
  </p>`,
  );
}

function drawOutlook() {
  render(
    byId("days"),
    [_("Today"), _("Tomorrow")].map(
      (name, index) =>
        html`<button type="button" data-day="${index}" aria-pressed="${String(index === day)}">${name}</button>`,
    ),
  );
  render(byId("danger"), dangerCounts());
  const [warnings, spots] = [warningList(), spotList()];
  render(byId("warnings"), warnings.length ? warnings : nothing(_("None is known.")));
  render(byId("spots"), spots.length ? spots : nothing(_("None is known.")));
  layers.show({ outlook, day });
}

function drawEscape(ranked) {
  render(
    byId("escape"),
    ranked.length
      ? ranked.map(
          (fire) => html`<div class="escape" data-id="${fire.number}">
    <b>${fire.points}</b><a class="clip" href="/occurrences/${fire.number}/">${fire.place}</a><time data-since="${fire.alerted_at}"></time>
    <div class="line">${fire.reasons.map(({ points, text }) => html`<span class="tag ${points >= 3 ? "danger" : points === 2 && "warn"}">${text} (+${points})</span>`)}
      ${!fire.weather_known && html`<small class="muted">${_("No recent observation nearby.")}</small>`}
      ${!fire.danger_known && html`<small class="muted">${_("Today's danger is not known.")}</small>`}
    </div>
  </div>`,
        )
      : html`<div class="empty">${icon("shield-check")}<p>${_("No fire is in initial attack.")}</p></div>`,
  );
}

const calculator = new Form(byId("fwi"), {
  async request({ ffmc, dmc, dc, ...noon }) {
    const { days } = await send("risk/fwi/", { ffmc, dmc, dc, days: [noon] }).catch((failure) => {
      failure.message = _("A value is missing or out of range.");
      throw failure;
    });
    calculator.clearErrors();
    render(
      byId("indices"),
      Object.entries(days[0]).map(
        ([name, value]) => html`<div><dt>${name.toUpperCase()}</dt><dd>${figure(value)}</dd></div>`,
      ),
    );
  },
});

watchRisk(
  () => Promise.all([get("risk/outlook/"), list("sources/"), list("received-alerts/", { limit: 100 })]),
  ([loaded, sources, alerts]) => {
    outlook = loaded;
    render(byId("stale"), staleNotice(sources));
    layers.show({ alerts: alerts.filter((alert) => alert.in_force) });
    drawOutlook();
  },
  ofKind("source.", "occurrence.registered"),
);
watchRisk(() => list("risk/escape/"), drawEscape, ofKind("source.", "occurrence.", "deadline.raised"), { seconds: 20 });
live.on("change", () =>
  fires.show(live.rows("occurrences").filter((fire) => page.uncontrolledStates.includes(fire.state))),
);
map.showArea(page.area);
delegate(byId("days"), "click", "[data-day]", ({ dataset }) => {
  day = Number(dataset.day);
  drawOutlook();
});
delegate(byId("spots"), "click", "[data-latitude]", ({ dataset }) => map.showPoint(dataset, 11));
byId("open-fwi").addEventListener("click", () => {
  render(byId("indices"), null);
  calculator.open({ values: { month: Number(dateAndTime(now()).slice(3, 5)) } });
});
