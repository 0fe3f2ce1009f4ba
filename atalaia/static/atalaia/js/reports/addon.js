// From an occurrence's panel to its replay and its documents.

import { html, icon, render } from "../lib/dom.js";
import { _ } from "../lib/words.js";
import { host, slot } from "../parts/addons.js";

if (host.panel) {
  const place = slot("record-addons");
  const draw = () =>
    render(
      place,
      host.panel.number &&
        html`<div class="row">
    <a class="button quiet" href="/reports/replay/${host.panel.number}/">${icon("history")}${_("Replay")}</a>
    <a class="button quiet" href="/reports/papers/${host.panel.number}/">${icon("file-text")}${_("Reports")}</a>
  </div>`,
    );
  host.panel.addEventListener("show", draw);
  draw();
}
