// On every screen of an exercise: how it stands, its messages, NO PLAY, and any real alert meanwhile.

import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { Live, live } from "../lib/live.js";
import { page } from "../lib/page.js";
import { duration, everySecond, hoursMinutes, now } from "../lib/time.js";
import { _, figure, term } from "../lib/words.js";
import { chime } from "../parts/sound.js";
import { statusName } from "./words.js";

const CALL = term("EXERCÍCIO – EXERCÍCIO – EXERCÍCIO");
const REPEAT_MS = 20000;
const READ_UP_TO = `atalaia.exercise.${page.exercise}.${page.user}.read`;

function draw() {
  const banner = live.row("exercise", "banner");
  if (!banner) return;
  const { status, speed, started_at: started, reason, messages } = banner;
  const parts = [
    statusName(status),
    status === "running" && `${figure(speed)}×`,
    started && `T+${duration(now() - Date.parse(started))}`,
  ];
  // Only a change of status is worth reading aloud, so the rest is kept out of the live region's text.
  render(
    byId("exercise-status"),
    html`${parts[0]}<span aria-hidden="true">${parts
      .slice(1)
      .filter(Boolean)
      .map((part) => ` · ${part}`)}</span>`,
  );
  byId("exercise-banner").dataset.status = status;

  const halt = { no_play: "NO PLAY – NO PLAY – NO PLAY", aborted: "ABORT – ABORT – ABORT" }[status];
  byId("exercise-halt").hidden = !halt;
  render(byId("exercise-halt"), halt && html`${icon("triangle-alert")}<span>${halt}${reason && `: ${reason}`}</span>`);
  byId("call-no-play")?.toggleAttribute("hidden", !["running", "paused"].includes(status));

  const tray = byId("exercise-messages");
  if (tray.matches(":popover-open") && messages.length) localStorage.setItem(READ_UP_TO, messages[0].cursor);
  const unread = messages.filter(({ cursor }) => cursor > Number(localStorage.getItem(READ_UP_TO))).length;
  const latest = messages[0]
    ? `${hoursMinutes(messages[0].at)} ${messages[0].text}`
    : _("No message yet. Calls and radio messages will appear here.");
  byId("exercise-latest").classList.toggle("unread", unread > 0);
  byId("exercise-latest").lastElementChild.textContent = unread > 1 ? `(${unread}) ${latest}` : latest;
  render(
    tray,
    messages.length
      ? messages.map(
          ({ cursor, at, recipient, text }) =>
            html`<article data-id="${cursor}"><small class="muted"><time>${hoursMinutes(at)}</time> · ${CALL}</small><p>${recipient && html`<b>${recipient}:</b> `}${text}</p></article>`,
        )
      : html`<p class="muted">${_("No message yet. Calls and radio messages will appear here.")}</p>`,
  );
}

live.need("exercise");
live.on("change", draw);
live.on("events", (events) => events.some(({ kind }) => kind.startsWith("exercise.")) && chime());
everySecond(draw);
byId("exercise-messages").addEventListener("toggle", draw);

const noPlay = new Form(byId("no-play"), { request: () => ({ path: `exercises/${page.exercise}/no-play/` }) });
byId("call-no-play")?.addEventListener("click", () => noPlay.open());

// The live world is followed on a socket of its own, and shown nowhere but in this one bar.
const real = new Live("live");
const newAlerts = new Map();
const SEEN = "atalaia.exercise.real-alarms-seen"; // in this tab only: it acknowledges nothing
const seen = new Set(JSON.parse(sessionStorage.getItem(SEEN)));
let sounded = { said: "", at: 0 };

const realAlarms = () =>
  real
    .rows("alarms")
    .flatMap(({ place, deadlines }) =>
      deadlines.map(({ id, rule }) => ({ id, words: `${place}: ${page.clocks[rule]?.title ?? rule}` })),
    );

function drawReal() {
  const news = [
    ...[...newAlerts.values()].reverse(),
    ...realAlarms()
      .filter(({ id }) => !seen.has(id))
      .map(({ words }) => words),
  ];
  byId("real-alert").hidden = !news.length;
  render(
    byId("real-alert"),
    news.length > 0 &&
      html`${icon("siren")}<span>NO PLAY · ${_("Real")}: ${news[0]}${news.length > 1 && ` (+${news.length - 1})`}</span>
    <a class="button" href="/console/?exercise=live" target="_blank">${_("Open the live console")}</a>
    <button type="button" data-seen>${_("Seen it")}</button>`,
  );
  const said = news.join();
  if (said && (said !== sounded.said || Date.now() - sounded.at > REPEAT_MS) && chime())
    sounded = { said, at: Date.now() };
}

real.start(["alarms"]);
real.on("change", drawReal);
real.on("events", (events) => {
  for (const event of events)
    if (event.kind === "occurrence.registered" && !event.historic) newAlerts.set(event.cursor, event.text);
  drawReal();
});
everySecond(drawReal);
delegate(byId("real-alert"), "click", "[data-seen]", () => {
  newAlerts.clear();
  for (const { id } of realAlarms()) seen.add(id);
  sessionStorage.setItem(SEEN, JSON.stringify([...seen]));
  drawReal();
});
