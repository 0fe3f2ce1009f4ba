// Planned, available and engaged, by type and by sub-region.

import { get } from "../../lib/api.js";
import { byId, html, render } from "../../lib/dom.js";
import { page } from "../../lib/page.js";
import { cite } from "../../lib/profiles.js";
import { _, figure } from "../../lib/words.js";
import { startShell } from "../../parts/shell.js";
import { startFilters } from "../filters.js";
import { watchForces } from "../watch.js";
import { statusName, tally } from "../words.js";

const STANDINGS = {
  available: _("Free to send"),
  requested: _("Requested"),
  travelling: _("Travelling"),
  present: _("Present"),
  returning: statusName("returning"),
  unavailable: _("Unavailable units"),
};
// Not teams: annex 5 counts a whole group as one, and the roster counts each of its vehicles.
const TOTALS = { personnel: _("Personnel"), vehicles: _("Vehicles"), aircraft: _("Aircraft") };

const refresh = watchForces(() => get("forces/board/", { area: filters.area() }), draw, { pause: 3000 });
const filters = startFilters(refresh);

function share({ rostered, available, unavailable }) {
  const engaged = rostered - available - unavailable;
  return (
    rostered > 0 &&
    html`<svg class="share" viewBox="0 0 ${rostered} 1" preserveAspectRatio="none" aria-hidden="true">
    <rect class="available" width="${available}" height="1"></rect><rect class="engaged" x="${available}" width="${engaged}" height="1"></rect></svg>`
  );
}

function table(heading, lines, name, { planned = false } = {}) {
  const row = (line) => html`<tr data-id="${name(line)}"><th>${name(line)}</th>
    ${planned && html`<td class="number muted">${line.planned === null ? "—" : figure(line.planned)}</td>`}
    <td class="number">${line.rostered < line.planned && html`<span class="tag warn">−${figure(line.planned - line.rostered)}</span> `}${figure(line.rostered)}</td>
    ${Object.keys(STANDINGS).map((one) => html`<td class="number">${one === "available" ? html`<b>${figure(line[one])}</b>` : tally(line[one])}</td>`)}
    <td>${share(line)}</td></tr>`;
  return html`<div class="card table-card" tabindex="0"><table><thead><tr>
    <th>${heading}</th>${planned && html`<th class="number">${_("In the plan")}</th>`}<th class="number">${_("On the roster")}</th>
    ${Object.values(STANDINGS).map((label) => html`<th class="number">${label}</th>`)}<td></td>
  </tr></thead><tbody>${lines.map(row)}</tbody></table></div>`;
}

function draw({ level, planned, rostered, total, types, subregions, groups }) {
  render(byId("level"), level && html`<span class="tag accent">${_("Engagement level")}: ${level}</span>`);
  const groupRow = (line) =>
    html`<tr><th>${line.type}</th><td class="number muted">${line.planned ?? "—"}</td><td class="number">${tally(line.formed)}</td></tr>`;
  render(
    byId("board"),
    html`
    <div class="figures">${Object.entries(STANDINGS).map(([one, label]) => html`<div><b>${figure(total[one])}</b>${label}</div>`)}</div>
    <p class="force-line muted">${_("On the roster")}: ${Object.entries(TOTALS).map(
      ([one, label]) =>
        html`<span>${label} <b>${figure(rostered[one])}</b>${planned && ` (${_("%(count)s planned", { count: figure(planned[one]) })})`}</span>`,
    )}</p>
    ${table(_("Type"), types, (line) => (line.type === "ECIN" ? "ECIN, ELAC" : line.type), { planned: Boolean(level) })}
    <div class="beside">
      ${table(_("Sub-region"), subregions, (line) => page.areas[line.subregion_code].name)}
      ${
        groups.length > 0 &&
        html`<div class="card table-card" tabindex="0"><table>
        <thead><tr><th>${_("Groups")}</th><th class="number">${_("In the plan")}</th><th class="number">${_("Formed")}</th></tr></thead><tbody>${groups.map(groupRow)}</tbody>
      </table></div>`
      }
    </div>
    ${level && html`<cite>${_("A dash means that the annexes give no figure for this area.")} ${cite("planned_force")}</cite>`}`,
  );
}

startShell();
