// What the panel's buttons and keys do. Each form stays with the occurrence that it was opened for.

import { byId, html, icon, render, toast } from "../lib/dom.js";
import { act, Form } from "../lib/forms.js";
import { asRadio, kmBetween } from "../lib/geo.js";
import { live } from "../lib/live.js";
import { may, page } from "../lib/page.js";
import { dateAndTime, hoursMinutes } from "../lib/time.js";
import { profileOf } from "../lib/profiles.js";
import { _, figure } from "../lib/words.js";
import { ruleActions } from "../parts/alarms.js";
import { stateBadge } from "../parts/marks.js";
import { Register } from "../parts/register.js";
import { Dispatcher } from "../forces/dispatcher.js";
import { nextStatus, TIMES } from "../forces/dispatches.js";

const MERGE_CHOICES = 6;

const pick = (name, value, label) =>
  html`<label data-id="${value}"><input type="radio" name="${name}" value="${value}" required>${label}</label>`;

export function createActions(panel) {
  let fire, target;
  const path = (rest = "") => `occurrences/${fire.number}/${rest}`;

  function form(id, request, then = () => {}) {
    function done(answer, sent) {
      then(answer, sent);
      panel.refresh();
    }
    return new Form(byId(id), { request, done });
  }

  function open(dialog, options = {}) {
    fire = panel.fire;
    dialog.open({ subject: fire.place, ...options });
  }

  const state = form(
    "state",
    () => ({ path: path("state/") }),
    (answer, sent) => {
      if (answer.state !== sent.state) toast(_("Recorded at its true time. The present state stays as it is."));
    },
  );
  state.element.addEventListener("change", () => warnOfRelease());

  function warnOfRelease() {
    const engaged = panel.dispatches.filter((dispatch) => !dispatch.ended_at).length;
    const releases = engaged > 0 && page.endedStates.includes(state.values().state);
    const warning = _("Units still engaged: %(count)s. Each will be released.", { count: engaged });
    render(byId("state-notice"), releases && html`<p class="notice warn">${icon("truck")}<span>${warning}</span></p>`);
  }

  const shown = () => ({
    position: asRadio(fire),
    locality: fire.locality,
    nature: fire.nature,
    alerted_at: dateAndTime(fire.alerted_at),
  });
  // Only what was changed is sent, so that a rounded position or time never replaces the exact one.
  const edit = form("edit", (values) => {
    const changed = Object.entries({ locality: "", ...values }).filter(([name, value]) => value !== shown()[name]);
    return { path: path(), method: "PATCH", body: Object.fromEntries(changed) };
  });

  const note = form("note", () => ({ path: `occurrences/${panel.number}/notes/` }));
  const posit = form("posit", () => ({ path: path("posits/") }));

  /** The dialog holds every guia's questions, and shows those for this nature. */
  function showGuia() {
    const questions = [...posit.element.querySelectorAll("[data-natures]")];
    const askedFor = (start) => questions.filter((question) => question.dataset.natures.split(" ").includes(start));
    const own = askedFor(panel.fire.nature.slice(0, 2));
    const shown = own.length ? own : askedFor("other");
    for (const question of questions) question.hidden = !shown.includes(question);
  }

  const phase = form("phase", () => ({ path: path("phase/") }));
  const merge = form(
    "merge",
    (values) => values.into && { path: path("merge/") },
    (survivor) => panel.show(survivor.number, survivor),
  );
  const foresee = form("foresee", () => ({ path: path(`deadlines/${target}/foresee/`) }));
  const correction = form("correction", () => ({ path: path(`timeline/${target}/corrections/`) }));
  const status = form("status", () => ({ path: `dispatches/${target}/status/` }));
  const dispatcher = new Dispatcher(() => panel.refresh());
  const register = new Register((registered) => {
    panel.show(registered.number, registered);
    toast(_("%(number)s registered", registered));
    // An Enter pressed while the registration was on its way is meant for the proposal that follows.
    if (may("coordinate") && registered.state === "alerted")
      dispatcher.open(registered, { accepted: register.form.pressedAgain });
  });

  return {
    moveTo: (number) => note.open({ draft: `note.${number}` }),
    register: (values) => register.open(values),
    rekindle: () =>
      register.open({ position: asRadio(panel.fire), nature: panel.fire.nature, rekindles: panel.number }),
    dispatch: () => dispatcher.open(panel.fire),
    posit() {
      showGuia();
      open(posit, { draft: `posit.${panel.number}` });
    },
    distinct: () => act(`occurrences/${panel.number}/distinct/`),

    state() {
      render(
        byId("state-options"),
        Object.keys(page.states).map((one) => pick("state", one, stateBadge(one))),
      );
      open(state, { values: { state: panel.fire.state } });
      warnOfRelease();
    },

    phase() {
      const { forces, suggested_phase: suggested } = panel.fire;
      const choice = ({ name, needs, citation }) => html`<label>
        <input type="radio" name="phase" value="${name}" required><b class="numeral">${name}</b><span>${needs} <cite>${citation}</cite></span>
      </label>`;
      render(byId("phase").querySelector(".picks"), profileOf(panel.fire).phases.map(choice));
      byId("phase-title").textContent = _("SGO phase");
      const basis = { teams: forces.present.teams, phase: suggested };
      byId("phase-basis").textContent = suggested
        ? _("Teams present: %(teams)s, which suggests phase %(phase)s. The COS decides.", basis)
        : "";
      open(phase, { values: { phase: suggested } });
    },

    edit() {
      fire = panel.fire;
      open(edit, { values: shown() });
      edit.field("position").select();
    },

    merge() {
      const others = live.rows("occurrences").filter((other) => !other.summary_only && other.number !== panel.number);
      const nearest = others
        .map((other) => [kmBetween(panel.fire, other), other])
        .sort(([one], [other]) => one - other);
      const choices = nearest
        .slice(0, MERGE_CHOICES)
        .map(([km, other]) =>
          pick(
            "into",
            other.number,
            html`<span class="grow"><b>${other.place}</b><br><small class="muted">${other.number} · ${figure(km)} km</small></span>${stateBadge(other.state)}`,
          ),
        );
      render(
        byId("merge-options"),
        choices.length ? choices : html`<p>${_("No other occurrence is open, so there is nothing to merge with.")}</p>`,
      );
      open(merge, { values: { into: panel.fire.likely_duplicate_of } });
    },

    foresee({ rule }) {
      target = rule;
      const { title, citation } = page.clocks[rule];
      render(
        byId("foresee-rule"),
        html`<div class="alarm-card"><h3>${title}</h3>${ruleActions(rule)}<cite>${citation}</cite></div>`,
      );
      open(foresee);
    },

    correct({ cursor }) {
      target = cursor;
      const entry = panel.entries.find((one) => String(one.cursor) === cursor);
      byId("correction-original").textContent = `${hoursMinutes(entry.true_time)} ${entry.text}`;
      byId("correction-time").hidden = !entry.retimable;
      open(correction, { draft: `correction.${cursor}` });
    },

    async advance({ dispatch, status: next }, event) {
      // The button becomes the following step as soon as this one is recorded, so a double click counts once.
      if (event.detail < 2 && (await act(`dispatches/${dispatch}/status/`, { status: next }))) panel.refresh();
    },

    status({ dispatch: id }) {
      target = id;
      const dispatch = panel.dispatches.find((one) => String(one.id) === id);
      const options = Object.entries(TIMES)
        .slice(1)
        .map(([one, time]) =>
          pick(
            "status",
            one,
            html`${page.unitStatuses[one]} <time class="muted">${dispatch[time] && hoursMinutes(dispatch[time])}</time>`,
          ),
        );
      render(byId("status-options"), options);
      const { km, pump_hours, equipment_hours } = dispatch;
      open(status, {
        subject: dispatch.unit,
        values: { status: nextStatus(dispatch) ?? dispatch.status, km, pump_hours, equipment_hours },
      });
    },
  };
}
