// A form that writes through the API: sent once, errors shown where they belong, and the draft never lost.

import { newKey, send } from "./api.js";
import { complain, delegate, html, render } from "./dom.js";
import { page } from "./page.js";

export class Form {
  #key = newKey();
  #draftName = null;
  #busy = false;
  /** Whether Enter was pressed again while the last request was on its way. */
  pressedAgain = false;

  /**
   * `request(values)` gives `{path, body, method}`, or nothing to hold the form back. It may be async.
   * `done(answer, values)` follows a success. `failed(failure)` follows a refusal, after it has been shown.
   */
  constructor(element, { request, done = () => {}, failed = () => {} }) {
    this.element = element.closest("form") ?? element.querySelector("form");
    this.dialog = this.element.closest("dialog");
    Object.assign(this, { request, done, failed });
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      this.submit();
    });
    this.element.addEventListener("input", () => this.saveDraft());
    this.element.addEventListener("keydown", (event) => this.#onKey(event));
    delegate(this.element, "click", "[data-choice]", (button) => this.#choose(button));
    // A radio button cannot otherwise be unticked, and every answer in the guia is optional.
    delegate(
      this.element,
      "pointerdown",
      "[type=radio][data-optional]",
      (radio) => (radio.dataset.was = radio.checked),
    );
    delegate(this.element, "click", "[type=radio][data-optional]", (radio) => {
      if (radio.dataset.was === "true") radio.checked = false;
      delete radio.dataset.was;
      this.saveDraft();
    });
  }

  field(name) {
    return this.element.elements.namedItem(name);
  }

  /** Empties the form, fills in `values`, and brings back any draft kept under the name `draft`. */
  open({ subject = "", values = {}, draft = null } = {}) {
    this.element.reset();
    this.clearErrors();
    this.#draftName = draft && `atalaia.draft.${page.workspace}.${page.user}.${draft}`;
    const kept = this.#draftName && JSON.parse(localStorage.getItem(this.#draftName));
    this.#key = kept?.key ?? newKey();
    this.#fill({ ...kept?.values, ...values });
    this.#markUnsent(Boolean(kept));
    if (!this.dialog) return;
    this.dialog.querySelector("[data-subject]").textContent = subject;
    if (!this.dialog.open) this.dialog.showModal();
    const choices = [...this.element.querySelectorAll("[type=radio]:not([data-optional])")];
    // With nothing marked autofocus the browser picks the first button, which is the one that closes the form.
    const first =
      document.activeElement.matches("[data-close]") &&
      this.element.querySelector("input:not([type=hidden]), select, textarea");
    (choices.find((radio) => radio.checked) || first || null)?.focus();
  }

  /** Named fields that are not blank. Checkboxes give lists. */
  values() {
    const values = {};
    for (const { name, type, value, checked } of this.element.elements) {
      if (!name || !value.trim() || (["checkbox", "radio"].includes(type) && !checked)) continue;
      values[name] = type === "checkbox" ? [...(values[name] ?? []), value] : value;
    }
    return values;
  }

  async submit() {
    if (this.#busy) return;
    this.#setBusy(true);
    this.pressedAgain = false;
    const sent = { values: this.values(), draftName: this.#draftName, key: this.#key };
    try {
      const request = await this.request(sent.values);
      if (!request) return;
      this.clearErrors();
      const answer = await send(request.path, request.body ?? sent.values, { method: request.method, key: sent.key });
      this.#finish(sent);
      await this.done(answer, sent.values);
    } catch (failure) {
      if (!failure.fields) throw failure;
      // After a refusal nothing is stored under this key. After silence something may be, so it is kept.
      if (!failure.unanswered && sent.key === this.#key) this.#key = newKey();
      this.saveDraft();
      if (sent.draftName === this.#draftName && this.dialog?.open !== false) this.showFailure(failure);
      else complain(failure);
      this.failed(failure);
    } finally {
      this.#setBusy(false);
    }
  }

  saveDraft() {
    if (!this.#draftName) return;
    const values = this.values();
    if (Object.keys(values).some((name) => this.field(name).tagName !== "SELECT")) {
      localStorage.setItem(this.#draftName, JSON.stringify({ format: 1, key: this.#key, values }));
    } else {
      localStorage.removeItem(this.#draftName);
      this.#markUnsent(false);
    }
  }

  showFailure(failure) {
    this.clearErrors();
    const box = Object.assign(document.createElement("div"), { className: "form-error", role: "alert" });
    const { field = "", choices = [] } = failure.question ?? {};
    const buttons = choices.map(
      ({ label, value }) => html`<button type="button" data-choice="${value}" data-field="${field}">${label}</button>`,
    );
    render(box, html`<p>${failure.message}</p>${buttons}`);
    this.element.insertBefore(box, this.element.querySelector("footer"));
    const blamed = Object.keys(failure.fields)
      .map((name) => this.field(name))
      .filter((input) => input?.focus);
    for (const input of blamed) input.setAttribute("aria-invalid", "true");
    // Never onto a choice: a hurried second Enter must not answer a question that nobody has read.
    blamed[0]?.focus();
    this.#markUnsent(failure.unanswered);
  }

  clearErrors() {
    this.element.querySelector(".form-error")?.remove();
    for (const input of this.element.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  }

  #finish({ values, draftName }) {
    if (draftName) localStorage.removeItem(draftName);
    if (draftName !== this.#draftName) return; // the form has moved on to something else
    // Whatever was typed while the answer was on its way is the start of the next entry.
    const typedSince = this.dialog ? "" : (this.values().text ?? "").replace(values.text, "").trimStart();
    this.#key = newKey();
    this.#markUnsent(false);
    this.dialog?.close();
    if (draftName || this.dialog) this.element.reset();
    if (typedSince) this.#fill({ text: typedSince });
    this.saveDraft();
  }

  #fill(values) {
    for (const input of this.element.elements) {
      if (!(input.name in values)) continue;
      if (["checkbox", "radio"].includes(input.type)) input.checked = [values[input.name]].flat().includes(input.value);
      else input.value = values[input.name] ?? "";
    }
  }

  #choose({ dataset }) {
    const input = this.field(dataset.field);
    input.value = dataset.choice;
    this.clearErrors();
    input.dispatchEvent(new Event("input", { bubbles: true }));
    input.focus();
  }

  #onKey(event) {
    if (event.key !== "Enter" || event.isComposing || event.defaultPrevented) return;
    if (event.repeat) {
      event.preventDefault(); // a key held down is one press
    } else if (this.#busy) {
      event.preventDefault();
      this.pressedAgain = true;
    } else if (!event.shiftKey && event.target.matches("textarea, select, [type=radio], [type=checkbox]")) {
      event.preventDefault();
      this.element.requestSubmit();
    }
  }

  #markUnsent(unsent) {
    const mark = this.element.querySelector("[data-unsent]");
    if (mark) mark.hidden = !unsent;
  }

  #setBusy(busy) {
    this.#busy = busy;
    this.element.setAttribute("aria-busy", String(busy));
  }
}

/** For a form of filters. A day counts once it is left or entered, as half of one means nothing. */
export function onFilter(form, changed) {
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", ({ target }) => target.matches(".day") || changed(target));
  form.addEventListener("change", ({ target }) => target.matches(".day") && changed(target));
}

const inFlight = new Set();

/** A write with no form. A second click while the first is on its way does nothing. */
export async function act(path, body = {}, options = {}) {
  const identity = path + JSON.stringify(body);
  if (inFlight.has(identity)) return undefined;
  inFlight.add(identity);
  try {
    return await send(path, body, options);
  } catch (failure) {
    complain(failure);
    return undefined;
  } finally {
    inFlight.delete(identity);
  }
}

delegate(document, "click", "dialog [data-close]", (button) => button.closest("dialog").close());
