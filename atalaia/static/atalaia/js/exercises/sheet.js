// An evaluator's sheet (the guide's annex IV). Each tap and word is kept on the device until the server has it.

import { getAll, send } from "../lib/api.js";
import { byId, complain, delegate, html, icon, render } from "../lib/dom.js";
import { page } from "../lib/page.js";
import { duration, gdh } from "../lib/time.js";
import { watch } from "../lib/watch.js";
import { _ } from "../lib/words.js";
import { startShell } from "../parts/shell.js";
import { base, data } from "./lines.js";
import { outcomeNow } from "./results.js";
import { outcomeTag } from "./words.js";

const KEPT = `atalaia.sheet.${page.exercise}.${page.user}`;
const [TYPING_MS, RETRY_MS] = [700, 4000];
const unsent = JSON.parse(localStorage.getItem(KEPT))?.unsent ?? {};
const marks = {};
let [results, incidents, sending, timer] = [null, [], false, null];

const valuesOf = (subject) => ({ ...marks[subject], ...unsent[subject] });
// The text is the box's first value only: a redraw must never replace what is being typed.
const box = (subject, name, label) =>
  html`<label>${label}<textarea name="${name}" maxlength="4000">${marks[subject]?.first?.[name] ?? ""}</textarea></label>`;
const card = (subject, content) =>
  html`<article class="card stack" data-id="${subject}" data-subject="${subject}">${content}</article>`;

function actionCard(result) {
  const subject = `action.${result.id}`;
  const choice = (done, symbol, label) =>
    html`<button type="button" data-done="${String(done)}" aria-pressed="${String(valuesOf(subject).done === done)}">${icon(symbol)}${label}</button>`;
  return card(
    subject,
    html`<h3>${result.code} · ${result.text}</h3>
    <p>${outcomeTag(outcomeNow(result))} ${result.seconds !== null && html`<span class="muted">${duration(result.seconds * 1000, { precise: true })} · ${result.author}</span>`}</p>
    <div class="segments">${choice(true, "check", _("They did"))}${choice(false, "circle-x", _("They did not"))}</div>
    ${box(subject, "comment", _("Comments"))}`,
  );
}

function draw() {
  const waiting = Object.keys(unsent).length;
  byId("saving").classList.toggle("warn", waiting > 0);
  byId("saving").textContent = waiting
    ? _("Kept on this device, not sent yet: %(count)s", { count: waiting })
    : _("Everything on this sheet is saved.");
  if (!results) return;
  render(byId("sheet-actions"), results.map(actionCard));
  render(
    byId("sheet-areas"),
    Object.entries(data.areas).map(([area, name]) => {
      const subject = `area.${area}`;
      return card(
        subject,
        html`<h3>${name}</h3>${box(subject, "positive", _("Positive aspects"))}${box(subject, "negative", _("Negative aspects"))}${box(subject, "comment", _("Comments"))}`,
      );
    }),
  );
  render(
    byId("sheet-incidents"),
    incidents.map(({ id, code, text, fired_by: by, fired_at: at }) =>
      card(
        `incident.${id}`,
        html`<h3>${code} · ${text}</h3><p class="muted">${by} · ${gdh(at)}</p>${box(`incident.${id}`, "comment", _("Comments"))}`,
      ),
    ),
  );
}

function keep() {
  localStorage.setItem(KEPT, JSON.stringify({ format: 1, unsent }));
  draw();
}

function flushIn(milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(flush, milliseconds);
}

async function flush() {
  if (sending) return;
  sending = true;
  let wait = 0;
  for (const [subject, values] of Object.entries(unsent)) {
    try {
      marks[subject] = { ...marks[subject], ...(await send(`${base}marks/`, { subject, ...values })) };
    } catch (failure) {
      // Only a row that can never be taken is given up. Being offline or signed out passes.
      if (failure.status !== 400) {
        wait = RETRY_MS;
        break;
      }
      complain(failure);
    }
    if (unsent[subject] === values) delete unsent[subject];
  }
  sending = false;
  keep();
  if (Object.keys(unsent).length) flushIn(wait);
}

function change(element, values, wait) {
  const { subject } = element.closest("[data-subject]").dataset;
  unsent[subject] = { ...unsent[subject], ...values };
  keep();
  flushIn(wait);
}

startShell();
watch(
  () => Promise.all([getAll(`${base}results/`), getAll(`${base}linc/`), results ? null : getAll(`${base}marks/`)]),
  ([loaded, injects, stored]) => {
    if (!results) {
      for (const mark of stored.filter(({ evaluator }) => evaluator === page.user)) marks[mark.subject] = mark;
      for (const subject of Object.keys({ ...marks, ...unsent }))
        marks[subject] = { ...marks[subject], first: valuesOf(subject) };
      flush();
    }
    [results, incidents] = [loaded, injects.filter((inject) => inject.unplanned)];
    draw();
  },
);
draw();
delegate(byId("sheet"), "input", "textarea", (area) => change(area, { [area.name]: area.value }, TYPING_MS));
delegate(byId("sheet"), "click", "[data-done]", (button) =>
  change(button, { done: button.ariaPressed === "true" ? null : button.dataset.done === "true" }, 0),
);
