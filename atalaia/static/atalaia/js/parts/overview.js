// The situation map's totals and its drill-down from country to region to sub-region.

import { html, icon } from "../lib/dom.js";
import { inArea, isUncontrolled, page } from "../lib/page.js";
import { _, figure } from "../lib/words.js";
import { stateDot } from "./marks.js";

const sum = (fires, name) => fires.reduce((total, fire) => total + (fire[name] ?? 0), 0);
const areaName = (area) => (area ? page.areas[area].name : page.territories[page.territory].name);

function ancestors(area) {
  const region = Object.keys(page.regions).find((code) => code !== area && page.regions[code].includes(area));
  return area ? ["", ...(region ? [region] : [])] : [];
}

export function totals(fires, area, hiddenStates, reserve) {
  const burning = fires.filter(isUncontrolled).length;
  const byState = page.openStates.map((state) => [state, fires.filter((fire) => fire.state === state).length]);
  const most = Math.max(1, ...byState.map(([, count]) => count));
  const total = (name, symbol, label) =>
    html`<div><dt>${icon(symbol)} ${label}</dt><dd data-total="${name}">${figure(sum(fires, name))}</dd></div>`;
  return html`
    ${
      area &&
      html`<div class="trail" data-id="trail">${ancestors(area).map(
        (above) =>
          html`<button type="button" class="quiet" data-area="${above}">${areaName(above)}${icon("chevron-right")}</button>`,
      )}</div>`
    }
    <h1>${areaName(area)}</h1>
    <p class="headline ${burning > 0 && "burning"}">
      <b data-total="uncontrolled">${burning}</b>
      <span>${_("uncontrolled")}<small data-total="open">${_("of %(count)s open", { count: fires.length })}</small></span>
    </p>
    <dl class="figures">
      ${total("personnel", "users", _("Personnel"))}${total("vehicles", "truck", _("Vehicles"))}${total("aircraft", "helicopter", _("Aircraft"))}
    </dl>
    <div data-id="reserve">${reserve}</div>
    <div class="by-state">${byState.map(
      ([
        state,
        count,
      ]) => html`<button type="button" class="is-${state}" data-state="${state}" aria-pressed="${String(!hiddenStates.has(state))}" title="${_("Show or hide on the map")}">
        ${stateDot(state)}<span>${page.states[state]}</span><progress max="${most}" value="${count}" aria-hidden="true"></progress><b>${count}</b>
      </button>`,
    )}</div>`;
}

export function areas(fires, area) {
  const { regions } = page.territories[page.territory];
  const top = regions.length > 1 ? regions : page.regions[regions[0]];
  // Another territory is listed only while it has something open.
  const elsewhere = Object.keys(page.regions).filter(
    (code) => !regions.includes(code) && fires.some((fire) => inArea(fire, code)),
  );
  const below = area ? (page.regions[area] ?? []).filter((code) => code !== area) : [...top, ...elsewhere];
  const rows = below.map((code) => {
    const within = fires.filter((fire) => inArea(fire, code));
    const burning = within.filter(isUncontrolled).length;
    return html`<button type="button" data-id="${code}" data-area="${code}">
      <span class="clip">${areaName(code)}</span>
      <span class="${burning > 0 && "burning"}" title="${_("uncontrolled")}">${icon("flame")} ${burning}</span>
      <span title="${_("Personnel")}">${icon("users")} ${figure(sum(within, "personnel"))}</span>${icon("chevron-right")}
    </button>`;
  });
  return rows.length > 0 && html`<div class="areas">${rows}</div>`;
}
