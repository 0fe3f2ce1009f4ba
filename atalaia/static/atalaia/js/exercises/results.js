// Expected actions beside what the log shows of them.

import { html } from "../lib/dom.js";
import { duration, now } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { outcomeTag } from "./words.js";

/** A limit can pass with nothing written in the log, and so with no news from the server. */
export const outcomeNow = ({ outcome, due_at: due }) =>
  outcome === "awaited" && due && Date.parse(due) < now() ? "missed" : outcome;

function row(result) {
  const outcome = outcomeNow(result);
  const running = outcome === "awaited" && result.due_at && html`<time data-due="${result.due_at}"></time>`;
  return html`<tr data-id="${result.id}" data-outcome="${outcome}" class="${outcome === "not_injected" && "done"}">
    <th>${result.code}</th>
    <td class="long">${result.text}${result.entry && html`<small>${result.author}: ${result.entry.split("\n")[0]}</small>`}</td>
    <td>${outcomeTag(outcome)}${running && html`<small>${running}</small>`}</td>
    <td class="number">${result.seconds !== null && duration(result.seconds * 1000, { precise: true })}</td>
    <td class="number tools">${result.within !== null && `${result.within} min`}</td>
  </tr>`;
}

export function resultsTable(results) {
  if (!results.length) return html`<p class="muted">${_("Nothing here yet. Add lines under Script.")}</p>`;
  return html`<table>
    <thead><tr><th>${_("No.")}</th><th>${_("Expected action")}</th><th>${_("Outcome")}</th><th class="number">${_("Took")}</th><th class="number">${_("Allowed")}</th></tr></thead>
    <tbody>${results.map(row)}</tbody></table>`;
}
