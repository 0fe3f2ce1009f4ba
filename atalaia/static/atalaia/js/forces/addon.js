// What the forces add to the console, the occurrence page and the situation map.

import { getAll } from "../lib/api.js";
import { html, icon, render } from "../lib/dom.js";
import { may, page } from "../lib/page.js";
import { _ } from "../lib/words.js";
import { host, slot } from "../parts/addons.js";
import { addToPanel } from "./at_fire.js";
import { coverageLayer } from "./coverage.js";
import { VehicleLayer } from "./vehicles.js";
import { watchForces } from "./watch.js";

/** An operator is told of those that they can decide, and anyone else of all that wait. */
function showWaiting(element) {
  const load = () => getAll("requests/", { waiting: true });
  watchForces(
    load,
    (requests) => {
      const waiting = requests.filter((request) => request.may_decide || !may("coordinate"));
      const own = waiting.filter((request) => request.area === page.area).length;
      render(
        element,
        waiting.length > 0 &&
          html`<p class="notice ${own > 0 && may("coordinate") && "warn"}">${icon("hourglass")}
      <span><a href="/units/requests/">${_("Requests waiting: %(count)s", { count: waiting.length })}</a> · <time data-since="${waiting[0].requested_at}"></time></span></p>`,
      );
    },
    { concerns: ({ kind }) => kind.startsWith("request") },
  );
}

if (host.map) {
  host.map.addOverlay("vehicles", _("Vehicles"), new VehicleLayer(), { shown: Boolean(host.panel) });
  host.map.addOverlay("coverage", _("ATI coverage"), coverageLayer(host.map.leaflet));
}
if (host.panel) addToPanel(host.panel, slot("panel-addons"));
const queue = slot("queue-addons") ?? slot("overview-addons");
if (queue) showWaiting(queue);
