// The search box and area menu at the top of a page of forces.

import { byId } from "../lib/dom.js";
import { inArea, page } from "../lib/page.js";
import { matches } from "../lib/words.js";

export function startFilters(changed) {
  const form = byId("filters");
  const asked = new URLSearchParams(location.search);
  form.elements.area.value = asked.get("area") ?? page.area;
  if (form.elements.q) form.elements.q.value = asked.get("q") ?? "";
  form.addEventListener("input", changed);
  form.addEventListener("submit", (event) => event.preventDefault());
  return {
    area: () => form.elements.area.value,
    admit: (row, ...texts) => inArea(row, form.elements.area.value) && matches(form.elements.q?.value.trim(), ...texts),
  };
}
