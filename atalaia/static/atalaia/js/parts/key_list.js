// The list that `?` opens, made from the keys that this page has bound.

import { byId, delegate, html, render } from "../lib/dom.js";
import { keysInUse, letterKeys, onKey } from "../lib/keys.js";
import { _ } from "../lib/words.js";

const CAPS = { arrowup: "↑", arrowdown: "↓", escape: "Esc", " ": _("Space") };

const line = (caps, label) => html`<div><dt>${caps.map((cap) => html`<kbd>${cap}</kbd> `)}</dt><dd>${label}</dd></div>`;

function open() {
  const own = [...Map.groupBy(keysInUse(), ([, label]) => label)].map(([label, keys]) =>
    line(
      keys.map(([key]) => CAPS[key] ?? key.toUpperCase()),
      label,
    ),
  );
  render(
    byId("key-list"),
    html`
    ${own.length > 0 && html`<h3 class="eyebrow">${_("On this screen")}</h3><dl class="keys">${own}</dl>`}
    <h3 class="eyebrow">${_("On every screen")}</h3>
    <dl class="keys">
      ${line(["S", "Ctrl K"], _("Find a fire, a unit or a place"))}${line(["?"], _("This list"))}
      ${line(["↵"], _("Send a form"))}${line(["Esc"], _("Close a form or leave a field, keeping the draft"))}
    </dl>`,
  );
  byId("letter-keys").checked = letterKeys.on;
  byId("user-menu").hidePopover();
  byId("keys").showModal();
}

export function startKeyList() {
  onKey("?", open);
  delegate(document, "click", "[data-show-keys]", open);
  byId("letter-keys").addEventListener("change", ({ target }) => (letterKeys.on = target.checked));
}
