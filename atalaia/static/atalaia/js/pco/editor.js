// One dialog for every form. What is typed is kept until it is queued, and the queue keeps it from then on.

import { byId, delegate, html, icon, render, toast } from "../lib/dom.js";
import { asRadio } from "../lib/geo.js";
import { page } from "../lib/page.js";
import { dateAndTime, now } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { board, pco } from "./board.js";
import { queue } from "./queue.js";
import { isIso } from "./vocabulary.js";

const ROWS = 6;
const dialog = byId("editor");
const form = dialog.querySelector("form");
let current = null;

/** Keeps a form's inputs in this browser as they are typed. */
export function keepDraft(element, name) {
  const stored = () => `atalaia.draft.${page.workspace}.${page.user}.pco.${pco.number}.${name()}`;
  const inputs = () => [...element.elements].filter((input) => input.name);
  const isTick = (input) => ["radio", "checkbox"].includes(input.type);
  const draft = {
    save(more = {}) {
      const pairs = inputs()
        .filter((input) => !isTick(input) || input.checked)
        .map((input) => [input.name, input.value]);
      localStorage.setItem(stored(), JSON.stringify({ ...draft.read(), ...more, format: 1, pairs }));
    },
    read: () => JSON.parse(localStorage.getItem(stored())),
    fill(pairs) {
      for (const input of inputs()) {
        const given = pairs.filter(([field]) => field === input.name).map(([, value]) => String(value));
        if (isTick(input)) input.checked = given.includes(input.value);
        else input.value = given[0] ?? "";
      }
    },
    restore() {
      const kept = draft.read();
      if (kept) draft.fill(kept.pairs);
      for (const mark of element.querySelectorAll("[data-unsent], [data-discard]")) mark.hidden = !kept;
    },
    drop: () => localStorage.removeItem(stored()),
  };
  element.addEventListener("input", () => draft.save());
  delegate(element, "click", "[data-discard]", (button) => {
    if (!isConfirmed(button)) return;
    draft.drop();
    element.closest("dialog").close();
  });
  // A radio button cannot otherwise be unticked.
  delegate(element, "pointerdown", "[type=radio]", (radio) => (radio.dataset.was = radio.checked));
  delegate(element, "click", "[type=radio]", (radio) => {
    if (radio.dataset.was === "true" && !radio.required) radio.checked = false;
    delete radio.dataset.was;
    draft.save();
  });
  return draft;
}

/** One submission at a time, so that a double tap makes one entry. */
export function onSubmit(element, submit) {
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (element.ariaBusy === "true") return;
    element.ariaBusy = "true";
    await submit().finally(() => (element.ariaBusy = "false"));
  });
}

export function locate(use) {
  navigator.geolocation?.getCurrentPosition(
    ({ coords }) => use(asRadio(coords)),
    () => {},
    { enableHighAccuracy: true, maximumAge: 30000 },
  );
}

const draft = keepDraft(form, () => current.name);

/** Times are typed and shown in the territory's zone, whatever this device's is. */
const toInput = (time) => (isIso(time) ? dateAndTime(time) : time);

/** A draft may hold a time as the browser's own box gave it. */
const fromInput = (value) => value.replace(/^(\d+)-(\d+)-(\d+)T(?=\d\d:\d\d$)/, "$3/$2/$1 ");

// The server reads it, perhaps hours later. This only stops what could never be a time while its author is still there.
const CLOCK = "([01]?\\d|2[0-3])([:hH.]?[0-5]\\d(:[0-5]\\d)?|[hH])";
const TYPED_TIME = ` *((\\d+[\\-\\/.]\\w+[\\-\\/.]\\d+[ T])?${CLOCK}|\\d\\d ?\\d{4} ?[A-Za-z]{3} ?\\d{2,4}) *`;

/** An hour on from what the box holds, in the same form. From now, if it holds nothing that can be reckoned here. */
function anHourLater(typed) {
  const clock = typed.trim().match(/^(\d\d?)[:h.]?(\d\d)$/i);
  if (clock) return `${String((Number(clock[1]) + 1) % 24).padStart(2, "0")}${clock[2]}`;
  const whole = /^(\d\d?)\/(\d\d?)\/(\d{4}) (\d\d?):(\d\d)$/;
  const [, day, month, year, hour, minute] = (typed.trim().match(whole) ?? dateAndTime(now()).match(whole)).map(Number);
  return fromInput(new Date(Date.UTC(year, month - 1, day, hour + 1, minute)).toISOString().slice(0, 16));
}

