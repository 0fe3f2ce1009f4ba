// The forces' part of the occurrence panel: conditions, tired crews, groups and requests.

import { getAll } from "../lib/api.js";
import { delegate, html, icon, render } from "../lib/dom.js";
import { act } from "../lib/forms.js";
import { may } from "../lib/page.js";
import { can } from "../lib/profiles.js";
import { hoursMinutes } from "../lib/time.js";
import { changesFire, watch } from "../lib/watch.js";
import { _ } from "../lib/words.js";
import { counts } from "../parts/marks.js";
import { CLEARANCES, createAsking } from "./asking.js";
import { Crews, isCommitted, needsMeal, needsRelief } from "./crews.js";
import { handleDecisions } from "./decisions.js";
import { handleMoves, lacksTag, moveButton } from "./groups.js";
import { isWaiting, requestCard } from "./requests.js";
import { mayMoveUnits } from "./watch.js";
import { statusTag } from "./words.js";

const NOTHING = { number: null, conditions: [], crews: [], requests: [], groups: [] };
const SETTLED_SHOWN = 2;
const NAMES_SHOWN = 4;

export function addToPanel(panel, element) {
  let [known, demanded] = [NOTHING, NOTHING];

  async function loadForces() {
    const { number } = panel;
    if (!number) return NOTHING;
    const [crews, requests] = await Promise.all(
      ["effort", "requests"].map((part) => getAll(`occurrences/${number}/${part}/`)),
    );
    const groups = crews.some(({ group }) => group) ? await getAll("groups/") : [];
    return { number, crews, requests, groups: groups.filter((group) => group.occurrence === number) };
  }

  async function loadConditions() {
    const { number } = panel;
    return number ? { number, conditions: await getAll(`occurrences/${number}/conditions/`) } : NOTHING;
  }

  function showForces(loaded) {
    known = loaded;
    crews.show(known.number, known.crews);
    draw();
  }

  function showConditions(loaded) {
    demanded = loaded;
    draw();
  }

  const changesConditions = (event) => changesFire(event, panel.number) || event.kind === "group.changed";
  // Under grades a record can also lengthen the crews' shifts.
  const isGraded = () => Boolean(panel.fire) && can(panel.fire, "grades");
  const changesForces = (event) => changesConditions(event) && (mayMoveUnits(event) || isGraded());
  const refreshers = [
    watch(loadForces, showForces, { concerns: changesForces, pause: 500 }),
    watch(loadConditions, showConditions, { concerns: changesConditions, pause: 500 }),
  ];
  const refresh = () => Promise.all(refreshers.map((load) => load()));
  const crews = new Crews(refresh);
  const asking = may("report") && createAsking(refresh);

  const some = (units) =>
    units.slice(0, NAMES_SHOWN).join(", ") + (units.length > NAMES_SHOWN ? ` +${units.length - NAMES_SHOWN}` : "");
  const notice = (id, symbol, text, label) =>
    html`<p class="notice warn" data-id="${id}">${icon(symbol)}<span>${text}</span>${label && may("report") && html`<button type="button" data-forces="${id}">${label}</button>`}</p>`;

  function conditionNotice({ condition, text, citation, units }) {
    const recordable = condition in CLEARANCES && (condition !== "second_aircraft" || may("coordinate"));
    const label = condition === "release_ati" ? _("Send them home") : recordable && _("Record");
    return notice(condition, "triangle-alert", html`${text} <small>${some(units)} · ${citation}</small>`, label);
  }

  function groupLine(group) {
    const leaving = known.crews.find((crew) => crew.group === group.name && crew.leave_at && isCommitted(crew));
    return html`<div class="force-line force-group" data-id="group-${group.id}">${icon("layers")}<b>${group.name}</b>${statusTag(group.status)}${counts(group.strength)}${lacksTag(group)}
      ${leaving && html`<span class="tag accent">${_("May leave at %(time)s", { time: hoursMinutes(leaving.leave_at) })}</span>`}<span class="ends">${moveButton(group)}</span></div>`;
  }

  function draw() {
    const { fire } = panel;
    if (!fire) return render(element, null);
    const { crews: all, requests, groups } = known.number === fire.number ? known : NOTHING;
    const { conditions } = demanded.number === fire.number ? demanded : NOTHING;
    const [committed, tired, hungry] = [isCommitted, needsRelief, needsMeal].map((test) =>
      all.filter(test).map(({ unit }) => unit),
    );
    const settled = requests.filter((request) => !isWaiting(request));
    const stillComing = (request) => request.orders.some(({ status }) => ["dispatched", "en_route"].includes(status));
    const shown = requests.filter(
      (request) => isWaiting(request) || stillComing(request) || settled.slice(-SETTLED_SHOWN).includes(request),
    );
    const button = (name, label, key) =>
      html`<button type="button" data-id="${name}" data-forces="${name}" ${key && html`data-key="${key}"`}>${label} ${key && html`<kbd>${key.toUpperCase()}</kbd>`}</button>`;
    return render(element, [
      !fire.ended_at &&
        (may("report") || committed.length > 0) &&
        html`<div class="force-line" data-id="tools">
        ${may("report") && button("reinforce", _("Reinforcement"), "r")}
        ${committed.length > 0 && [button("crews", _("Crews"), "g"), may("report") && button("demobilise", _("Demobilisation"))]}
      </div>`,
      conditions.filter(({ met }) => !met).map(conditionNotice),
      tired.length > 0 &&
        notice("relief", "clock", _("Relief is due or near: %(units)s", { units: some(tired) }), _("Record")),
      hungry.length > 0 &&
        notice("meal", "utensils", _("A meal is due: %(units)s", { units: some(hungry) }), _("Record")),
      groups.map(groupLine),
      shown.toReversed().map((request) => requestCard(request)),
    ]);
  }

  const ACTIONS = {
    reinforce: () => asking.reinforce(panel.fire),
    demobilise: () =>
      asking.demobilise(
        panel.fire,
        known.crews.filter(isCommitted),
        known.groups.filter(({ status }) => status !== "returning"),
      ),
    crews: () => crews.open(panel.fire, known.crews),
    relief: () => crews.open(panel.fire, known.crews, { due: needsRelief }),
    meal: () => crews.open(panel.fire, known.crews, { kind: "meal", due: needsMeal }),
    release_ati: () => act(`occurrences/${panel.number}/release-ati/`),
  };

  panel.addEventListener("show", refresh);
  panel.addEventListener("draw", draw);
  setInterval(refresh, 60000); // sunset and mealtimes come with no entry
  handleMoves(element, refresh);
  if (may("report")) handleDecisions(element, (id) => known.requests.find((request) => request.id === id), refresh);
  delegate(element, "click", "[data-forces]", ({ dataset }) => {
    if (dataset.forces in ACTIONS) ACTIONS[dataset.forces]();
    else
      asking.clear(
        panel.fire,
        demanded.conditions.find(({ condition }) => condition === dataset.forces),
      );
  });
}
