// Single-key shortcuts. They never fire while someone is typing or a dialog is open.

const handlers = new Map();

export function onKey(key, handler) {
  handlers.set(key.toLowerCase(), handler);
}

/** An element with `data-key` needs no handler: a field is focused, and anything else is clicked. */
function elementHandler(key) {
  const element = [...document.querySelectorAll("[data-key]")].find(
    (one) => one.dataset.key === key && one.offsetParent,
  );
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
  const handler = handlers.get(key) ?? elementHandler(key);
  if (!handler) return;
  event.preventDefault();
  if (!event.repeat || key.startsWith("arrow")) handler(event);
});