function control(field, value) {
  const { name, label, type, options } = field;
  const required = field.required && html`required`;
  if (["choice", "choices", "flag"].includes(type)) {
    const chip = ([
      option,
      words,
    ]) => html`<label><input type="${type === "choice" ? "radio" : "checkbox"}" name="${name}" value="${option}" ${required}
      ${[value].flat().map(String).includes(option) && html`checked`}>${words}</label>`;
    return html`<fieldset class="chips whole">${type !== "flag" && html`<legend>${label}</legend>`}${Object.entries(type === "flag" ? { true: label } : options).map(chip)}</fieldset>`;
  }
  if (type === "rows") {
    const line = (index) =>
      html`<div class="row">${Object.entries(options).map(
        ([column, words]) =>
          html`<input class="grow" name="${name}.${index}.${column}" value="${value?.[index]?.[column]}" maxlength="300" placeholder="${words}" aria-label="${words} ${index + 1}">`,
      )}</div>`;
    return html`<fieldset class="whole lines"><legend>${label}</legend>${Array.from({ length: Math.max(ROWS, value?.length ?? 0) }, (_row, index) => line(index))}</fieldset>`;
  }
  if (type === "long")
    return html`<label class="whole">${label}<textarea name="${name}" rows="2" maxlength="10000" ${required}>${value}</textarea></label>`;
  if (["count", "figure"].includes(type))
    return html`<label>${label}<input name="${name}" type="number" min="0" step="${type === "count" ? 1 : 0.01}" value="${value}" ${required}></label>`;
  if (["time", "due"].includes(type)) {
    const time = html`<label>${label}<input name="${name}" placeholder="1432" pattern="${TYPED_TIME}" title="1432 · 14h32 · 17/09/2024 14:32 · 171432SET24" autocomplete="off" value="${value && value !== "now" && toInput(value)}" ${required}></label>`;
    return type === "time"
      ? time
      : html`<div class="stepper">${time}<button type="button" data-later="${name}">+1 h</button></div>`;
  }
  const input = html`<label>${label}<input name="${name}" value="${value}" maxlength="300" autocomplete="off" ${required}></label>`;
  if (type !== "position") return input;
  return html`<div class="stepper">${input}<button type="button" data-locate="${name}" aria-label="${_("Where I am")}">${icon("locate-fixed")}</button></div>`;
}

function read(field, was) {
  const data = new FormData(form);
  const text = data.get(field.name)?.trim().replaceAll("\r\n", "\n") || null;
  if (field.type === "choices") return text && data.getAll(field.name);
  if (field.type === "flag") return text && true;
  if (["count", "figure"].includes(field.type)) return text && Number(text);
  // An untouched time keeps its seconds.
  if (["time", "due"].includes(field.type)) return text && (was && text === toInput(was) ? was : fromInput(text));
  if (field.type !== "rows") return text;
  const rows = [];
  for (const [name, value] of data) {
    const [owner, index, column] = name.split(".");
    if (owner === field.name && value.trim()) rows[index] = { ...rows[index], [column]: value.trim() };
  }
  return rows.length ? rows.filter(Boolean) : null;
}

/** `submit(values, seen)` queues it. `name` is what its draft is kept under. */
export function ask({
  name,
  title,
  subject = "",
  notice = null,
  fields,
  values = {},
  seen = {},
  submit,
  remove = null,
}) {
  current = { name, fields, values, submit, remove };
  // A draft goes on from what its author saw then, so that later changes by others are not undone unasked.
  current.seen = draft.read()?.seen ?? seen;
  const body = Object.assign(document.createElement("div"), { className: "body fields" });
  render(
    body,
    html`${notice && html`<div class="whole stack">${notice}</div>`}
    ${fields.map((field) => [field.part && html`<h3 class="whole">${field.part}</h3>`, control({ options: {}, ...field }, values[field.name])])}`,
  );
  form.querySelector(".body").replaceWith(body);
  byId("editor-title").textContent = title;
  form.querySelector("[data-subject]").textContent = subject;
  form.querySelector("[data-remove]").hidden = !remove;
  draft.restore();
  if (!dialog.open) dialog.showModal();
}

