// The dialogs that change whether a unit can go, and where it waits.

import { getAll } from "../lib/api.js";
import { byId, html, render } from "../lib/dom.js";
import { Form } from "../lib/forms.js";

let subject;
const availability = new Form(byId("availability"), {
  request: (values) => ({ path: "units/availability/", body: { ...values, ...subject } }),
});
const post = new Form(byId("post"), {
  request: (values) => ({ path: "units/prepositioning/", body: { ...values, ...subject } }),
});

export function editAvailability(unit) {
  subject = { units: [unit.unit] };
  availability.open({ subject: unit.unit, values: { availability: unit.availability === "ready" ? "inop" : "ready" } });
  if (unit.availability === "ready") availability.field("reason").focus();
}

/** Those made for waiting at come first. */
export async function listBases(list, admits = () => true) {
  const bases = (await getAll("bases/"))
    .filter(admits)
    .sort((one, other) => (one.kind === "station") - (other.kind === "station"));
  render(
    list,
    bases.map(({ name }) => html`<option value="${name}"></option>`),
  );
}

export function editPost(name, forces, base) {
  subject = forces;
  post.open({ subject: name, values: { base } });
  listBases(byId("base-names"));
}
