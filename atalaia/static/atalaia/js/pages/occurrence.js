// One occurrence on a page of its own, open or long closed.

import { byId } from "../lib/dom.js";
import { live } from "../lib/live.js";
import { BaseMap } from "../map/base.js";
import { FireLayer } from "../map/fires.js";
import { Panel } from "../panel/panel.js";
import { host } from "../parts/addons.js";
import { startShell } from "../parts/shell.js";

startShell("occurrences");
const panel = new Panel();
const map = new BaseMap(byId("map"));
Object.assign(host, { map, panel });
const fires = new FireLayer(map, (fire) => !fire.summary_only && panel.show(fire.number));
let centredOn = null;

function draw() {
  const { fire } = panel;
  if (!fire) return;
  fires.show([...live.rows("occurrences").filter((other) => other.number !== fire.number), fire], {
    selected: fire.number,
  });
  const point = `${fire.latitude} ${fire.longitude}`;
  if (point !== centredOn) map.showPoint(fire, 11);
  centredOn = point;
}

live.on("change", draw);
panel.addEventListener("load", draw);
panel.addEventListener("show", () => history.replaceState(null, "", `/occurrences/${panel.number}/`));
panel.show(document.querySelector("main").dataset.number);
