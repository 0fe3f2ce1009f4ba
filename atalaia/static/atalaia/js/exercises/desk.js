// The director's desk: the clock, the incidents to come, and how the players are doing.

import { getAll } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { Form, act } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { page } from "../lib/page.js";
import { duration, everySecond, hoursMinutes, now } from "../lib/time.js";
import { watch } from "../lib/watch.js";
import { _ } from "../lib/words.js";
import { startShell } from "../parts/shell.js";
import { base, can, data } from "./lines.js";
import { resultsTable } from "./results.js";
import { statusTag } from "./words.js";

const SPEEDS = [1, 2, 5, 10, 30, 60, 600];
const JUMPS = [5, 15, 60];
const [PAST_SHOWN, COMING_SHOWN] = [40, 80];
let [injects, results, ending] = [[], [], null];

const dueAt = (inject, { started_at: started }) =>
  started && inject.minute !== null ? Date.parse(started) + inject.minute * 60000 : null;
const nextInject = () => injects.find((inject) => !inject.fired_at && inject.minute !== null);

function controls(banner) {
  const { status, speed, started_at: started } = banner;
  const directs = can("direct") && !["ended", "aborted"].includes(status);
  const [signal, symbol, label] = { planned: ["start", "play", "STARTEX"], running: ["pause", "pause", _("Pause")] }[
    status
  ] ?? ["resume", "play", _("Resume")];
  const toNext = nextInject() && Math.ceil((dueAt(nextInject(), banner) - now()) / 60000);
  const group = (title, content) =>
    html`<div role="group" aria-label="${title}"><span class="eyebrow">${title}</span>${content}</div>`;
  return html`
    <div><span>${statusTag(status)} ${started && html`<span class="muted">T+${duration(now() - Date.parse(started))}</span>`}</span><time class="reading">${hoursMinutes(now(), { seconds: true })}</time></div>
    ${
      directs &&
      html`
      <button type="button" class="primary go" data-signal="${signal}">${icon(symbol)}${label}</button>
      ${group(
        _("Clock speed"),
        html`<div class="segments">${[...new Set([...SPEEDS, speed])]
          .sort((a, b) => a - b)
          .map(
            (option) =>
              html`<button type="button" data-speed="${option}" aria-pressed="${String(option === speed)}">${option}×</button>`,
          )}</div>`,
      )}
      ${
        ["running", "paused"].includes(status) &&
        group(
          _("Jump ahead"),
          html`<div class="row">
        ${JUMPS.map((minutes) => html`<button type="button" data-jump="${minutes}">+${minutes} min</button>`)}
        ${toNext > 0 && html`<button type="button" data-jump="${toNext}">${icon("fast-forward")}${_("To the next incident")}</button>`}
      </div>`,
        )
      }
      <div class="finish" data-id="finish"><div class="row">
        ${status !== "planned" && html`<button type="button" data-finish="end">${icon("square")}ENDEX</button>`}
        <button type="button" data-finish="abort">${icon("triangle-alert")}ABORT</button>
      </div></div>`
    }`;
}

function injectRow(inject, banner) {
  const due = dueAt(inject, banner);
  const planned = due ? hoursMinutes(due) : inject.minute === null ? _("By hand") : `T+${inject.minute}`;
  const detail = [data.effects[inject.effect], page.states[inject.value] ?? inject.value, inject.recipient]
    .filter(Boolean)
    .join(" · ");
  const mayFire = can("inject") && ["running", "paused"].includes(banner.status);
  return html`<tr data-id="${inject.id}" class="${inject.fired_at ? "done" : inject === nextInject() && "next"}">
    <th>${inject.code}</th><td><time>${inject.fired_at ? hoursMinutes(inject.fired_at) : planned}</time></td>
    <td class="long">${inject.text}<small>${detail}</small>${inject.hitch && html`<small class="notice warn">${inject.hitch}</small>`}</td>
    <td class="tools">${
      inject.fired_at
        ? html`<span class="tag good">${icon("check")}${inject.fired_by || _("Injected")}</span>`
        : mayFire && html`<button type="button" data-fire="${inject.id}">${icon("send")}${_("Inject")}</button>`
    }</td>
  </tr>`;
}

function draw() {
  const banner = live.row("exercise", "banner");
  if (!banner) return;
  render(byId("controls"), controls(banner));
  byId("improvise")?.toggleAttribute("disabled", !["running", "paused"].includes(banner.status));
  const waiting = injects.filter((inject) => !inject.fired_at);
  const coming = waiting.filter((inject, place) => place < COMING_SHOWN || inject.minute === null);
  const past = injects
    .filter((inject) => inject.fired_at)
    .sort((a, b) => Date.parse(b.fired_at) - Date.parse(a.fired_at))
    .slice(0, PAST_SHOWN);
  render(
    byId("injects"),
    injects.length
      ? html`<table><tbody>${[...coming, ...past].map((inject) => injectRow(inject, banner))}</tbody></table>`
      : html`<p class="muted">${_("Nothing here yet. Add lines under Script.")}</p>`,
  );
  const begun = results
    .filter((result) => result.injected_at)
    .sort((a, b) => Date.parse(b.injected_at) - Date.parse(a.injected_at));
  render(
    byId("results"),
    resultsTable([...begun, ...results.filter((result) => !result.injected_at)].slice(0, PAST_SHOWN + COMING_SHOWN)),
  );
}

startShell();
const refresh = watch(
  () => Promise.all([getAll(`${base}linc/`), getAll(`${base}results/`)]),
  (loaded) => {
    [injects, results] = loaded;
    draw();
  },
);
live.on("change", draw);
everySecond(draw);

const main = document.querySelector("main");
// After the first click of a double one, another button may already be under the pointer.
const onPress = (selector, handler) =>
  delegate(main, "click", selector, ({ dataset }, event) => event.detail < 2 && handler(dataset));
onPress("[data-signal]", ({ signal }) => act(`${base}${signal}/`));
onPress("[data-speed]", ({ speed }) => act(`${base}speed/`, { speed: Number(speed) }));
onPress("[data-jump]", ({ jump }) => act(`${base}jump/`, { minutes: Number(jump) }));
onPress("[data-fire]", ({ fire }) => act(`${base}linc/${fire}/fire/`).then(refresh));

const finish = new Form(byId("finish"), { request: () => ({ path: `${base}${ending}/` }) });
onPress("[data-finish]", (dataset) => {
  ending = dataset.finish;
  finish.open({ subject: ending === "end" ? "ENDEX" : "ABORT" });
});
const unplanned = new Form(byId("unplanned"), { request: () => ({ path: `${base}improvise/` }), done: refresh });
byId("improvise")?.addEventListener("click", () => unplanned.open({ draft: "exercise-unplanned" }));
