// What the buttons on a request do. Each decision names the level at which it was seen waiting.

import { getAll } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { act, Form } from "../lib/forms.js";
import { asRadio } from "../lib/geo.js";
import { dateAndTime } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { Picker } from "./picker.js";
import { isLastWord, summary } from "./requests.js";
import { needsText } from "./words.js";

const ORDER_WORDS = ["mission", "contact", "siresp_channel", "zone", "commander", "commander_contact"];

/** `find(id)` gives a request that is on show in `container`. */
export function handleDecisions(container, find, refresh) {
  let request, verb, order, shown;
  const decide = (values) => ({ path: `requests/${request.id}/${verb}/`, body: { ...values, level: request.level } });
  const decision = new Form(byId("decision"), { request: decide, done: refresh, failed: refresh });
  const filling = new Form(byId("fill"), { request: decide, done: refresh, failed: refresh });
  const picker = new Picker(byId("fill"), (choice) => choice.free);
  // Only what was changed is sent, so that a rounded position never replaces the exact one.
  const reply = new Form(byId("order"), {
    request(values) {
      const changed = Object.keys(shown).filter((name) => (values[name] ?? "") !== shown[name]);
      return {
        path: `mission-orders/${order.id}/`,
        body: Object.fromEntries(changed.map((name) => [name, values[name] ?? ""])),
      };
    },
    done: refresh,
  });

  async function fill() {
    const mine = request;
    const note = (text) =>
      render(byId("fill-needs"), html`<p><b>${needsText(mine.lacking)}</b> ${mine.text}</p>${text}`);
    byId("fill-pass-up").hidden = isLastWord(request);
    filling.open({ subject: request.place, values: { mission: request.text } });
    picker.start([], request);
    note(html`<p class="muted">${_("Finding the nearest units…")}</p>`);
    filling.element.querySelector("[type=submit]").focus();
    try {
      const offers = await getAll(`requests/${mine.id}/offers/`);
      if (mine !== request) return;
      picker.show(offers);
      note(
        !offers.length &&
          html`<p class="notice warn">${icon("triangle-alert")}<span>${_("This level has none of that free. Search for something else, or pass it up.")}</span></p>`,
      );
    } catch (failure) {
      note(null);
      filling.showFailure(failure);
    }
  }

  delegate(container, "click", "[data-decide]", (button) => {
    [request, verb] = [find(Number(button.closest("[data-request]").dataset.request)), button.dataset.decide];
    if (verb === "fill") return fill();
    byId("decision-assent").hidden = !(verb === "approve" && request.needs_assent);
    byId("decision-title").textContent = decision.element.querySelector("[type=submit] span").textContent =
      button.textContent;
    render(byId("decision-about"), html`<p><b>${summary(request)}</b></p>`);
    decision.field("text").required = verb === "refuse";
    return decision.open({ subject: request.place });
  });

  delegate(container, "click", "[data-order]", async (button) => {
    const { orders } = find(Number(button.closest("[data-request]").dataset.request));
    order = orders.find(({ id }) => String(id) === button.closest(".order").dataset.id);
    if (button.dataset.order === "received") {
      if (await act(`mission-orders/${order.id}/`, { received: true })) refresh();
      return;
    }
    const { zone_place: place, expected_at: expected } = order;
    shown = {
      ...Object.fromEntries(ORDER_WORDS.map((name) => [name, order[name]])),
      zone_position: place ? asRadio(place) : "",
      expected_at: expected ? dateAndTime(expected) : "",
    };
    reply.open({ subject: order.force, values: shown });
  });
}
