// After the exercise: how it went, the debriefing, the reports and what is to be put right.

import { getAll } from "../lib/api.js";
import { byId, html, render } from "../lib/dom.js";
import { watch } from "../lib/watch.js";
import { startShell } from "../parts/shell.js";
import { base, can, startLists } from "./lines.js";
import { resultsTable } from "./results.js";
import { OUTCOMES, outcomeTag } from "./words.js";

function draw(results) {
  const counts = Object.keys(OUTCOMES).map((outcome) => [
    outcome,
    results.filter((result) => result.outcome === outcome).length,
  ]);
  const worthShowing = counts.filter(([, count], place) => count || place < 3);
  render(
    byId("tally"),
    worthShowing.map(
      ([outcome, count]) => html`<div class="card" data-tally="${outcome}"><b>${count}</b>${outcomeTag(outcome)}</div>`,
    ),
  );
  render(byId("results"), resultsTable(results));
}

startShell();
startLists();
if (can("read_script")) watch(() => getAll(`${base}results/`), draw);
