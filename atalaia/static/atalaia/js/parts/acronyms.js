// Acronyms explain themselves. No text is marked up, so redraws pay nothing: the word is looked for only when asked.

import { byId, html, render } from "../lib/dom.js";

const WAIT_MS = 450;
const LONGEST_LABEL = 120; // what holds more text than this is a list or a region, not one control
const CONTROLS = "a, button, label, summary, [role=option]";
const WORDS = /[\p{L}\d]+/gu;
const tip = byId("acronym");
let [terms, meanings, timer, shown] = [null, null, null, null];

export function allTerms() {
  terms ??= JSON.parse(byId("glossary-data").textContent).map(([acronym, full, gloss, source]) => ({
    acronym,
    full,
    gloss,
    source,
  }));
  return terms;
}

function acronymsIn(text) {
  meanings ??= Map.groupBy(allTerms(), (term) => term.acronym);
  return [...text.matchAll(WORDS)].filter(([word]) => meanings.has(word));
}

const holds = ({ left, right, top, bottom }, { x, y }, slack) =>
  x >= left - slack && x <= right + slack && y >= top - slack && y <= bottom + slack;

function explainAt(point, slack) {
  const texts = [...(document.elementFromPoint(point.x, point.y)?.childNodes ?? [])].filter(
    (node) => node instanceof Text,
  );
  for (const text of texts) {
    for (const { 0: word, index } of acronymsIn(text.data)) {
      const range = new Range();
      range.setStart(text, index);
      range.setEnd(text, index + word.length);
      const box = range.getBoundingClientRect();
      if (holds(box, point, slack)) return show([word], box);
    }
  }
}

function explainControl(control) {
  const label = (control.labels?.[0] ?? control).textContent.replace(/\s+/g, " ");
  const words = label.length > LONGEST_LABEL ? [] : acronymsIn(label).map(([word]) => word);
  if (!words.length || !control.checkVisibility()) return;
  show([...new Set(words)], control.getBoundingClientRect());
  if (control.hasAttribute("aria-describedby")) return;
  control.setAttribute("aria-describedby", tip.id);
  shown.described = control;
}

function show(words, box) {
  hide();
  render(
    tip,
    words
      .flatMap((word) => meanings.get(word))
      .map(
        ({ acronym, full, gloss }) => html`<p><b>${acronym}</b> ${full}${gloss && html`<small>${gloss}</small>`}</p>`,
      ),
  );
  tip.showPopover();
  const { width, height } = tip.getBoundingClientRect();
  // Above, where a finger does not hide it.
  tip.style.top = `${box.top > height + 12 ? box.top - height - 6 : box.bottom + 6}px`;
  tip.style.left = `${Math.max(6, Math.min(box.left + (box.width - width) / 2, innerWidth - width - 6))}px`;
  shown = { boxes: [box, tip.getBoundingClientRect()] };
}

function hide() {
  clearTimeout(timer);
  if (!shown) return;
  shown.described?.removeAttribute("aria-describedby");
  shown = null;
  tip.hidePopover();
}

function soon(explain) {
  hide();
  timer = setTimeout(explain, WAIT_MS);
}

export function startAcronyms() {
  const on = (type, listener) => document.addEventListener(type, listener, { capture: true, passive: true });
  on("pointermove", ({ pointerType, buttons, x, y }) => {
    if (pointerType === "touch" || buttons || shown?.boxes.some((box) => holds(box, { x, y }, 6))) return;
    soon(() => explainAt({ x, y }, 1));
  });
  // A tap on a control works it, so there the finger has to stay.
  on("pointerdown", ({ pointerType, target }) => {
    const held = pointerType === "touch" && target.closest(CONTROLS);
    if (held) soon(() => explainControl(held));
    else hide();
  });
  on("pointerup", ({ pointerType, target, x, y }) => {
    clearTimeout(timer);
    if (pointerType === "touch" && !target.closest(CONTROLS)) explainAt({ x, y }, 12);
  });
  on("pointercancel", () => clearTimeout(timer));
  // Only for Tab: a form that takes the focus as it opens would be covered by its own explanation.
  on("keyup", ({ key, target }) => key === "Tab" && !target.matches("select") && soon(() => explainControl(target)));
  on("focusout", () => shown?.described && hide());
  for (const type of ["keydown", "input", "wheel"]) on(type, hide);
  on("scroll", () => shown && hide());
}
