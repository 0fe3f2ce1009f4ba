// The set-up checklist: which steps are done, and the files that complete them.

import { get, send } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { watch } from "../lib/watch.js";
import { _, figure } from "../lib/words.js";
import { createUpload } from "../forces/upload.js";
import { startShell } from "../parts/shell.js";

const COUNTED = {
  accounts: (count) => _("Other accounts: %(count)s", { count }),
  roster: (count) => _("Units: %(count)s", { count }),
  contacts: (count) => _("Contacts: %(count)s", { count }),
  boundaries: (count) => _("Outlines: %(count)s", { count }),
  lesson: (count) => _("Exercises begun: %(count)s", { count }),
};
const LOADED = {
  "contacts-file/": ({ saved }) => _("Records loaded: %(count)s", { count: saved }),
  "boundaries/": (loaded) =>
    _("Municipalities: %(municipalities)s · Parishes: %(parishes)s · Open occurrences placed anew: %(moved)s", loaded),
};

/** Made when first needed, at the end of `parent`. */
function placeIn(parent, name) {
  return (
    parent.querySelector(`:scope > .${name}`) ??
    parent.appendChild(Object.assign(document.createElement("span"), { className: name }))
  );
}

const cardOf = ({ step }) => document.querySelector(`[data-step="${step}"]`);

function draw({ results }) {
  const steps = results.filter(cardOf); // not every territory has every step
  const next = steps.find(({ done }) => !done);
  for (const one of steps) {
    const card = cardOf(one);
    card.classList.toggle("done", one.done);
    card.classList.toggle("next", one === next);
    card.querySelector("[data-main]")?.classList.toggle("primary", one === next);
    render(
      placeIn(card.querySelector("h2"), "tally"),
      one.done && html`<span class="tag good">${COUNTED[one.step](figure(one.count))}</span>`,
    );
  }
  const tally = { count: steps.filter(({ done }) => done).length, total: steps.length };
  byId("progress").textContent = next
    ? _("%(count)s of %(total)s steps done", tally)
    : _("All done. Operators can now sign in to the console.");
}

/** The outcome stays under its step, since a refusal names the line to be put right. */
async function load(button, file) {
  const outcome = Object.assign(placeIn(button.closest("li"), "outcome"), { role: "status" });
  const say = (tone, symbol, words) =>
    render(outcome, html`<p class="notice ${tone}">${icon(symbol)}<span>${file.name}: ${words}</span></p>`);
  const path = button.dataset.upload;
  say("", "clock", _("Reading the file…"));
  button.disabled = true;
  try {
    say("", "circle-check", LOADED[path](await send(path, file)));
  } catch (failure) {
    say(
      "danger",
      "triangle-alert",
      failure.unanswered ? failure.message : `${failure.message} ${_("Nothing was changed.")}`,
    );
  }
  button.disabled = false;
  refresh();
}

startShell();
const refresh = watch(() => get("setup/"), draw, { concerns: ({ kind }) => /^(roster|contacts)/.test(kind) });
if (byId("home")) new Form(byId("home"), { request: () => ({ path: "home/" }), done: () => location.reload() });
byId("load-roster").addEventListener("click", createUpload(refresh));
delegate(document, "click", "[data-upload]", (button) => {
  const input = byId("file");
  input.value = ""; // so that choosing the same file again counts
  input.onchange = () => input.files.length && load(button, input.files[0]);
  input.click();
});
