// The MAD: scores in, readiness out. The server does the sums, so the screen and the API cannot disagree.

import { latestOnly, send } from "../lib/api.js";
import { byId, complain, delegate, html, icon, render, toast } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { dateAndTime } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { startShell } from "../parts/shell.js";
import { list, ofKind, watchRisk } from "./following.js";
import { Places } from "./inputs.js";
import { mayDecide, hasEnded, levelBadge, period, placeNames, responseOf, table, words } from "./words.js";

const HIGHEST = 25;
const scores = byId("scores");
const twoPlaces = new Intl.NumberFormat(document.documentElement.lang, {
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
});
const groups = [...scores.querySelectorAll("[data-group]")];
const parametersOf = (group) =>
  [...group.querySelectorAll("[data-parameter]")].map(({ dataset }) => scores.elements[dataset.parameter]);
const isUnusual = () => scores.elements.situation.value === "unusual";
const shortName = (level) => (level === "normal" ? "Normal" : words.levels[level].name);
let kept = [];

/** Null until every score is given. */
function given() {
  const chosen = groups
    .filter((group) => !group.hidden)
    .map((group) => [group.dataset.group, parametersOf(group).map(({ value }) => Number(value))]);
  return chosen.every(([, three]) => three.every(Boolean)) ? Object.fromEntries(chosen) : null;
}

/** GP across and GS up. The limit of each class is the curve on which GP × GS is its square. */
function matrix(result) {
  const x = (gp) => (44 + ((gp - 1) / (HIGHEST - 1)) * 440).toFixed(1);
  const y = (gs) => (250 - ((gs - 1) / (HIGHEST - 1)) * 240).toFixed(1);
  const levels = Object.entries(words.levels);
  const limits = [1, ...levels.slice(1).map(([, { from }]) => from), HIGHEST];
  const axis = limits.map((limit) => html`<text x="${x(limit)}" y="${isUnusual() ? 76 : 266}">${limit}</text>`);
  const middle = (index) => (limits[index] + limits[index + 1]) / 2;
  if (isUnusual()) {
    return html`<svg class="matrix" viewBox="0 0 500 96" role="img" aria-label="RPc">
      ${levels.map(([name], index) => html`<g class="epe-${name}"><path d="M${x(limits[index])} 10H${x(limits[index + 1])}V60H${x(limits[index])}Z"></path><text class="band" x="${x(middle(index))}" y="26">${shortName(name)}</text></g>`)}
      ${axis}<text x="22" y="40">RPc</text>${result && html`<circle cx="${x(result.rpc)}" cy="44" r="8"></circle>`}
    </svg>`;
  }
  const bands = levels.map(([name], index) => {
    const square = limits[index] ** 2;
    const first = Math.max(1, square / HIGHEST);
    const curve = Array.from({ length: 61 }, (_unused, step) => first * (HIGHEST / first) ** (step / 60)).map(
      (gp) => `${x(gp)} ${y(Math.max(1, square / gp))}`,
    );
    return html`<path class="epe-${name}" d="M${x(first)} ${y(HIGHEST)}L${curve.join("L")}L${x(HIGHEST)} ${y(HIGHEST)}Z"></path>`;
  });
  // Along the right-hand edge, out of the way of the likeliest results.
  const names = levels.map(([name], index) => {
    const [gp, gs] = index ? [23, (limits[index] ** 2 + Math.min(limits[index + 1] ** 2, 560)) / 46] : [2.7, 2.4];
    return html`<text class="band epe-${name}" x="${x(gp)}" y="${y(gs - 0.3)}">${shortName(name)}</text>`;
  });
  return html`<svg class="matrix" viewBox="0 0 500 284" role="img" aria-label="GP × GS">
    ${bands}${names}
    ${axis}${limits.map((limit) => html`<text x="32" y="${y(limit - 0.4)}">${limit}</text>`)}
    <text x="264" y="281">GP</text><text x="10" y="134">GS</text>
    ${result && html`<circle cx="${x(result.gp)}" cy="${y(result.gs)}" r="8"></circle>`}
  </svg>`;
}

