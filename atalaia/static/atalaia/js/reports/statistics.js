// Statistics. The filters live in the address, and every figure leads to the fires behind it.

import { get, latestOnly } from "../lib/api.js";
import { byId, complain, delegate, html, icon, render } from "../lib/dom.js";
import { onFilter } from "../lib/forms.js";
import { dateAndTime } from "../lib/time.js";
import { _, figure } from "../lib/words.js";
import { stateBadge } from "../parts/marks.js";
import { startShell } from "../parts/shell.js";
import { columns, rows, steps } from "./plots.js";

const [PAGE, YEARS_SHOWN, ROWS_SHOWN] = [50, 5, 30];
const form = byId("filters");
const query = new URLSearchParams(location.search);
const view = {
  measure: query.get("measure") ?? "occurrences",
  force: "personnel",
  figures: null,
  forces: null,
  behind: null,
  allRows: false,
  grouped: query.has("by"),
};
const months = new Intl.DateTimeFormat(document.documentElement.lang, { month: "short", timeZone: "UTC" });
const roomIn = (id) => byId(id).clientWidth - 34;
const chosenMeasure = () => view.figures.measures.find(({ name }) => name === view.measure) ?? view.figures.measures[0];
const worded = (value, unit) => (value === null ? "?" : `${figure(value)} ${unit}`.trim());

function filters() {
  const { from, to, area, nature } = Object.fromEntries(new FormData(form));
  const given = { alerted_from: from, alerted_to: to, area, nature };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value));
}

const grouping = () => (form.elements.by.value === "years" ? "month" : form.elements.by.value);

function plot(measure) {
  const { by, groups } = view.figures;
  const bar = (group, series = 0) => {
    const { value, lacking } = group.figures[measure.name];
    const name = `${group.label}: ${worded(value, measure.unit)}${lacking ? ` · ${_("%(count)s lacking the data", { count: lacking })}` : ""}`;
    return { key: group.key, label: group.label, name, value, series, chosen: view.behind?.key === group.key };
  };
  if (by === "month" && form.elements.by.value === "years") {
    const years = [
      ...new Set(groups.filter((group) => group.figures.occurrences.value).map((group) => group.key.slice(0, 4))),
    ].slice(-YEARS_SHOWN);
    const series = (index) => years.length - 1 - index;
    const byMonth = Array.from({ length: 12 }, (_month, month) => ({
      label: months.format(Date.UTC(2000, month)),
      bars: years.map((year, index) => {
        const group = groups.find(({ key }) => key === `${year}-${String(month + 1).padStart(2, "0")}`);
        return group?.figures.occurrences.value ? bar(group, series(index)) : {};
      }),
    }));
    return html`<p class="legend">${years.map((year, index) => html`<span class="series-${series(index)}">${year}</span>`)}</p>${years.length > 0 && columns(byMonth, roomIn("plot"))}`;
  }
  if (["day", "month", "year"].includes(by)) {
    return columns(
      groups.map((group) => ({ label: group.label, bars: [group.figures.occurrences.value ? bar(group) : {}] })),
      roomIn("plot"),
    );
  }
  const ranked = groups.map((group) => bar(group)).sort((one, other) => (other.value ?? -1) - (one.value ?? -1));
  const cut = !view.allRows && ranked.length > ROWS_SHOWN;
  return html`${rows(cut ? ranked.slice(0, ROWS_SHOWN) : ranked, roomIn("plot"))}${cut && html`<button type="button" data-all-rows>${_("Show more lines")}</button>`}`;
}

