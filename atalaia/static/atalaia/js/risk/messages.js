// Every notification and where it stands, with those that need a person first.

import { byId, html, render } from "../lib/dom.js";
import { live } from "../lib/live.js";
import { dateAndTime } from "../lib/time.js";
import { ownProfile } from "../lib/profiles.js";
import { _ } from "../lib/words.js";
import { startShell } from "../parts/shell.js";
import { failedNotice, outcomeButton } from "./duties.js";
import { list, ofKind, watchRisk } from "./following.js";
import { deliveryTag, recipientOf, table, words } from "./words.js";

function row(message) {
  return html`<tr data-id="${message.id}">
    <td><time>${dateAndTime(message.queued_at)}</time></td>
    <td class="wraps">${message.occurrence ? html`<a href="/occurrences/${message.occurrence}/">${message.subject}</a>` : message.subject}</td>
    <td class="wraps"><b>${recipientOf(message)}</b><br><small class="muted">${[message.name, words.channels[message.channel]].filter(Boolean).join(" · ")}</small></td>
    <td class="wraps">${deliveryTag(message)} <small class="muted">${[words.causes[message.cause], message.cause && message.error].filter(Boolean).join(": ")}</small></td>
    <td class="number">${outcomeButton(message)}</td>
  </tr>`;
}

startShell("occurrences", "messages");
live.on("change", () => live.loaded && render(byId("failed"), live.rows("messages").map(failedNotice)));
watchRisk(
  () => list("messages/", { limit: 300 }),
  (messages) => {
    const sinop = ownProfile.clocks.sinop_2h;
    const empty = sinop
      ? _("None yet. Mayors and land managers are notified when a fire reaches %(time)s uncontrolled.", {
          time: sinop.length,
        })
      : _("None yet. Alerts and avisos appear here once they are issued.");
    render(
      byId("messages"),
      table([_("Queued at"), _("What it is about"), _("Recipient"), _("State"), ""], messages.map(row), empty),
    );
  },
  ofKind("message."),
);
