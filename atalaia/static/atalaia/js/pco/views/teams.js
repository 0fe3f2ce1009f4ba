// Teams of units, and how many a sector may have, where the profile says.

import { html, toast } from "../../lib/dom.js";
import { _ } from "../../lib/words.js";
import { board, pco } from "../board.js";
import { editing, heading, unsentTag } from "../cards.js";
import { ask } from "../editor.js";
import { nameOf, said } from "../vocabulary.js";

const committed = () => board.units.filter((unit) => ["dispatched", "en_route", "on_scene"].includes(unit.status));
export const teamOf = (unit) => unit.group ?? (pco.teams.alone?.includes(unit.type) ? unit.unit : null);
const namesOf = (units) => [...new Set(units.map(teamOf).filter(Boolean))];
const recordOf = (name) => board.of("team").find(({ values }) => values.name === name);

export const teamsIn = (place) => namesOf(committed().filter((unit) => unit.place === place));

export function teamBoxes() {
  const box = (name) => {
    const [record, units] = [recordOf(name), committed().filter((unit) => teamOf(unit) === name)];
    return html`<button type="button" class="box filled" data-id="${name}" ${editing("team", record?.key, { name })}>
      <small>${[name, record && said(record, "part")].filter(Boolean).join(" · ")}</small><b>${record?.values.chief ?? "—"}</b>
      <small>${units.map(({ unit }) => unit).join(", ")}</small>${unsentTag(record?.unsent)}</button>`;
  };
  const names = namesOf(committed());
  return names.length > 0 && [heading(_("Teams")), html`<div class="boxes">${names.map(box)}</div>`];
}

/** A new team of these units, or the one that some of them are in. `join(name)` puts them in it. */
export function formTeam(units, join) {
  const { label, citation, fields } = pco.forms.team;
  const taken = new Set([...namesOf(committed()), ...board.of("team").map(({ values }) => values.name)]);
  const numbered = (count) => _("Team %(number)s", { number: count });
  let count = 1;
  while (taken.has(numbered(count))) count++;
  const name = units.find((unit) => unit.group)?.group ?? numbered(count);
  ask({
    name: "team",
    title: label,
    subject: `${units.map(({ unit }) => unit).join(", ")} · ${citation}`,
    fields: Object.values(fields),
    values: { ...recordOf(name)?.values, name },
    async submit(values) {
      const given = Object.entries(values).filter(([, value]) => value !== null);
      await board.save("team", recordOf(values.name)?.key, Object.fromEntries(given));
      await join(values.name);
    },
  });
}

/** Calls `move()` if the sector can take these units, first asking for a reason if it needs one. */
export function withinLimits(place, units, move) {
  const { usual_teams, most_teams, citation } = pco.sectors;
  const [before, record] = [teamsIn(place), board.one("sector", place)];
  const count = new Set([...before, ...namesOf(units)]).size;
  if (!(place in pco.forms.sector.keys) || count === before.length) return move();
  const name = nameOf({ kind: "sector", key: place, values: {} });
  if (count > most_teams)
    return toast(_("%(name)s may have %(count)s teams at most. Open another sector.", { name, count: most_teams }), {
      failed: true,
    });
  if (count <= usual_teams || record?.values.justification) return move();
  return ask({
    name: `justification.${place}`,
    title: name,
    subject: citation,
    fields: [{ ...pco.forms.sector.fields.justification, required: true }],
    async submit(values) {
      await board.save("sector", place, values);
      await move();
    },
  });
}
