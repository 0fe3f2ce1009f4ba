// Single-key shortcuts. They never fire while someone is typing or a dialog is open.

const TURNED_OFF = "atalaia.letter-keys-off";
const bindings = new Map();

/** `label` says what it does, in the list of keys. */
export function onKey(key, handler, label = "") {
  bindings.set(key.toLowerCase(), { handler, label });
}

/** Dictation would set letters off by accident, so they can be turned off in this browser (WCAG 2.1.4). */
export const letterKeys = {
  get on() {
    return !localStorage.getItem(TURNED_OFF);
  },
  set on(wanted) {
    if (wanted) localStorage.removeItem(TURNED_OFF);
    else localStorage.setItem(TURNED_OFF, "yes");
  },
};

const keyedElements = () => [...document.querySelectorAll("[data-key]")];

function labelOf(element) {
  const own = [...(element.labels?.[0] ?? element).childNodes].filter((node) => node instanceof Text);
  return (
    element.ariaLabel ??
    own
      .map((node) => node.data)
      .join("")
      .trim()
  );
}

/** This page's keys, as [key, what it does]. */
export function keysInUse() {
  const bound = [...bindings].map(([key, { label }]) => [key, label]);
  return [...keyedElements().map((element) => [element.dataset.key, labelOf(element)]), ...bound].filter(
    ([, label]) => label,
  );
}

/** An element with `data-key` needs no handler: a field is focused, and anything else is clicked. */
function elementHandler(key) {
  const element = keyedElements().find((one) => one.dataset.key === key && one.offsetParent);
  return element && (() => (element.matches("input") ? element.select() : element.click()));
}

document.addEventListener("keydown", (event) => {
  if (
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    event.defaultPrevented ||
    document.querySelector("dialog[open]")
  )
    return;
  // A dialog that has just closed keeps the focus until the next frame, and a quick hand is faster than that.
  if (event.target.matches("input, textarea, select") && !event.target.closest("dialog")) {
    if (event.key === "Escape") event.target.blur();
    return;
  }
  const key = event.key.toLowerCase();
  const handler = elementHandler(key) ?? bindings.get(key)?.handler;
  if (!handler || (key.length === 1 && !letterKeys.on)) return;
  event.preventDefault();
  if (!event.repeat || key.startsWith("arrow")) handler(event);
});
