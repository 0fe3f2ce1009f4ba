// The air board: each CMA with its aircraft, their missions, today's flying and the daylight that is left.

import { getAll } from "../../lib/api.js";
import { byId, delegate, html, icon, render } from "../../lib/dom.js";
import { Form } from "../../lib/forms.js";
import { live } from "../../lib/live.js";
import { inArea, may, page } from "../../lib/page.js";
import { duration, hoursMinutes, now } from "../../lib/time.js";
import { _, figure, term } from "../../lib/words.js";
import { startShell } from "../../parts/shell.js";
import { startFilters } from "../filters.js";
import { editAvailability, editPost } from "../readiness.js";
import { watchForces } from "../watch.js";
import { needsText, tally, unitTags } from "../words.js";

const LAST_LIGHT_MS = 3600000;
const MISSIONS = Object.fromEntries(
  [...document.querySelectorAll("[data-mission]")].map((one) => [one.value, one.textContent]),
);
let [board, target] = [null, null];
const refresh = watchForces(
  () => getAll("forces/air/"),
  (loaded) => {
    board = loaded;
    draw();
  },
  { pause: 2000 },
);
const filters = startFilters(draw);
const flightForm = (id, path) =>
  new Form(byId(id), { request: (values) => ({ path, body: { ...values, unit: target.unit } }), done: refresh });
const [takeOff, landing] = [flightForm("take-off", "sorties/"), flightForm("landing", "sorties/landings/")];

const flown = (aircraft) =>
  aircraft.flight_minutes * 60000 + (aircraft.airborne_since ? now() - Date.parse(aircraft.airborne_since) : 0);

function daylight({ sunrise, sunset }) {
  if (!sunset) return null;
  const left = Date.parse(sunset) - now();
  if (left < 0 || now() < Date.parse(sunrise)) return html`<span class="tag">${_("No daylight")}</span>`;
  return html`<span class="${left < LAST_LIGHT_MS && "tag warn"}" title="${_("Sunset")}">${icon("sunset")} ${hoursMinutes(sunset)}</span>`;
}

function missing({ planned, aircraft }) {
  const lacks = Object.entries(planned)
    .map(([type, count]) => [type, count - aircraft.filter((one) => one.type === type).length])
    .filter(([, count]) => count > 0);
  return (
    lacks.length > 0 &&
    html`<span class="tag warn">${_("Lacks %(needs)s", { needs: needsText(Object.fromEntries(lacks)) })}</span>`
  );
}

function cells(aircraft) {
  const own = may("coordinate") && inArea(aircraft, page.area);
  const [action, symbol, label] = aircraft.airborne_since
    ? ["land", "plane-landing", _("Landing")]
    : ["takeOff", "plane-takeoff", _("Take-off")];
  const quiet = (name, sign, title) =>
    html`<button type="button" class="quiet" data-do="${name}" title="${title}" aria-label="${title}">${icon(sign)}</button>`;
  return html`<td><b>${aircraft.unit}</b> <span class="muted">${aircraft.type}</span></td>
    <td class="mission">${unitTags({ ...aircraft, status_since: null })} ${aircraft.occurrence && html`<a href="/occurrences/${aircraft.occurrence}/">${live.row("occurrences", aircraft.occurrence)?.place ?? aircraft.occurrence}</a>`}</td>
    <td>${aircraft.airborne_since && html`<span class="tag accent">${icon("plane")}${MISSIONS[aircraft.mission]} <time data-since="${aircraft.airborne_since}"></time></span>`}</td>
    <td class="number">${tally(aircraft.sorties)}</td><td class="number">${tally(aircraft.drops)}</td>
    <td class="number">${aircraft.sorties ? duration(flown(aircraft)) : tally(0)}</td><td class="number">${tally(aircraft.fuel_litres)}</td>
    <td class="number">${(own || (may("report") && aircraft.occurrence)) && html`<button type="button" data-do="${action}">${icon(symbol)}${label}</button>`}
      ${own && [quiet("availability", "wrench", _("Availability")), quiet("post", "map-pin", _("Pre-position"))]}</td>`;
}

function centre(cma) {
  const heading = html`<th scope="rowgroup" rowspan="${Math.max(cma.aircraft.length, 1)}">${cma.name} ${missing(cma)}<small>${page.areas[cma.subregion_code]?.name} · ${daylight(cma)}</small></th>`;
  const rows = cma.aircraft.map(
    (aircraft, index) => html`<tr data-id="${aircraft.unit}">${index === 0 && heading}${cells(aircraft)}</tr>`,
  );
  return html`<tbody data-id="${cma.name}">${rows.length ? rows : html`<tr>${heading}<td colspan="8"></td></tr>`}</tbody>`;
}

function draw() {
  if (!board) return;
  const found = board.filter((cma) =>
    filters.admit(cma, cma.name, ...cma.aircraft.flatMap((one) => [one.unit, one.type])),
  );
  const all = found.flatMap((cma) => cma.aircraft);
  const sum = (of) => all.reduce((total, aircraft) => total + of(aircraft), 0);
  const figures = [
    [figure(sum((one) => one.free)), _("Free to send")],
    [figure(sum((one) => Boolean(one.occurrence) && !one.free)), _("On a mission")],
    [figure(sum((one) => Boolean(one.airborne_since))), _("In the air")],
    [figure(sum((one) => one.availability !== "ready")), _("Unavailable units")],
    [duration(sum(flown)), _("Flown today")],
    [figure(sum((one) => one.drops)), _("Drops")],
  ];
  render(
    byId("tiles"),
    figures.map(([value, label]) => html`<div><b>${value}</b>${label}</div>`),
  );
  const numbers = [_("Flights"), _("Drops"), _("Flown today"), _("Fuel, in litres")];
  render(
    byId("results"),
    found.length
      ? html`<table class="air"><thead><tr><th>${term("CMA")}</th><th>${_("Call sign")}</th><th>${_("State")}</th><th>${_("In the air")}</th>${numbers.map((label) => html`<th class="number">${label}</th>`)}<td></td></tr></thead>${found.map(centre)}</table>`
      : html`<div class="empty">${icon("helicopter")}<p>${_("Nothing matches. Try fewer letters, or loosen the filters.")}</p></div>`,
  );
}

const ACTIONS = {
  takeOff: () => takeOff.open({ subject: target.unit }),
  availability: () => editAvailability(target),
  post: () => editPost(target.unit, { units: [target.unit] }, target.prepositioned_at),
  land() {
    byId("landing-engaged").hidden = !target.occurrence;
    landing.open({ subject: target.unit, values: { released: String(target.status === "returning") } });
  },
};

startShell("occurrences");
live.on("change", draw);
setInterval(refresh, 60000); // flight times, daylight and the date move on with no entry
delegate(byId("results"), "click", "[data-do]", (button) => {
  target = board.flatMap((cma) => cma.aircraft).find((aircraft) => aircraft.unit === button.closest("tr").dataset.id);
  ACTIONS[button.dataset.do]();
});
