// What is left to send, under the situation map's totals.

import { get } from "../lib/api.js";
import { html } from "../lib/dom.js";
import { dateAndTime } from "../lib/time.js";
import { _, figure } from "../lib/words.js";
import { isOfForces, watchForces } from "../forces/watch.js";

const PAUSE_MS = 5000;

/** `view` is the map page's. Returns a function that gives the markup for the fires on show. */
export function followReserve(view, changed) {
  let [known, asked] = [null, null];
  const wanted = () => `${view.area} ${view.past ? dateAndTime(view.past.at).slice(0, 10) : ""}`;
  const load = async () => {
    asked = wanted();
    return { about: asked, ...(await get("forces/reserve/", { area: view.area, at: view.past?.at })) };
  };
  const refresh = watchForces(
    load,
    (loaded) => {
      known = loaded;
      changed();
    },
    { concerns: (event) => !view.past && isOfForces(event), pause: PAUSE_MS },
  );

  return (fires) => {
    if (asked !== wanted()) refresh();
    return known?.about === wanted() && reserve(known, fires, Boolean(view.past));
  };
}

function reserve({ free, planned }, fires, past) {
  // The roster knows nothing of the forces that a feed reports, so then only the plan can be reckoned from.
  const byPlan = planned && (past || fires.some((fire) => fire.mirrored && fire.personnel > 0));
  if (!byPlan && !free)
    return !past && html`<p class="muted"><a href="/units/">${_("Load a roster to see what is left to send.")}</a></p>`;
  const engaged = (name) => fires.reduce((sum, fire) => sum + (fire[name] ?? 0), 0);
  const left = (name) => (byPlan ? Math.max(0, planned[name] - engaged(name)) : free[name]);
  const labels = { personnel: _("Personnel"), vehicles: _("Vehicles"), aircraft: _("Aircraft") };
  return html`<section class="reserve">
    <h2><span class="eyebrow">${_("Left to send")}</span>
      <a href="/units/board/">${byPlan ? _("%(plan)s, less those present", planned) : _("free on the roster")}</a></h2>
    <dl class="figures">${Object.entries(labels).map(
      ([name, label]) =>
        html`<div><dt class="unseen">${label}</dt><dd data-left="${name}">${figure(left(name))}</dd></div>`,
    )}</dl>
  </section>`;
}
