// What a fire asks of the levels above it: reinforcement, demobilisation, and that a condition be recorded.

import { get, getAll } from "../lib/api.js";
import { byId, html, icon, render, toast } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { can, profileOf } from "../lib/profiles.js";
import { _ } from "../lib/words.js";
import { levelName, needName } from "./words.js";

export const CLEARANCES = {
  second_aircraft: _("Remarks"),
  copar_t: _("Who was named, by post or call sign"),
  copesp: _("Who was named, by post or call sign"),
  copar_air: _("Why none is available"),
};

export function createAsking(refresh) {
  let fire, condition;
  const catalogues = {};
  const path = (rest) => `occurrences/${fire.number}/${rest}/`;
  function sent() {
    toast(_("Sent to the CSREPC"));
    refresh();
  }

  const reinforcement = new Form(byId("reinforce"), {
    request({ other, other_count: count = 1, text, happened_at, ...usual }) {
      return {
        path: path("reinforcements"),
        body: { needs: { ...usual, ...(other && { [other]: count }) }, text, happened_at },
      };
    },
    done: sent,
  });
  const demobilisation = new Form(byId("demobilise"), {
    request: () => ({ path: path("demobilisations") }),
    done: sent,
  });
  const clearance = new Form(byId("clearance"), {
    request: (values) => ({ path: path("conditions"), body: { ...values, condition } }),
    done: refresh,
  });
  const needInput = (need) =>
    html`<label data-id="${need}">${need === "aircraft" ? _("Aircraft") : need}<input name="${need}" type="number" min="0" max="99" placeholder="0"></label>`;

  return {
    async reinforce(one) {
      fire = one;
      const { name: profile, usualNeeds } = profileOf(fire);
      render(byId("reinforce-needs"), usualNeeds.map(needInput));
      byId("reinforce-pt").hidden = !can(fire, "planned_force");
      reinforcement.open({ subject: fire.place, draft: `reinforce.${fire.number}` });
      reinforcement.field(usualNeeds[0] ?? "other").focus();
      catalogues[profile] ??= await get("forces/catalogue/", { profile }).catch(() => null);
      const catalogue = catalogues[profile];
      const types = Object.entries({ ...catalogue?.group_types, ...catalogue?.unit_types }).filter(
        ([code]) => !usualNeeds.includes(code),
      );
      render(
        byId("reinforce-other"),
        html`<option value=""></option>${types.map(([code, { name }]) => html`<option value="${code}">${needName(code)} · ${name[document.documentElement.lang] ?? name}</option>`)}`,
      );
    },

    async demobilise(one, crews, groups) {
      fire = one;
      const choice = (
        field,
        name,
        level,
      ) => html`<label data-id="${field}.${name}"><input type="checkbox" name="${field}" value="${name}">
        <b class="grow">${field === "groups" && icon("layers")} ${name}</b><span class="tag" title="${_("The level that decides")}">${levelName(level)}</span></label>`;
      const levelOf = (group) => crews.find((crew) => crew.group === group.name)?.level ?? group.level;
      render(byId("demobilise-forces"), [
        groups.map((group) => choice("groups", group.name, levelOf(group))),
        crews.map((crew) => choice("units", crew.unit, crew.level)),
      ]);
      demobilisation.open({ subject: fire.place });
      const bases = await getAll("bases/").catch(() => []);
      render(
        byId("bal-names"),
        bases.filter(({ kind }) => kind === "bal").map(({ name }) => html`<option value="${name}"></option>`),
      );
    },

    clear(one, about) {
      [fire, condition] = [one, about.condition];
      byId("clearance-about").textContent = about.text;
      byId("clearance-label").textContent = CLEARANCES[condition];
      byId("clearance-basis").hidden = condition !== "second_aircraft";
      clearance.open({ subject: fire.place });
    },
  };
}