function draw(result) {
  render(byId("matrix"), matrix(result));
  if (byId("keep")) byId("keep").disabled = !result;
  for (const tip of scores.querySelectorAll("[data-tip]")) {
    const level = result?.tipping_points.find(
      ({ parameter, score }) => `${parameter}-${score}` === tip.dataset.tip,
    )?.readiness;
    render(tip, level && html`<span class="level epe-${level}">${shortName(level)}</span>`);
  }
  const figures =
    result && Object.entries({ GP: result.gp, GS: result.gs, RPc: result.rpc }).filter(([, value]) => value !== null);
  render(
    byId("result"),
    result
      ? html`<div class="verdict epe-${result.readiness}"><b>${words.levels[result.readiness].name}</b>
        <span>${responseOf(result.readiness)}</span><span>${icon("megaphone")} ${result.public}</span>
      </div>
      <dl class="readout">${figures.map(([name, value]) => html`<div><dt>${name} · ${result.classes[name.toLowerCase()]}</dt><dd>${twoPlaces.format(value)}</dd></div>`)}</dl>
      ${!result.tipping_points.length && html`<p class="muted">${_("No single score would change the level.")}</p>`}`
      : html`<div class="empty">${icon("gauge")}<p>${_("Give every score, from 1 to 5, to see the readiness that follows.")}</p></div>`,
  );
}

const evaluate = latestOnly(
  async (body) => body && send("risk/mad/", body),
  draw,
  (failure) => {
    draw(null);
    complain(failure);
  },
);

function update() {
  for (const group of groups) group.hidden = (group.dataset.group === "unusual") !== isUnusual();
  if (byId("keep")) byId("keep").disabled = true;
  evaluate(given());
}

function drawKept(loaded) {
  kept = loaded;
  const rows = kept.map(
    (one) => html`<tr data-id="${one.id}">
    <td class="wraps"><b>${one.title}</b>${one.text && html`<br><small class="muted">${one.text}</small>`}</td>
    <td>${levelBadge(one.readiness)}</td><td>${twoPlaces.format(one.rpc)}</td><td class="wraps">${placeNames(one.territory)}</td><td>${period(one)}</td>
    <td>${one.author} <time class="muted">${dateAndTime(one.assessed_at)}</time></td>
    <td class="number"><button type="button" data-recall="${one.id}">${_("See the scores")}</button>
      ${mayDecide("readiness") && one.readiness !== "normal" && !hasEnded(one) && html`<a class="button" href="/risk/readiness/?assessment=${one.id}">${_("Declare an EPE")}</a>`}
      ${byId("keep") && !hasEnded(one) && html`<a class="button" href="/risk/notices/?assessment=${one.id}">${_("Tell the public")}</a>`}
    </td>
  </tr>`,
  );
  render(
    byId("kept"),
    table(
      [
        _("What is being assessed"),
        _("Resulting readiness"),
        "RPc",
        _("Territory"),
        _("Holds for"),
        _("Assessed by"),
        "",
      ],
      rows,
      _("None has been kept yet."),
    ),
  );
}

startShell();
watchRisk(() => list("risk/assessments/", { limit: 100 }), drawKept, ofKind("risk.assessed"));
const form = new Form(byId("assessment"), {
  request: (values) => ({ path: "risk/assessments/", body: { ...values, ...given(), territory: places.value } }),
  done: ({ title }) => toast(_("%(name)s saved", { name: title })),
});
const places = new Places(form);
scores.addEventListener("change", update);
scores.addEventListener("submit", (event) => event.preventDefault());
byId("keep")?.addEventListener("click", () => places.open({ draft: "assessment" }));
delegate(byId("kept"), "click", "[data-recall]", ({ dataset }) => {
  const recalled = kept.find(({ id }) => id === Number(dataset.recall)).scores;
  const unusual = recalled.length === 3;
  scores.elements.situation.value = unusual ? "unusual" : "foreseen";
  const parameters = (unusual ? groups.slice(2) : groups.slice(0, 2)).flatMap(parametersOf);
  for (const [index, radios] of parameters.entries()) radios.value = recalled[index];
  update();
  scrollTo({ top: 0 });
});
update();
