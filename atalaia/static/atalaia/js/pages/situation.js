// The situation map, live or, with ?at=, replayed from a past moment.

import { get, latestOnly } from "../lib/api.js";
import { byId, delegate, render } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { onKey } from "../lib/keys.js";
import { live } from "../lib/live.js";
import { inArea, inThisWorld, page } from "../lib/page.js";
import { everySecond, now } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { BaseMap } from "../map/base.js";
import { FireLayer } from "../map/fires.js";
import { changes, fireCard, pressingFires } from "../parts/attention.js";
import { areas, totals } from "../parts/overview.js";
import { followReserve } from "../parts/reserve.js";
import { host } from "../parts/addons.js";
import { startShell } from "../parts/shell.js";
import { Replay, replayedLog } from "../reports/replay.js";

const CHANGES_KEPT = 60;
const HOUR_MS = 3600000;
// A commander wants the course of each fire, not every vehicle's movements.
const ROUTINE = /^(dispatch\.|deadline\.acknowledged|message\.|roster\.|note$)/;

startShell("occurrences");
const map = new BaseMap(byId("map"));
const layer = new FireLayer(map, (fire) => select(fire.number));
const query = new URLSearchParams(location.search);
const view = Object.assign(new EventTarget(), {
  area: "",
  selected: null,
  posit: null,
  hiddenStates: new Set(),
  events: [],
  past: null,
});
Object.assign(host, { map, situation: view });

const reserveFor = followReserve(view, drawLists);
const allFires = () => view.past?.occurrences ?? (query.get("at") ? [] : live.rows("occurrences"));

function drawLists() {
  if (!live.loaded) return;
  const [everywhere, at] = [allFires(), view.past?.at];
  const fires = everywhere.filter((fire) => inArea(fire, view.area));
  render(byId("totals"), totals(fires, view.area, view.hiddenStates, reserveFor(fires)));
  render(byId("areas"), areas(fires, view.area));
  render(byId("pressing"), pressingFires(fires, view.selected, at));
  for (const event of view.events) event.place ??= live.row("occurrences", event.occurrence)?.place;
  const numbers = new Set(fires.map((fire) => fire.number));
  const events = (view.past?.log ?? (replay ? [] : view.events)).filter(
    (event) => !view.area || numbers.has(event.occurrence),
  );
  render(byId("changes"), replay ? replayedLog(events) : changes(events));
  const selected = everywhere.find((fire) => fire.number === view.selected);
  byId("fire-card").hidden = !selected;
  render(byId("fire-card"), selected && fireCard(selected, view.posit, at, view.past?.recorded));
}

function draw() {
  drawLists();
  layer.show(
    allFires().filter((fire) => !view.hiddenStates.has(fire.state)),
    { selected: view.selected, alarms: !view.past },
  );
  view.dispatchEvent(new Event("draw"));
}

const loadPosit = latestOnly(
  (number) =>
    number ? get(`occurrences/${number}/timeline/`, { order: "-time", kind: "posit", limit: 1 }) : { results: [] },
  ({ results }) => {
    view.posit = results[0];
    drawLists();
  },
);

function select(number) {
  Object.assign(view, { selected: number, posit: null });
  loadPosit(!view.past && live.row("occurrences", number)?.summary_only === false ? number : null);
  draw();
}

/** False if that fire is not on the map. */
function goTo(number) {
  const fire = allFires().find((one) => one.number === number);
  if (!fire) return false;
  select(number);
  map.showPoint(fire, Math.max(map.leaflet.getZoom(), 9.5));
  return true;
}

/** A place that was searched for. */
function pinPlace(point, name) {
  const [latitude, longitude] = point.split(",").map(Number);
  if (!Number.isFinite(latitude + longitude)) return;
  map.showPoint({ latitude, longitude }, 11);
  const words = Object.assign(document.createElement("b"), { textContent: name ?? point });
  L.popup({ closeButton: false, closeOnClick: false })
    .setLatLng([latitude, longitude])
    .setContent(words)
    .openOn(map.leaflet);
}

function showArea(area) {
  view.area = Object.hasOwn(page.areas, area) ? area : "";
  const address = new URLSearchParams(location.search);
  address.set("area", view.area);
  history.replaceState(null, "", `?${address}`);
  map.showArea(view.area);
  select(null);
}

function remember(events) {
  const worthTelling = events.filter((event) => event.occurrence && !event.historic && !ROUTINE.test(event.kind));
  const known = new Map([...worthTelling, ...view.events].map((event) => [event.cursor, event]));
  view.events = [...known.values()].sort((one, other) => other.cursor - one.cursor).slice(0, CHANGES_KEPT);
  if (!view.past && events.some((event) => event.kind === "posit" && event.occurrence === view.selected))
    loadPosit(view.selected);
  drawLists();
}

function showFrame(frame) {
  view.past = frame;
  draw();
}

const replay = query.get("at") ? new Replay(showFrame) : null;
const moment = new Form(byId("moment"), {
  async request({ at }) {
    const frame = await get("replay/", { at: at ?? new Date(now() - HOUR_MS).toISOString() });
    moment.clearErrors();
    if (replay) replay.goTo(Date.parse(frame.at), { centre: true });
    else location.assign(inThisWorld(`/map/?${new URLSearchParams({ area: view.area, at: frame.at })}`));
  },
});

live.on("change", draw);
live.on("events", remember);
live.on(
  "reload",
  latestOnly(
    () => get("events/", { limit: 300 }),
    ({ results }) => remember(results),
  ),
);
everySecond(drawLists);
const main = document.querySelector("main");
delegate(main, "click", "[data-area]", ({ dataset }) => showArea(dataset.area));
delegate(main, "click", "[data-deselect]", () => select(null));
delegate(main, "click", ".by-state [data-state]", ({ dataset }) => {
  if (!view.hiddenStates.delete(dataset.state)) view.hiddenStates.add(dataset.state);
  draw();
});
delegate(main, "click", ".pressing", ({ dataset }) => goTo(dataset.id));
delegate(document, "click", "a[data-number]", ({ dataset }, event) => {
  if (goTo(dataset.number)) event.preventDefault();
});
onKey("Escape", () => showArea(view.area), _("Back to the whole area"));
showArea(query.get("area") ?? page.area);
if (query.has("fire")) live.addEventListener("reload", () => goTo(query.get("fire")), { once: true });
if (query.has("point")) pinPlace(query.get("point"), query.get("name"));
