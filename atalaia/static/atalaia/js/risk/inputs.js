// The inputs that this section's forms share: a territory, a period and a file.

import { send } from "../lib/api.js";
import { byId, delegate, html, icon, render, toast } from "../lib/dom.js";
import { page } from "../lib/page.js";
import { dateAndTime, now } from "../lib/time.js";
import { _, matches } from "../lib/words.js";
import { words } from "./words.js";

const DAY_MS = 24 * 3600 * 1000;

render(
  byId("risk-places"),
  words.offered
    .map((code) => words.places[code])
    .sort((one, other) => one.localeCompare(other))
    .map((name) => html`<option value="${name}"></option>`),
);

/** Chips over a hidden field of codes, so that a draft keeps them. */
export class Places {
  constructor(form) {
    const element = form.element.querySelector("[data-places]");
    [this.form, this.typed, this.stored, this.chips] = [
      form,
      element.querySelector("[list]"),
      form.field("territory"),
      element.querySelector(".line"),
    ];
    this.typed.addEventListener("change", () => this.#add());
    this.typed.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !this.typed.value) return;
      event.preventDefault();
      this.#add();
    });
    delegate(element, "click", "[data-drop]", ({ dataset }) =>
      this.#set(this.#codes().filter((code) => code !== dataset.drop)),
    );
  }

  /** Opens its form. A new one starts with the account's own area and the next 24 hours. */
  open({ values = {}, ...options }) {
    const times = ["starts_at", "ends_at"]
      .filter((name) => values[name])
      .map((name) => [name, dateAndTime(values[name])]);
    this.form.open({
      ...options,
      values: {
        ...values,
        ...Object.fromEntries(times),
        ...(values.territory && { territory: values.territory.join(",") }),
      },
    });
    this.stored.value ||= page.area;
    const end = this.form.field("ends_at");
    if (end) end.value ||= dateAndTime(now() + DAY_MS);
    this.#draw();
  }

  /** With whatever is still being typed, which the server will read or refuse. */
  get value() {
    return [...this.#codes(), this.typed.value.trim()].filter(Boolean);
  }

  #codes() {
    return this.stored.value.split(",").filter(Boolean);
  }

  #add() {
    const typed = this.typed.value.trim();
    const fitting = words.offered.map((code) => [code, words.places[code]]).filter(([, name]) => matches(typed, name));
    const [code] = fitting.find(([, name]) => name.length === typed.length) ?? (fitting.length === 1 ? fitting[0] : []);
    if (!typed || !code) return;
    this.typed.value = "";
    this.#set([...new Set([...this.#codes().filter((other) => other !== "country"), code])]);
  }

  #set(codes) {
    this.stored.value = codes.join(",");
    this.form.saveDraft();
    this.#draw();
  }

  #draw() {
    render(
      this.chips,
      this.#codes().map(
        (code) =>
          html`<button type="button" data-drop="${code}" aria-label="${_("Take out %(name)s", { name: words.places[code] })}">${words.places[code]}${icon("x")}</button>`,
      ),
    );
  }
}

/** Asks for a file, and posts it to the path that `pathFor(file)` gives. */
export function upload(pathFor, done) {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.addEventListener("change", async () => {
    const [file] = input.files;
    try {
      done(await send(pathFor(file), file));
    } catch (failure) {
      toast(`${file.name}: ${failure.message}`, { failed: true });
    }
  });
  input.click();
}