function clocks() {
  const outcomes = {
    met: _("Limit met"),
    missed: _("Limit missed"),
    running: _("Still running"),
    lacking: _("Lacking the data"),
  };
  const row = (clock) => {
    const share = clock.met + clock.missed ? (100 * clock.met) / (clock.met + clock.missed) : null;
    return html`<tr><th title="${clock.citation}">${clock.label}</th><td class="number">${worded(share, "%")}</td>${Object.entries(
      outcomes,
    ).map(
      ([outcome, words]) =>
        html`<td class="number">${clock[outcome] ? html`<button type="button" class="quiet" data-rule="${clock.rule}" data-outcome="${outcome}" data-title="${clock.label} · ${words}">${figure(clock[outcome])}</button>` : html`<span class="muted">0&nbsp;</span>`}</td>`,
    )}</tr>`;
  };
  return html`<h2>${_("Doctrinal clocks")}</h2>
    ${
      view.figures.clocks.length > 0 &&
      html`<div class="scrolls"><table><thead><tr><td></td><th class="number">${_("Limit met")} %</th>${Object.values(outcomes).map((words) => html`<th class="number">${words}</th>`)}</tr></thead>
      <tbody>${view.figures.clocks.map(row)}</tbody></table></div>`
    }
    <p class="definition">${_("Each run of a clock counts once, by when things happened. Fires known only from a feed have no dispatch or POSIT clocks.")}</p>`;
}

function forces() {
  const { points, definition, lacking } = view.forces;
  const names = { personnel: _("Personnel"), vehicles: _("Vehicles"), aircraft: _("Aircraft") };
  const peak = points.reduce((most, point) => (point[view.force] > most[view.force] ? point : most), points[0]);
  return html`<header><h2>${_("Forces present over time")}</h2><div class="segments">${Object.entries(names).map(
    ([name, label]) =>
      html`<button type="button" data-force="${name}" aria-pressed="${String(name === view.force)}">${label}</button>`,
  )}</div></header>
    ${
      peak &&
      html`<div>${steps(points, view.force, roomIn("forces"))}</div>
      <p>${_("Peak")}: <b>${figure(peak[view.force])}</b> · <a href="/map/?at=${encodeURIComponent(new Date(Date.parse(peak.at) + 1).toISOString())}">${dateAndTime(peak.at)}</a></p>`
    }
    <p class="definition">${definition} ${_("%(count)s lacking the data", { count: figure(lacking) })}.</p>`;
}

function draw() {
  if (view.forces) render(byId("forces"), forces());
  if (!view.figures) return;
  const measure = chosenMeasure();
  render(
    byId("measures"),
    view.figures.measures
      .filter(({ shown }) => shown)
      .map(
        ({ name, label, unit, value, lacking }) =>
          html`<button type="button" data-measure="${name}" aria-pressed="${String(name === measure.name)}">${label}<b>${figure(value)}${value !== null && html`<small>${unit}</small>`}</b>
      <small>${lacking > 0 && _("%(count)s lacking the data", { count: figure(lacking) })}</small></button>`,
      ),
  );
  render(
    byId("plot"),
    view.figures.groups.length
      ? html`<h2>${measure.label}${measure.unit && ` (${measure.unit})`}</h2><div class="scrolls">${plot(measure)}</div>
      <p class="definition">${measure.definition}
        <button type="button" class="quiet" data-lacking="false">${_("%(count)s counted", { count: figure(measure.counted) })}</button>
        ${measure.lacking > 0 && html`<button type="button" class="quiet" data-lacking="true">${_("%(count)s lacking the data", { count: figure(measure.lacking) })}</button>`}</p>`
      : html`<div class="empty">${icon("flame")}<h2>${_("No occurrence in this selection. Widen the period or the area.")}</h2></div>`,
  );
  render(byId("clocks"), clocks());
}

