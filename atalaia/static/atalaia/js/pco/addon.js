// The PCO as the console and the map see it: withdrawal orders, who commands, and the live SITAC.

import { get } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { act } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { may, page } from "../lib/page.js";
import { hoursMinutes } from "../lib/time.js";
import { changesFire, watch } from "../lib/watch.js";
import { _, term } from "../lib/words.js";
import { host, slot } from "../parts/addons.js";
import { chime } from "../parts/sound.js";
import { rewordFixedText } from "./rewording.js";
import { hectaresOf, perimetersIn, SitacLayer } from "./symbols.js";
import { describe, useVocabulary, vocabulary } from "./vocabulary.js";

live.need("withdrawals");
const banners = document
  .querySelector(".masthead")
  .appendChild(Object.assign(document.createElement("div"), { role: "alert" }));
const sounded = new Set();

function banner(fire, { key, ordered_at, values, confirmed }) {
  const expected = values.expected ?? [];
  const tally = { count: expected.filter((unit) => confirmed.includes(unit)).length, total: expected.length };
  if (!sounded.has(key) && chime()) sounded.add(key);
  return html`<div class="banner danger withdrawal" data-id="${key}">${icon("siren")}
    <span>${_("EMERGENCY WITHDRAWAL")} · ${fire.place} · ${hoursMinutes(ordered_at)} · ${_("%(count)s of %(total)s confirmed", tally)}</span>
    ${may("report") && !confirmed.includes(page.user) && html`<button type="button" data-call="${key}" data-fire="${fire.number}">${_("I have it")}</button>`}
    <a class="button" href="/pco/${fire.number}/#forces">${term("PCO")}</a></div>`;
}

live.on("change", () =>
  render(
    banners,
    live.rows("withdrawals").flatMap((fire) => fire.orders.map((order) => banner(fire, order))),
  ),
);
delegate(banners, "click", "[data-call]", ({ dataset }) =>
  act(`occurrences/${dataset.fire}/records/answer/`, { values: { call: dataset.call, who: page.user } }),
);

function summary({ occurrence, cos, records, lacking, warnings, conflicts }) {
  const outline = perimetersIn(records).at(-1);
  const plan = records.findLast((one) => one.kind === "pea" && one.values.approved_at && !one.values.superseded_at);
  const sectors = records.filter((one) => one.kind === "sector").map((one) => vocabulary.forms.sector.keys[one.key]);
  const tags = [
    vocabulary.grades && sectors.length ? `${_("Sectors")} ${sectors.join(", ")}` : sectors.join(", "),
    plan && `${vocabulary.forms.pea.label} ${plan.values.number}`,
    outline && hectaresOf(outline),
  ].filter(Boolean);
  const notice = (tone, words) => html`<p class="notice ${tone}">${icon("triangle-alert")}<span>${words}</span></p>`;
  return html`<div class="pco-line"><span><span class="eyebrow" title="${vocabulary.forms.cos.label}">${term("COS")}</span> <b>${cos ?? "—"}</b></span>
      ${tags.map((words) => html`<span class="tag">${words}</span>`)}
      ${records.some((one) => one.values.geometry) && html`<button type="button" data-sitac>${icon("map")}${term("SITAC")}</button>`}
      <a class="button" href="/pco/${occurrence.number}/">${icon("tablet")}${term("PCO")}</a></div>
    ${lacking.length > 0 && html`<details><summary>${_("What the phase still lacks")} (${lacking.length})</summary>${lacking.map((one) => one.text).join("; ")}</details>`}
    ${warnings.filter((one) => !one.condition).map((one) => notice("warn", html`${one.text} <cite>${one.citation}</cite>`))}
    ${conflicts.map(({ record, proposed }) => notice("danger", html`<a href="/pco/${occurrence.number}/">${_("Conflicting change")}: ${vocabulary.forms[record.kind].label}</a> ${describe(record.kind, proposed)}`))}`;
}

const vocabularies = new Map();
const editionOf = ({ occurrence }) => `${occurrence.profile} ${occurrence.profile_version}`;

/** Follows the board of whichever occurrence `chosen()` names. */
function follow(chosen, draw) {
  const sitac = new SitacLayer();
  host.map?.addOverlay("sitac", term("SITAC"), sitac.group, { shown: true });
  let number = null;
  delegate(document, "click", "[data-sitac]", () =>
    host.map.leaflet.addLayer(sitac.group).fitBounds(sitac.group.getBounds(), { padding: [30, 30], maxZoom: 15 }),
  );

  async function load() {
    if (!number) return null;
    const board = await get(`occurrences/${number}/board/`);
    const edition = editionOf(board);
    if (!vocabularies.has(edition))
      vocabularies.set(edition, await get(`occurrences/${board.occurrence.number}/forms/`));
    return board;
  }

  function show(board) {
    if (board) useVocabulary(vocabularies.get(editionOf(board)));
    sitac.show(board?.records ?? []);
    draw(board);
  }

  const concerns = (event) => changesFire(event, number);
  const refresh = watch(load, show, { concerns, refused: () => show(null) });
  return () => {
    if (chosen() === number) return;
    number = chosen();
    show(null);
    refresh();
  };
}

if (host.panel) {
  rewordFixedText(host.panel);
  const place = slot("panel-addons");
  const closing = byId("state-notice")?.insertAdjacentElement("afterend", document.createElement("div"));
  let open = [];
  const update = follow(
    () => host.panel.number,
    (board) => {
      render(place, board && summary(board));
      host.panel.dispatchEvent(new CustomEvent("board", { detail: board }));
      open = board?.still_open.filter((one) => one.kind) ?? [];
    },
  );
  host.panel.addEventListener("show", update);
  update();
  closing?.closest("form").addEventListener("change", ({ currentTarget }) => {
    const listed = currentTarget.elements.state.value === "closed" && open.length > 0;
    render(
      closing,
      listed &&
        html`<div class="notice warn"><span>${_("Still open")}<ul>${open.map((one) => html`<li>${one.text}</li>`)}</ul></span></div>`,
    );
  });
  closing?.closest("form").addEventListener("reset", () => render(closing, null));
}
