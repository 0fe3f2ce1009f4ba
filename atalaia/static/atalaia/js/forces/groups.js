// The button that moves a group on to its next status, wherever a group is shown.

import { delegate, html, icon } from "../lib/dom.js";
import { act } from "../lib/forms.js";
import { may, page } from "../lib/page.js";
import { _ } from "../lib/words.js";
import { nextStatus } from "./dispatches.js";
import { needsText } from "./words.js";

export function moveButton(group) {
  const next = group.occurrence && may("report") && nextStatus(group);
  return (
    next &&
    html`<button type="button" data-id="move" data-move="${group.id}" data-status="${next}">${icon("chevron-right")}${page.unitStatuses[next]}</button>`
  );
}

export const lacksTag = ({ lacks }) =>
  Object.keys(lacks).length > 0 &&
  html`<span class="tag warn">${icon("triangle-alert")}${_("Lacks %(needs)s", { needs: needsText(lacks) })}</span>`;

export function handleMoves(container, done) {
  delegate(container, "click", "[data-move]", async ({ dataset }, event) => {
    // The button becomes the following step as soon as this one is recorded, so a double click counts once.
    if (event.detail < 2 && (await act(`groups/${dataset.move}/status/`, { status: dataset.status }))) done();
  });
}
