// How an exercise's status and an expected action's outcome are shown.

import { html, icon } from "../lib/dom.js";
import { _ } from "../lib/words.js";

export const statusName = (status) =>
  ({
    planned: _("Awaiting STARTEX"),
    running: _("In play"),
    paused: _("Exercise paused"),
    no_play: "NO PLAY",
    ended: "ENDEX",
    aborted: "ABORT",
  })[status];

export const statusTag = (status) =>
  html`<span class="tag ${{ running: "accent", paused: "warn", no_play: "alarm", aborted: "danger" }[status]}">${statusName(status)}</span>`;

export const OUTCOMES = {
  in_time: { name: _("Done in time"), tone: "good", symbol: "circle-check" },
  late: { name: _("Done late"), tone: "warn", symbol: "clock" },
  missed: { name: _("Not done"), tone: "danger", symbol: "circle-x" },
  awaited: { name: _("Still awaited"), tone: "accent", symbol: "clock" },
  unjudged: { name: _("For an evaluator to judge"), tone: "accent", symbol: "eye" },
  not_injected: { name: _("Not injected") },
};

export function outcomeTag(outcome) {
  const { name, tone, symbol } = OUTCOMES[outcome];
  return html`<span class="tag ${tone}">${icon(symbol)}${name}</span>`;
}
