// Every exercise, and the ways to make one.

import { getAll } from "../lib/api.js";
import { byId, complain, delegate, html, icon, render } from "../lib/dom.js";
import { Form, act } from "../lib/forms.js";
import { dateAndTime } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { startShell } from "../parts/shell.js";
import { data, upload } from "./lines.js";
import { statusTag } from "./words.js";

const address = ({ id }) => `/exercises/${id}/?exercise=${id}`;
const open = (exercise) => exercise && location.assign(address(exercise));

function row(exercise) {
  const over = ["ended", "aborted"].includes(exercise.status);
  return html`<tr data-id="${exercise.id}">
    <th><a href="${address(exercise)}">${exercise.name}</a></th>
    <td>${statusTag(exercise.status)}</td><td>${exercise.kind.toUpperCase()}</td>
    <td>${exercise.really_started_at && html`<time>${dateAndTime(exercise.really_started_at)}</time>`}</td>
    <td class="wraps">${exercise.parts.map((part) => data.parts[part]).join("; ")}</td>
    <td class="number">${!over && html`<a class="button" href="/?exercise=${exercise.id}">${icon("play")}${_("Join as a player")}</a>`}</td>
  </tr>`;
}

function draw(exercises) {
  const headings = [_("Name"), _("State"), _("Type"), "STARTEX", _("Your part")];
  render(
    byId("exercises"),
    exercises.length
      ? html`<table><thead><tr>${headings.map((heading) => html`<th>${heading}</th>`)}<td></td></tr></thead><tbody>${exercises.map(row)}</tbody></table>`
      : html`<div class="empty">${icon("graduation-cap")}<h2>${_("No exercise yet. Start from one of the ready scenarios, or ask a commander to.")}</h2><p>${_("An exercise uses the real screens, with its own clock and its own copy of the roster.")}</p></div>`,
  );
}

startShell();
getAll("exercises/").then(draw, complain);
const forms = Object.fromEntries(
  ["blank", "period"].map((id) => [id, new Form(byId(id), { request: () => ({ path: "exercises/" }), done: open })]),
);
delegate(document, "click", "[data-open]", ({ dataset }) => forms[dataset.open].open());
delegate(document, "click", "[data-scenario]", async ({ dataset }) =>
  open(await act("exercises/", { scenario: dataset.scenario })),
);
upload(byId("import"), "exercises/import/", open);
