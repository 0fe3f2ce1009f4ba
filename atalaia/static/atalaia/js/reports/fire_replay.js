// One occurrence as it was: its state, forces, command, sectors, SITAC and perimeter, beside its log.

import { get } from "../lib/api.js";
import { byId, html, render } from "../lib/dom.js";
import { page } from "../lib/page.js";
import { duration } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { BaseMap } from "../map/base.js";
import { FireLayer } from "../map/fires.js";
import { counts, phaseName, stateBadge } from "../parts/marks.js";
import { startShell } from "../parts/shell.js";
import { hectaresOf, perimetersIn, SitacLayer } from "../pco/symbols.js";
import { useVocabulary, vocabulary } from "../pco/vocabulary.js";
import { Replay, replayedLog } from "./replay.js";

const { number, latitude, longitude } = document.querySelector("main").dataset;

function section(title, content) {
  return content.length > 0 && html`<section><h2 class="eyebrow">${title}</h2>${content}</section>`;
}

function summary({ at, occurrences: [fire], units, records }) {
  if (!fire) return html`<p class="muted">${_("Nothing by this time. Move the slider forward.")}</p>`;
  const of = (...kinds) => records.filter((record) => kinds.includes(record.kind));
  const outline = perimetersIn(records).at(-1);
  const placed = (sector) =>
    of("assignment").filter(({ values }) => values.place === sector.key && !values.checked_out_at).length;
  const byStatus = Object.entries(Object.groupBy(units, (unit) => unit.status));
  return html`
    <p>${stateBadge(fire.state)} ${fire.phase && html`<span class="tag">${phaseName(fire.phase)}</span>`}
      <span class="tag">${duration(Date.parse(at) - Date.parse(fire.alerted_at))}</span> ${outline && html`<span class="tag danger">${hectaresOf(outline)}</span>`}</p>
    ${section(_("Present"), [html`<h3>${counts(fire, { always: true })}</h3>`])}
    ${section(
      _("Command structure"),
      of("cos", "post", "pea").map((record) => html`<p>${record.name}</p>`),
    )}
    ${section(
      _("Sectors of the TO"),
      of("sector").map(
        (sector) =>
          html`<p><b>${vocabulary.forms.sector.keys[sector.key]}</b> ${sector.values.commander} <span class="tag">${_("Units")}: ${placed(sector)}</span></p>`,
      ),
    )}
    ${byStatus.map(([status, listed]) =>
      section(`${page.unitStatuses[status]} · ${listed.length}`, [
        html`<div class="replayed-units">${listed.map(({ unit }) => html`<span class="tag">${unit}</span>`)}</div>`,
      ]),
    )}`;
}

startShell();
const map = new BaseMap(byId("map"));
const [fires, sitac] = [new FireLayer(map), new SitacLayer()];
map.showPoint({ latitude: Number(latitude), longitude: Number(longitude) }, 12);
map.ready.then(() => sitac.group.addTo(map.leaflet));

// Framed on the fire as it ended up, so that the map holds still while it grows.
Promise.all([get(`occurrences/${number}/forms/`), get("replay/", { number })]).then(([forms, { records }]) => {
  useVocabulary(forms);
  const shapes = records.map(({ values }) => values.geometry).filter(Boolean);
  if (shapes.length)
    map.leaflet.fitBounds(L.geoJSON(shapes).getBounds().extend([latitude, longitude]), {
      padding: [50, 50],
      maxZoom: 14,
      animate: false,
    });
  new Replay((frame) => {
    fires.show(frame.occurrences, { alarms: false });
    sitac.show(frame.records);
    render(byId("then"), summary(frame));
    render(byId("changes"), replayedLog(frame.log));
  }, number);
});
