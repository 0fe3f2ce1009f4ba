// Markup that escapes by default, drawn by changing only what differs, so focus and scroll stay put.

import { paintTimes } from "./time.js";

class Markup {
  constructor(text) {
    this.text = text;
  }
}

const ESCAPES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

function toText(value) {
  if (value instanceof Markup) return value.text;
  if (Array.isArray(value)) return value.map(toText).join("");
  if (value === null || value === undefined || value === false) return "";
  return String(value).replace(/[&<>"']/g, (character) => ESCAPES[character]);
}

/** A template tag. Nothing is written for null, undefined or false: use String() for an ARIA boolean. */
export function html(strings, ...values) {
  return new Markup(strings.reduce((text, string, index) => text + toText(values[index - 1]) + string));
}

export const byId = (id) => document.getElementById(id);

const icons = new Map([...byId("icons").children].map((svg) => [svg.dataset.icon, new Markup(svg.outerHTML)]));

/** One of SCRIPT_ICONS in screens/context.py. */
export const icon = (name) => icons.get(name);

const drawn = new WeakMap();

export function render(container, markup) {
  const text = toText(markup);
  if (drawn.get(container) === text) return;
  drawn.set(container, text);
  const template = document.createElement("template");
  template.innerHTML = text;
  const focused = document.activeElement;
  morphChildren(container, template.content);
  // Moving an element within its list drops its focus.
  if (focused !== document.activeElement && focused?.isConnected) focused.focus({ preventScroll: true });
  paintTimes(container);
}

/** Children with `data-id` keep their identity wherever they move. The rest are matched in order. */
function morphChildren(parent, wanted) {
  const keyed = new Map();
  const plain = [];
  for (const node of parent.childNodes) {
    if (node.dataset?.id) keyed.set(node.dataset.id, node);
    else plain.push(node);
  }
  const children = [...wanted.childNodes].map((node) => {
    const existing = node.dataset?.id ? keyed.get(node.dataset.id) : plain.shift();
    if (existing?.nodeName !== node.nodeName) return node;
    morph(existing, node);
    return existing;
  });
  const kept = new Set(children);
  for (const node of [...parent.childNodes]) if (!kept.has(node)) node.remove();
  let place = parent.firstChild;
  for (const node of children) {
    if (node === place) place = place.nextSibling;
    else parent.insertBefore(node, place);
  }
}

function morph(existing, wanted) {
  if (existing.isEqualNode(wanted)) return;
  if (existing.nodeType !== Node.ELEMENT_NODE) {
    existing.nodeValue = wanted.nodeValue;
    return;
  }
  for (const name of existing.getAttributeNames()) if (!wanted.hasAttribute(name)) existing.removeAttribute(name);
  for (const { name, value } of wanted.attributes)
    if (existing.getAttribute(name) !== value) existing.setAttribute(name, value);
  morphChildren(existing, wanted);
}

/** Handles an event for any element that matches, now or later. */
export function delegate(container, type, selector, handler) {
  container.addEventListener(type, (event) => {
    const target = event.target.closest(selector);
    if (target && container.contains(target)) handler(target, event);
  });
}

export function toast(message, { failed = false } = {}) {
  const line = Object.assign(document.createElement("p"), { textContent: message, className: failed ? "failed" : "" });
  const box = byId("toasts");
  box.append(line);
  // Only the top layer shows over a dialog, and there the last to open is uppermost.
  if (document.querySelector("dialog[open]")) {
    box.popover = "manual";
    box.togglePopover(false);
    box.showPopover();
  }
  setTimeout(() => line.remove(), failed ? 9000 : 3500);
}

export const complain = (failure) => toast(failure.message, { failed: true });
