// The command post's page: what is always in sight, the tabs, and what each button does.

import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { may } from "../lib/page.js";
import { everySecond } from "../lib/time.js";
import { _, term } from "../lib/words.js";
import { clockTag, counts, phaseName, stateBadge } from "../parts/marks.js";
import { startShell } from "../parts/shell.js";
import { board, pco } from "./board.js";
import { editRecord, isConfirmed, takeStep } from "./editor.js";
import { keepForOffline, offline } from "./offline.js";
import { openPosit } from "./posit.js";
import * as calls from "./views/calls.js";
import * as command from "./views/command.js";
import * as duties from "./views/duties.js";
import * as forces from "./views/forces.js";
import * as papers from "./views/papers.js";
import * as report from "./views/report.js";
import * as sitac from "./views/sitac.js";
import * as situation from "./views/situation.js";
import * as unsent from "./views/unsent.js";

const VIEWS = {
  situation: situation.draw,
  command: command.draw,
  forces: forces.draw,
  sitac: sitac.draw,
  plans: papers.drawPlans,
  records: papers.drawRecords,
  boards: () => {},
  ...(pco.grades && { duties: duties.draw }),
  ...(pco.forms.final_report && { report: report.draw }),
};

const ACTIONS = {
  posit: () => openPosit(),
  photo: () => byId("photo-file").click(),
  edit: ({ kind, record, values = "{}" }) =>
    editRecord(kind, record, { values: { ...(!record && board.data.drafts[kind]), ...JSON.parse(values) } }),
  step: ({ kind, record, step }, button) =>
    (!(kind === "withdrawal" || step === "signed_at") || isConfirmed(button)) && takeStep(kind, record, step),
  ...calls.actions,
  ...duties.actions,
  ...forces.actions,
  ...report.actions,
  ...sitac.actions,
  ...situation.actions,
  ...unsent.actions,
};

function drawHeading() {
  const { fire, present } = board;
  const total = (name) => present.reduce((sum, unit) => sum + unit[name], 0);
  render(
    byId("heading"),
    html`<div class="about">
      <h1 class="clip">${fire.place}</h1>
      <div class="marks">${stateBadge(fire.state)}<span class="tag ${fire.outgrown_since && "danger"}">${phaseName(fire.phase)}</span>
        ${counts({ personnel: total("personnel"), vehicles: total("vehicles"), aircraft: total("aircraft") })}
        ${fire.clocks
          .filter((clock) => clock.status !== "acknowledged")
          .slice(0, 3)
          .map((clock) => clockTag(clock))}</div>
    </div>
    ${unsent.queueButton()}
    <button type="button" class="alarm writes" data-do="withdraw">${icon("siren")}${_("Withdraw")}</button>
    <button type="button" class="primary writes" data-do="posit">${icon("radio")}${term("POSIT")}</button>`,
  );
}

function draw() {
  if (!board.fire) return;
  const shown = Object.hasOwn(VIEWS, location.hash.slice(1)) ? location.hash.slice(1) : "situation";
  for (const name in VIEWS) {
    byId(`view-${name}`).hidden = name !== shown;
    document.querySelector(`.tabs [href="#${name}"]`).ariaCurrent = name === shown ? "page" : null;
  }
  document.querySelector("main").dataset.offline = offline.state;
  drawHeading();
  render(byId("urgent"), [calls.banners(), unsent.notices()]);
  unsent.draw();
  VIEWS[shown](byId(`view-${shown}`));
}

startShell();
board.addEventListener("change", draw);
board.addEventListener("change", () => keepForOffline(draw), { once: true });
addEventListener("hashchange", draw);
everySecond(() => board.fire && drawHeading());

const READING = ["queue", "export", "outline", "play", "past", "unfold"];
const acting = new WeakSet();
delegate(document, "click", "[data-do]", async (button, event) => {
  if (acting.has(button) || !(may("report") || READING.includes(button.dataset.do))) return;
  // After the first tap of a double one, the next step's button is already under the finger.
  if (event.detail > 1 && ["step", "settle", "checkIn", "tick"].includes(button.dataset.do) && !button.armed) return;
  acting.add(button);
  try {
    await ACTIONS[button.dataset.do](button.dataset, button);
  } finally {
    acting.delete(button);
  }
});

byId("print-at").addEventListener("input", ({ target }) => {
  const query = new URLSearchParams(location.search);
  query.set("at", target.value.trim());
  for (const link of document.querySelectorAll("[data-print]")) link.search = query;
});

board.start();
