// An exercise's plan: what it is for, who takes part, when, and how it is kept safe.

import { get } from "../lib/api.js";
import { byId, complain, html, render } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { startShell } from "../parts/shell.js";
import { base, changedValues, data, shown, startLists } from "./lines.js";

function draw(exercise) {
  const filled = data.plan.filter((box) => shown(box, exercise[box.name]) !== "");
  const short = (box) => box.type !== "textarea";
  render(
    byId("summary"),
    [...filled.filter(short), ...filled.filter((box) => !short(box))].map(
      (box) =>
        html`<div class="${!short(box) && "whole"}"><dt>${box.label}</dt><dd>${shown(box, exercise[box.name])}</dd></div>`,
    ),
  );
}

startShell();
startLists();
get(base).then(draw, complain);

if (byId("plan")) {
  let before = null;
  const names = ["name", ...data.plan.map((box) => box.name)];
  const form = new Form(byId("plan"), {
    request: () => ({ path: base, method: "PATCH", body: changedValues(form, names, before) }),
    done: (exercise) => (exercise.name === before.name ? draw(exercise) : location.reload()),
  });
  byId("edit").addEventListener("click", () =>
    get(base).then((exercise) => form.open({ values: (before = exercise) }), complain),
  );
}
