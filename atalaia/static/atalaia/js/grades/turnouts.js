// The automatic dispatch in the occurrence panel: who has left by themselves, and stopping them.

import { mayMoveUnits } from "../forces/watch.js";
import { get } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { act, Form } from "../lib/forms.js";
import { may } from "../lib/page.js";
import { can } from "../lib/profiles.js";
import { changesFire, watch } from "../lib/watch.js";
import { _, figure } from "../lib/words.js";

export function addTurnouts(panel) {
  const element = Object.assign(document.createElement("section"), { id: "panel-turnouts", className: "stack" });
  byId("panel-forces").before(element);
  let [known, asked, halting] = [null, null, null];

  async function load() {
    const { fire } = panel;
    asked = fire?.number;
    if (!fire || !can(fire, "automatic_dispatch") || fire.ended_at) return null;
    return { number: fire.number, ...(await get(`occurrences/${fire.number}/automatic-dispatch/`)) };
  }

  function draw() {
    const { units = [], if_dangerous: offers = [], may_stop, citation } = known?.number === panel.number ? known : {};
    const moving = units.filter((one) => one.can_be_stopped);
    const [sent, held] = ["sent", "held"].map((state) => moving.filter((one) => one.state === state));
    const button = (action, symbol, words) =>
      may_stop &&
      html`<button type="button" data-id="${action}" data-turnout="${action}">${icon(symbol)}${words}</button>`;
    const offer = (one) =>
      html`<button type="button" data-id="${one.unit}" data-send="${one.unit}" title="${one.need}">${icon("plus")}${one.unit} · ${figure(one.distance_km)} km</button>`;
    render(
      element,
      moving.length > 0 &&
        html`<div class="turnouts ${held.length > 0 && "held"}">
      <div class="line">${icon("siren")}<b>${_("Automatic dispatch")}</b><cite>${citation}</cite>
        <span class="line ends">${sent.length > 0 && button("hold", "pause", _("Hold"))}${held.length > 0 && button("resume", "play", _("Resume it"))}${button("halt", "circle-x", _("Halt"))}</span></div>
      <div class="line">${moving.map((one) => html`<span class="tag ${one.state === "held" && "warn"}" data-id="${one.unit}" title="${one.citation}">${one.state === "held" && icon("pause")}${one.unit}</span>`)}</div>
      ${held.length > 0 && html`<p>${_("Held until further orders. Tell the crews by radio.")}</p>`}
      ${may("coordinate") && offers.length > 0 && html`<div class="line"><span class="muted">${_("Only if the danger calls for it")}</span>${offers.map(offer)}</div>`}
    </div>`,
    );
  }

  const refresh = watch(
    load,
    (loaded) => {
      known = loaded;
      draw();
    },
    { concerns: (event) => known !== null && changesFire(event, panel.number) && mayMoveUnits(event), pause: 500 },
  );
  const path = (number) => `occurrences/${number}/automatic-dispatch/`;
  const halt = new Form(byId("halt"), {
    request: (values) =>
      values.units
        ? { path: path(halting), body: { ...values, action: "halt" } }
        : halt.showFailure({ message: _("Choose at least one unit."), fields: {} }),
    done: refresh,
  });

  delegate(element, "click", "[data-turnout]", async ({ dataset }) => {
    if (dataset.turnout !== "halt") return (await act(path(panel.number), { action: dataset.turnout })) && refresh();
    halting = panel.number;
    const choice = (one) =>
      html`<label data-id="${one.unit}"><input type="checkbox" name="units" value="${one.unit}" checked><b class="grow">${one.unit}</b><span class="muted">${one.type}</span></label>`;
    render(byId("halt-units"), known.units.filter((one) => one.can_be_stopped).map(choice));
    return halt.open({ subject: panel.fire.place });
  });
  delegate(element, "click", "[data-send]", ({ dataset }) =>
    act(`occurrences/${panel.number}/dispatches/`, { unit: dataset.send }),
  );
  // The fire may arrive after the panel is told to show it.
  panel.addEventListener("draw", () => (asked === panel.number ? draw() : refresh()));
}
