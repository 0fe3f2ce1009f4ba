// Loading a roster from a file: what it would change is shown first.

import { latestOnly, send } from "../lib/api.js";
import { byId, html, icon, render, toast } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { _, figure } from "../lib/words.js";

const NAMES_SHOWN = 60;
const FAULTS_SHOWN = 30;

export function createUpload(loaded = () => {}) {
  let file = null;
  const form = new Form(byId("upload"), {
    request: () => file && { path: "units/upload/", body: file },
    done({ added, updated }) {
      toast(_("Roster loaded: %(added)s added, %(updated)s updated", { added: added.length, updated: updated.length }));
      loaded();
    },
  });
  const [input, submit] = [form.element.querySelector("[type=file]"), form.element.querySelector("[type=submit]")];
  const fault = (text) => html`<p class="notice danger">${icon("triangle-alert")}<span>${text}</span></p>`;
  const names = (label, units) =>
    units.length > 0 &&
    html`<h3 class="eyebrow">${label}</h3>
    <div class="force-members">${units.slice(0, NAMES_SHOWN).map((unit) => html`<span class="tag">${unit}</span>`)}${units.length > NAMES_SHOWN && `+${figure(units.length - NAMES_SHOWN)}`}</div>`;

  const preview = latestOnly(
    // A copy, so that what is loaded is what was previewed even if the file is saved again meanwhile.
    async () => {
      const copy = new Blob([await input.files[0].arrayBuffer()]);
      return [copy, await send("units/upload/?preview=true", copy)];
    },
    ([copy, { added, updated, unchanged, faults }]) => {
      file = faults.length ? null : copy;
      submit.disabled = !file;
      render(
        byId("preview"),
        faults.length
          ? html`<p><b>${_("Rows with faults: %(count)s. Put them right, and choose the file again.", { count: faults.length })}</b></p>${faults.slice(0, FAULTS_SHOWN).map(fault)}`
          : html`<p class="notice">${icon("circle-check")}<span>${_("New: %(added)s · Changed: %(updated)s · The same: %(unchanged)s", { added: added.length, updated: updated.length, unchanged })}</span></p>
          ${names(_("To be added"), added)}${names(_("To be changed"), updated)}`,
      );
    },
    (failure) => render(byId("preview"), fault(failure.message)),
  );

  function clear(message = null) {
    [file, submit.disabled] = [null, true];
    render(byId("preview"), message);
  }
  input.addEventListener("click", () => (input.value = "")); // so that choosing the same file again counts
  input.addEventListener("change", () => {
    clear(input.files.length > 0 && html`<p class="muted">${_("Reading the file…")}</p>`);
    if (input.files.length) preview();
  });
  return () => {
    form.open();
    clear();
  };
}
