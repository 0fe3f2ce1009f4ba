// What an exercise's pages share: its lists as tables, each edited in a dialog.

import { getAll, latestOnly, send } from "../lib/api.js";
import { byId, complain, delegate, html, icon, render } from "../lib/dom.js";
import { Form, act } from "../lib/forms.js";
import { page } from "../lib/page.js";
import { _ } from "../lib/words.js";

const SHOWN_AT_FIRST = 200;

export const data = JSON.parse(byId("exercise-data").textContent);
export const base = `exercises/${page.exercise}/`;
export const can = (right) => data.rights.includes(right);

export function shown(box, value) {
  if (value === null || value === "") return "";
  if (box.type === "date") return value.split("-").reverse().join("/");
  if (box.type === "time") return value.slice(0, 5);
  return (box.name === "value" ? page.states : box.choices)[value] ?? value;
}

/** Only the boxes that were changed, so that two people's edits of one line both stand. */
export function changedValues(form, names, before) {
  const typed = names.map((name) => [name, form.field(name).value]);
  return Object.fromEntries(typed.filter(([name, value]) => !before || value !== String(before[name] ?? "")));
}

/** Sends the chosen file. A refusal stays on screen, as it names the line to be put right. */
export function upload(input, path, done) {
  input?.addEventListener("change", async () => {
    const [file] = input.files;
    byId("refusal").hidden = true;
    try {
      if (file) done(await send(path, file));
    } catch (failure) {
      Object.assign(byId("refusal"), {
        hidden: false,
        textContent: `${file.name}: ${failure.message} ${_("Nothing was changed.")}`,
      });
    }
    input.value = "";
  });
}

function startList({ name, boxes, writable }) {
  const section = document.querySelector(`[data-list="${name}"]`);
  let [lines, editing, limit] = [[], null, SHOWN_AT_FIRST];
  const tools = (line) =>
    html`<td class="tools">${
      line.fired_at
        ? html`<span class="tag">${_("Injected")}</span>`
        : html`<button type="button" class="quiet" data-edit="${line.id}" aria-label="${_("Edit this line")}">${icon("pencil")}</button><button type="button" class="quiet" data-remove="${line.id}" aria-label="${_("Remove this line")}">${icon("trash-2")}</button>`
    }</td>`;
  const draw = () => {
    const columns = boxes.filter((box) => lines.some((line) => shown(box, line[box.name]) !== ""));
    const row = (line) =>
      html`<tr data-id="${line.id}">${columns.map((box) => html`<td class="${box.name === "code" ? "code" : box.type === "textarea" && "long"}">${shown(box, line[box.name])}</td>`)}${writable && tools(line)}</tr>`;
    render(
      section.querySelector("[data-lines]"),
      lines.length
        ? html`<table><thead><tr>${columns.map((box) => html`<th>${box.label}</th>`)}${writable && html`<td></td>`}</tr></thead><tbody>${lines.slice(0, limit).map(row)}</tbody></table>
          ${lines.length > limit && html`<button type="button" data-more>${_("Show more lines")}</button>`}`
        : html`<p class="muted">${writable ? _("Nothing here yet. Use “Add a line”.") : _("Nothing here yet. Those who plan the exercise fill it in.")}</p>`,
    );
  };
  const refresh = latestOnly(
    () => getAll(`${base}${name}/`),
    (loaded) => {
      lines = loaded;
      draw();
    },
    complain,
  );
  refresh();
  delegate(section, "click", "[data-more]", () => {
    limit *= 4;
    draw();
  });
  if (!writable) return refresh;

  const form = new Form(byId(name), {
    request: () => ({
      path: editing ? `${base}${name}/${editing.id}/` : `${base}${name}/`,
      method: editing ? "PATCH" : "POST",
      body: changedValues(
        form,
        boxes.map((box) => box.name),
        editing,
      ),
    }),
    done: refresh,
  });
  delegate(section, "click", "[data-add], [data-edit]", ({ dataset }) => {
    editing = lines.find((line) => String(line.id) === dataset.edit);
    form.open(editing ? { values: editing, subject: editing.code ?? "" } : { draft: `exercise-${name}` });
  });
  delegate(section, "click", "[data-remove]", async ({ dataset }) => {
    if (!confirm(_("Remove this line"))) return;
    await act(`${base}${name}/${dataset.remove}/`, {}, { method: "DELETE" });
    refresh();
  });
  return refresh;
}

/** Returns a function that loads them all again. */
export function startLists() {
  const refreshes = data.lists.map(startList);
  return () => {
    for (const refresh of refreshes) refresh();
  };
}