const loadBehind = latestOnly(
  () => {
    const { title, ...asked } = view.behind;
    return get("statistics/fires/", { ...filters(), by: grouping(), ...asked });
  },
  ({ count, next, results }) => {
    if (!view.behind) return;
    const { label, unit, name } = chosenMeasure();
    const valued = !view.behind.rule && name !== "occurrences";
    const value = (fire) =>
      name === "ati_success" && fire.value !== null
        ? fire.value
          ? _("Limit met")
          : _("Limit missed")
        : worded(fire.value, unit);
    const opening = byId("behind").hidden || view.behind.limit === PAGE;
    byId("behind").hidden = false;
    render(
      byId("behind"),
      html`<header><h2>${view.behind.title} <span class="tag">${figure(count)}</span></h2><button type="button" class="quiet" data-shut aria-label="${_("Close")}">${icon("circle-x")}</button></header>
      <table><thead><tr><th>${_("Place")}</th><th>${_("State")}</th><th>${_("Alert")}</th>${valued && html`<th class="number">${label}</th>`}<th class="number">${_("Number")}</th></tr></thead>
      <tbody>${results.map(
        (
          fire,
        ) => html`<tr><th><a href="/occurrences/${fire.number}/">${fire.place}</a></th><td>${stateBadge(fire.state)}</td><td><time>${dateAndTime(fire.alerted_at)}</time></td>
        ${valued && html`<td class="number">${value(fire)}</td>`}<td class="number muted">${fire.number}</td></tr>`,
      )}</tbody></table>
      ${next && view.behind.limit < 2000 && html`<button type="button" data-more>${_("Show more lines")}</button>`}`,
    );
    if (opening) byId("behind").querySelector("header").scrollIntoView({ block: "center" });
  },
  complain,
);

function showBehind(asked) {
  view.behind = asked && { measure: chosenMeasure().name, limit: PAGE, ...asked };
  if (asked) loadBehind();
  else byId("behind").hidden = true;
  draw();
}

const loadFigures = latestOnly(
  (asked) => get("statistics/", asked),
  (figures) => {
    // A single bar says nothing, so a page opened on one month's fires, with no grouping asked for, shows where they were.
    const spreads = !view.grouped && figures.groups.length === 1;
    Object.assign(view, { figures, grouped: true });
    if (!spreads) return draw();
    form.elements.by.value = "subregion";
    return load({ regrouped: true });
  },
  complain,
);
const loadForces = latestOnly(
  (asked) => get("statistics/forces/", asked),
  (forces) => Object.assign(view, { forces }) && draw(),
  complain,
);

function remember() {
  const typed = [...new FormData(form)].filter(([, value]) => value);
  history.replaceState(null, "", `?${new URLSearchParams([...typed, ["measure", view.measure]])}`);
}

function load({ regrouped = false } = {}) {
  remember();
  showBehind(null);
  loadFigures({ ...filters(), by: grouping() });
  if (!regrouped) loadForces(filters());
  for (const link of document.querySelectorAll("[data-export]"))
    link.href = `/api/v1/exports/occurrences/${link.dataset.export}${new URLSearchParams(filters())}`;
}

startShell();
for (const [name, value] of query) if (form.elements.namedItem(name)) form.elements.namedItem(name).value = value;
onFilter(form, (target) => load({ regrouped: target.name === "by" }));
const main = document.querySelector("main");
const on = (selector, handler) => delegate(main, "click", selector, ({ dataset }) => handler(dataset));
on("[data-measure]", ({ measure }) => {
  view.measure = measure;
  remember();
  showBehind(null);
});
on("[data-group]", ({ group }) =>
  showBehind({
    key: group,
    title: `${chosenMeasure().label} · ${view.figures.groups.find(({ key }) => key === group).label}`,
  }),
);
on("[data-lacking]", ({ lacking }) =>
  showBehind({
    lacking,
    title: [chosenMeasure().label, lacking === "true" && _("Lacking the data")].filter(Boolean).join(" · "),
  }),
);
on("[data-rule]", ({ rule, outcome, title }) => showBehind({ rule, outcome, title, measure: "occurrences" }));
on("[data-shut]", () => showBehind(null));
on("[data-more]", () => showBehind({ ...view.behind, limit: view.behind.limit * 4 }));
on("[data-force]", ({ force }) => Object.assign(view, { force }) && draw());
on("[data-all-rows]", () => Object.assign(view, { allRows: true }) && draw());
delegate(main, "keydown", "[data-group]", (bar, event) => {
  if (!["Enter", " "].includes(event.key)) return;
  event.preventDefault();
  bar.dispatchEvent(new MouseEvent("click", { bubbles: true }));
});
addEventListener("resize", draw);
load();
