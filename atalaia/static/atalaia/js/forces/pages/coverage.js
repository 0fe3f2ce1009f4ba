// Vehicles, fires and the ATI coverage on one map, beside the list of gaps.

import { byId, html, render } from "../../lib/dom.js";
import { live } from "../../lib/live.js";
import { _, term } from "../../lib/words.js";
import { BaseMap } from "../../map/base.js";
import { FireLayer } from "../../map/fires.js";
import { isUncontrolled } from "../../lib/page.js";
import { startShell } from "../../parts/shell.js";
import { coverageLayer } from "../coverage.js";
import { startFilters } from "../filters.js";
import { VehicleLayer } from "../vehicles.js";
import { estimate } from "../words.js";

let covers = null;
const map = new BaseMap(byId("map"));
const fires = new FireLayer(map, (fire) => location.assign(`/occurrences/${fire.number}/${location.search}`));
const filters = startFilters(() => {
  map.showArea(filters.area());
  drawGaps();
});

function drawGaps() {
  if (!covers) return;
  const own = covers.filter((cover) => filters.admit(cover));
  const line = (
    cover,
  ) => html`<p class="force-line" data-id="${cover.code}"><b>${cover.municipality}</b><span class="ends"></span>
    ${!cover.ground && html`<span class="tag warn">${term("VCI")} ${cover.ground_minutes === null ? "—" : estimate(cover.ground_minutes)}</span>`}
    ${!cover.air && html`<span class="tag warn">${_("No helicopter")}</span>`}</p>`;
  const list = (heading, these) =>
    these.length > 0 && html`<h2 class="eyebrow">${heading} · ${these.length}</h2>${these.map(line)}`;
  const covered = { count: own.filter(({ ground, air }) => ground && air).length, total: own.length };
  render(
    byId("gaps"),
    html`<p class="notice"><b>${_("Municipalities with both covers: %(count)s of %(total)s", covered)}</b></p>
    ${list(
      _("With no cover"),
      own.filter(({ ground, air }) => !ground && !air),
    )}
    ${list(
      _("Uncovered by a dispatch"),
      own.filter(({ ground, air, opened }) => opened && (ground || air)),
    )}`,
  );
}

startShell("occurrences");
map.showArea(filters.area());
map.addOverlay("forces-page.vehicles", _("Vehicles"), new VehicleLayer(), { shown: true });
map.addOverlay(
  "forces-page.coverage",
  _("ATI coverage"),
  coverageLayer(map.leaflet, ({ municipalities }) => {
    covers = municipalities;
    drawGaps();
  }),
  { shown: true },
);
live.on("change", () => fires.show(live.rows("occurrences").filter(isUncontrolled), { alarms: false }));
