// The SALOC console: a queue ordered by what is due next, the selected occurrence, alarms and a map.

import { byId, delegate, html, render } from "../lib/dom.js";
import { asRadio, pointOf } from "../lib/geo.js";
import { onKey } from "../lib/keys.js";
import { live } from "../lib/live.js";
import { isUncontrolled, may, page } from "../lib/page.js";
import { everySecond } from "../lib/time.js";
import { _, matches } from "../lib/words.js";
import { BaseMap } from "../map/base.js";
import { FireLayer } from "../map/fires.js";
import { Panel } from "../panel/panel.js";
import { acknowledge, waitingAlarms } from "../parts/alarms.js";
import { clockTag, counts, isStale, nextClock, phaseName, stateDot } from "../parts/marks.js";
import { host } from "../parts/addons.js";
import { startShell } from "../parts/shell.js";

startShell("occurrences");
const panel = new Panel();
const map = new BaseMap(byId("map"));
Object.assign(host, { map, panel });
const fires = new FireLayer(map, (fire) => !fire.summary_only && panel.show(fire.number));
let [queue, centredOn] = [[], null];

/** Waiting alarms first, the most urgent on top; then by the next limit; then the rest, by state and age. */
function rank(fire, ringing) {
  const clock = nextClock(fire);
  if (clock?.status === "raised") return [0, ringing.indexOf(fire.number), 0];
  if (clock) return [1, 0, Date.parse(clock.due_at)];
  return [2, isUncontrolled(fire) ? 0 : page.openStates.indexOf(fire.state), -Date.parse(fire.alerted_at)];
}

function item(fire) {
  const clock = nextClock(fire);
  const flag =
    (live.row("occurrences", fire.likely_duplicate_of) && _("duplicate?")) ||
    (isStale(fire) && _("no news")) ||
    (fire.outgrown_since && `→ ${fire.suggested_phase}`);
  return html`<div class="queue-item" role="option" id="queued-${fire.number}" data-id="${fire.number}" aria-selected="${String(fire.number === panel.number)}">
    ${stateDot(fire.state)}<b class="clip">${fire.place}</b>
    <span>${clock && clockTag(clock)}</span>
    <small class="clip">${page.states[fire.state]}${fire.phase && ` · ${phaseName(fire.phase)}`} ${flag && html`<b>${flag}</b>`}</small>
    <small>${counts(fire)}</small>
  </div>`;
}

function drawQueue() {
  if (!live.loaded) return;
  const own = live.rows("occurrences").filter((fire) => !fire.summary_only);
  const typed = byId("filter").value.trim();
  const ringing = waitingAlarms().map((alarm) => alarm.number);
  const ranked = own
    .filter((fire) => matches(typed, fire.place, fire.number, fire.subregion ?? ""))
    .map((fire) => [rank(fire, ringing), fire]);
  queue = ranked.sort(([a], [b]) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]).map(([, fire]) => fire);
  render(byId("queue"), queue.map(item));
  const listed = queue.some((fire) => fire.number === panel.number);
  byId("queue").setAttribute("aria-activedescendant", listed ? `queued-${panel.number}` : "");
  const totals = { open: own.length, uncontrolled: own.filter(isUncontrolled).length };
  byId("queue-count").textContent =
    typed && !queue.length
      ? _("Nothing matches. Press S to search everything.")
      : _("Open: %(open)s · Uncontrolled: %(uncontrolled)s", totals);
}

function draw() {
  drawQueue();
  if (!panel.number && queue.length) panel.show(queue[0].number);
  byId("nothing-selected").hidden = !live.loaded || Boolean(panel.number);
  fires.show(live.rows("occurrences"), { selected: panel.number });
}

function step(by) {
  const next = queue[queue.findIndex((fire) => fire.number === panel.number) + by];
  if (next) panel.show(next.number);
}

/** An alarm is acknowledged only once its occurrence is on screen, so the key cannot clear one unseen. */
function nextAlarm() {
  const alarms = waitingAlarms();
  const own = alarms.find((alarm) => alarm.number === panel.number);
  if (own && may("report")) acknowledge(own);
  else if (alarms.length) panel.show(alarms[0].number);
}

function offerToRegister({ latlng }) {
  const [content, position] = [document.createElement("div"), asRadio(pointOf(latlng))];
  render(content, html`<p>${position}</p><button type="button" class="primary">${_("Register here")}</button>`);
  content.querySelector("button").onclick = () => {
    map.leaflet.closePopup();
    panel.actions.register({ position });
  };
  L.popup({ closeButton: false, minWidth: 190 }).setLatLng(latlng).setContent(content).openOn(map.leaflet);
}

live.on("change", draw);
everySecond(drawQueue);
panel.addEventListener("show", () => {
  draw();
  history.replaceState(null, "", `#${panel.number}`);
  byId(`queued-${panel.number}`)?.scrollIntoView({ block: "nearest" });
});
panel.addEventListener("draw", () => {
  if (centredOn !== panel.number) map.showPoint(panel.fire, Math.max(map.leaflet.getZoom(), 9.5));
  centredOn = panel.number;
});
delegate(byId("queue"), "click", "[role=option]", ({ dataset }) => panel.show(dataset.id));
delegate(document, "click", "a[data-number]", ({ dataset }, event) => {
  event.preventDefault();
  byId("alarm-tray").hidePopover();
  panel.show(dataset.number);
});
byId("filter").addEventListener("input", drawQueue);
byId("filter").addEventListener("keydown", (event) => {
  if (!["Enter", "ArrowDown"].includes(event.key) || !queue.length) return;
  event.preventDefault();
  panel.show(queue[0].number);
  byId("queue").focus();
});
onKey("ArrowUp", () => step(-1), _("Move through the queue"));
onKey("ArrowDown", () => step(1), _("Move through the queue"));
onKey("a", nextAlarm, _("Acknowledge this occurrence's alarm, or go to the next alarm"));
if (may("report")) {
  byId("new").addEventListener("click", () => panel.actions.register());
  map.leaflet.on("click", offerToRegister);
}
map.showArea(page.area);
if (location.hash) panel.show(decodeURIComponent(location.hash.slice(1)));
