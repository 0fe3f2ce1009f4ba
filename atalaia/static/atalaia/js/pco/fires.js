// Choosing the fire whose command post this is.

import { byId, html, icon, render } from "../lib/dom.js";
import { live } from "../lib/live.js";
import { _, matches } from "../lib/words.js";
import { counts, natureName, phaseName, stateBadge } from "../parts/marks.js";
import { startShell } from "../parts/shell.js";

const card = (fire) => html`<a class="card" href="/pco/${fire.number}/" data-id="${fire.number}">
  <h2 class="clip">${fire.place}</h2>
  <p class="muted">${natureName(fire.nature)} · <span class="whole">${fire.number}</span></p>
  <div class="row">${stateBadge(fire.state)}${fire.phase && html`<span class="tag">${phaseName(fire.phase)}</span>`}${counts(fire)}</div>
</a>`;

function draw() {
  if (!live.loaded) return;
  const fires = live
    .rows("occurrences")
    .filter((fire) => !fire.summary_only && matches(byId("search").value, fire.place, fire.number));
  fires.sort((one, other) => other.personnel - one.personnel);
  render(
    byId("fires"),
    fires.length
      ? fires.map(card)
      : html`<div class="empty">${icon("flame")}<p>${_("No open occurrence to show. If yours is missing, ask the SALOC to register it, or do so on the console.")}</p></div>`,
  );
}

startShell("occurrences");
live.on("change", draw);
byId("search").addEventListener("input", draw);
