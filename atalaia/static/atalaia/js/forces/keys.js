// Giving a vehicle its tracking key, and taking it away.

import { byId, delegate, html, icon, render, toast } from "../lib/dom.js";
import { act } from "../lib/forms.js";
import { _ } from "../lib/words.js";

const [dialog, body] = [byId("tracker"), byId("tracker-body")];
let unit;

export function editKey({ unit: callSign, tracked }) {
  unit = callSign;
  dialog.querySelector("[data-subject]").textContent = unit;
  render(
    body,
    html`<p>${tracked ? _("This unit has a key. A new one replaces it.") : _("With a key, the crew's phone can report its position and status.")}</p>
    <div class="force-line">
      <button type="button" class="primary" data-issue>${icon("key-round")}${_("Make a new key")}</button>
      ${tracked && html`<button type="button" data-revoke>${_("Revoke the key")}</button>`}
    </div>`,
  );
  dialog.showModal();
}

delegate(body, "click", "[data-issue]", async () => {
  const issued = await act("trackers/", { unit });
  if (issued && !issued.key) toast(_("The answer was lost on the way. Make another key."), { failed: true });
  if (!issued?.key) return;
  render(
    body,
    html`<p class="notice warn">${icon("key-round")}<span>${_("It is shown only this once.")}</span></p>
    <img class="qr-code" src="${issued.qr_code}" alt="${_("The crew's page")}">
    <p>${_("The crew's page")}: <a href="${issued.crew_page}" target="_blank"><code>${issued.crew_page}</code></a></p>
    <h3 class="eyebrow">Traccar Client</h3>
    <p>${_("Server address")}</p><code class="secret">${location.origin}/api/v1/osmand/</code>
    <p>${_("Device identifier")}</p><code class="secret">${issued.key}</code>`,
  );
});

delegate(body, "click", "[data-revoke]", async () => {
  if (!(await act("trackers/revoke/", { unit }))) return;
  dialog.close();
  toast(_("Tracking key of %(unit)s revoked", { unit }));
});
