// Choosing units and groups within a form: a list to tick, and a search that adds to it.

import { get, getAll, latestOnly } from "../lib/api.js";
import { delegate, html, icon, render } from "../lib/dom.js";
import { kmBetween } from "../lib/geo.js";
import { _, figure, matches } from "../lib/words.js";
import { estimate, typeAt } from "./words.js";

const MATCHES_SHOWN = 8;

export const unitAsChoice = (unit) => ({ ...unit, name: unit.unit, is_group: false, within: unit.group });
export const groupAsChoice = (group) => ({ ...group, is_group: true, crew: group.strength.personnel });

/** Groups first. With `near`, each has its distance, and the nearest come first. */
export async function searchForces(q, near) {
  if (!q) return [];
  const [units, groups] = await Promise.all([get("units/", { q, limit: 2000 }), getAll("groups/")]);
  const found = [
    ...groups.filter((group) => group.base && matches(q, group.name, group.type)).map(groupAsChoice),
    ...units.results.filter((unit) => unit.availability !== "retired").map(unitAsChoice),
  ];
  const exact = (one) => one.name.toLowerCase() === q.toLowerCase();
  return found
    .map((one) => ({ ...one, type: typeAt(near, one.type), distance_km: near ? kmBetween(one, near) : undefined }))
    .sort(
      (one, other) =>
        exact(other) - exact(one) ||
        other.free - one.free ||
        other.is_group - one.is_group ||
        (near ? one.distance_km - other.distance_km : 0),
    );
}

export class Picker {
  #listed = [];
  #found = [];
  #near = null;

  /** `admits(choice)` says whether a match may be added. */
  constructor(dialog, admits) {
    const part = (selector) => dialog.querySelector(`[data-picker] ${selector}`);
    Object.assign(this, { list: part("[data-listed]"), matches: part("[data-found]"), search: part("[type=search]") });
    const find = latestOnly(
      () => searchForces(this.search.value.trim(), this.#near),
      (found) =>
        this.#offer(found.filter((one) => admits(one) && !this.#listed.some((listed) => keyOf(listed) === keyOf(one)))),
    );
    this.search.addEventListener("input", find);
    this.search.addEventListener("keydown", async (event) => {
      if (event.key !== "Enter" || !this.search.value.trim()) return;
      event.preventDefault();
      await find();
      if (this.#found.length) this.#add(this.#found[0]);
    });
    delegate(this.matches, "click", "[data-match]", ({ dataset }) => this.#add(this.#found[dataset.match]));
  }

  /** Choices are ticked unless their `proposed` is false. */
  start(choices = [], near = null) {
    [this.#listed, this.#near] = [[], near];
    render(this.list, null);
    this.#offer([]);
    this.show(choices);
  }

  show(choices) {
    this.#listed = [
      ...this.#listed,
      ...choices.filter((one) => !this.#listed.some((listed) => keyOf(listed) === keyOf(one))),
    ];
    render(this.list, this.#listed.map(row));
  }

  #add(choice) {
    this.show([choice]);
    this.search.value = "";
    this.#offer([]);
    this.search.focus();
    this.list.lastElementChild.scrollIntoView({ block: "nearest" });
  }

  #offer(found) {
    this.#found = found.slice(0, MATCHES_SHOWN);
    const buttons = this.#found.map(
      (
        one,
        index,
      ) => html`<button type="button" data-match="${index}" title="${one.base}">${one.is_group && icon("layers")}<b>${one.name}</b>
        <span class="muted">${one.distance_km === undefined ? one.type : `${figure(one.distance_km)} km`}</span></button>`,
    );
    render(
      this.matches,
      buttons.length
        ? buttons
        : this.search.value.trim() &&
            html`<p class="muted">${_("No unit matches. Try part of its call sign, its type or its base.")}</p>`,
    );
  }
}

const keyOf = (choice) => `${choice.is_group}.${choice.name}`;

function row(choice) {
  return html`<label data-id="${keyOf(choice)}">
    <input type="checkbox" name="${choice.is_group ? "groups" : "units"}" value="${choice.name}" ${choice.proposed !== false && "checked"}>
    <b class="clip">${choice.is_group && icon("layers")} ${choice.name}</b>
    <span class="clip">${choice.type} · ${choice.base} · ${icon("users")} ${choice.crew}</span>
    <b class="number">${choice.distance_km !== undefined && `${figure(choice.distance_km)} km`}${choice.estimated_minutes && html` · ${estimate(choice.estimated_minutes)}`}</b>
  </label>`;
}