function finish() {
  draft.drop();
  dialog.close();
}

form.addEventListener("input", () => draft.save({ seen: current.seen }));
onSubmit(form, async () => {
  const { fields, values, seen, submit } = current;
  await submit(
    Object.fromEntries(fields.map((field) => [field.name, read(field, seen[field.name] ?? values[field.name])])),
    seen,
  );
  finish();
});

function fillIn(name, value) {
  form.elements[name].value = value;
  draft.save({ seen: current.seen });
}

delegate(form, "click", "[data-locate]", ({ dataset }) => locate((position) => fillIn(dataset.locate, position)));
delegate(form, "click", "[data-later]", ({ dataset }) => {
  fillIn(dataset.later, anHourLater(form.elements[dataset.later].value));
});
delegate(form, "click", "[data-remove]", async (button) => {
  if (!isConfirmed(button)) return;
  await current.remove(current.seen);
  finish();
});

/** For what a glove must not do by accident: the first tap arms the button, and the second acts. */
export function isConfirmed(button) {
  // Kept off the attributes, which a redraw would wipe.
  button.armed = !button.armed;
  button.warning?.cancel();
  if (button.armed) {
    button.warning = button.animate(
      { background: ["var(--alarm)", "var(--alarm)"], color: ["#fff", "#fff"] },
      { duration: 1, fill: "forwards" },
    );
    toast(_("Tap again to confirm."));
    button.onblur = () => button.armed && isConfirmed(button);
  }
  return !button.armed;
}

/** `step` is a time to set to now once the fields that it needs are given. `refused` is the item being corrected. */
export function editRecord(kind, key, { values = {}, step = null, refused = null } = {}) {
  const [shape, record] = [pco.forms[kind], board.one(kind, key)];
  const seen = record?.values ?? {};
  const needed = step ? needsOf(kind, step) : [];
  // Once a plan is approved, only what comes after that can be written.
  const isFinal = kind === "pea" && "approved_at" in seen;
  const isShown = (field) =>
    (kind !== "pea" || field.later === isFinal) &&
    !field.derived &&
    !field.unsaid &&
    field.type !== "geometry" &&
    (!field.step || (!["pea", "handover"].includes(kind) && field.name in { ...seen, ...values }));
  const fields = Object.values(shape.fields).filter(
    (field) => isShown(field) && !(kind === "cos" && record && field.name === "name"),
  );
  ask({
    name: `${kind}.${key || "new"}${refused ? `.${refused.id}` : ""}`,
    title:
      shape.keys[key] && kind !== "sector"
        ? shape.keys[key]
        : [shape.label, shape.keys[key], seen.number, seen.unit ?? values.unit].filter(Boolean).join(" "),
    subject: shape.citation,
    notice: refused && html`<p class="notice danger">${refused.reason}</p>`,
    fields: fields.map((field) => ({ ...field, required: field.required || needed.includes(field.name) })),
    values: { ...seen, ...values },
    seen,
    async submit(typed, from) {
      const carried = Object.entries(refused?.body.values ?? {}).filter(
        ([name, value]) => value === "now" || !(name in typed),
      );
      await board.save(
        kind,
        key,
        { ...typed, ...Object.fromEntries(carried), ...(step && { [step]: "now" }) },
        { seen: from, ...(refused && { stamp: refused.stamp }) },
      );
      if (refused) await queue.discard(refused.id);
    },
    remove:
      record && !shape.permanent && !isFinal
        ? (from) => board.save(kind, key, {}, { seen: from, removed: true })
        : null,
  });
}

const needsOf = (kind, step) => [...(kind === "pea" ? ["valid_until"] : []), ...pco.forms[kind].fields[step].needs];

export function takeStep(kind, key, step) {
  const known = board.one(kind, key)?.values ?? {};
  if (needsOf(kind, step).every((name) => name in known)) return board.save(kind, key, { [step]: "now" });
  return editRecord(kind, key, { step });
}
