// One's own password and API tokens.

import { get } from "../lib/api.js";
import { byId, delegate, html, render, toast } from "../lib/dom.js";
import { act, Form } from "../lib/forms.js";
import { dateAndTime } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { startShell } from "../parts/shell.js";

async function showTokens(fresh) {
  const { results } = await get("me/tokens/");
  render(
    byId("tokens"),
    results.map(
      (token) => html`<div class="notice" data-id="${token.id}">
      <span><b>${token.name}</b> <time class="muted">${dateAndTime(token.created_at)}</time>
        ${token.id === fresh?.id && html`<br><code>${fresh.token}</code><br><small>${_("Copy it now. It is not shown again.")}</small>`}
      </span>
      <button type="button" data-revoke="${token.id}">${_("Revoke")}</button>
    </div>`,
    ),
  );
}

startShell();
showTokens();
new Form(byId("password"), {
  request: () => ({ path: "me/password/" }),
  done() {
    byId("password").reset();
    toast(_("Password changed"));
  },
});
new Form(byId("factor"), { request: () => ({ path: "me/second-factor/" }), done: () => location.reload() });
if (byId("enrolment")) {
  get("me/second-factor/").then(({ secret, qr }) => {
    render(
      byId("enrolment"),
      html`<img src="${qr}" alt="QR"><code class="grow">${secret}</code><input type="hidden" name="secret" value="${secret}">`,
    );
  });
}
new Form(byId("token"), {
  request: () => ({ path: "me/tokens/" }),
  done(fresh) {
    byId("token").reset();
    showTokens(fresh);
  },
});
delegate(byId("tokens"), "click", "[data-revoke]", async ({ dataset }) => {
  await act(`me/tokens/${dataset.revoke}/`, {}, { method: "DELETE" });
  showTokens();
});
