// Searching every occurrence, open or closed. The filters live in the address, so a search can be shared.

import { get, latestOnly } from "../lib/api.js";
import { byId, complain, delegate, html, icon, render } from "../lib/dom.js";
import { onFilter } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { dateAndTime } from "../lib/time.js";
import { _, figure } from "../lib/words.js";
import { counts, isStale, natureName, stateBadge } from "../parts/marks.js";
import { startShell } from "../parts/shell.js";

const PAGE = 100;
const REFRESH_MS = 2000;
const form = byId("filters");
let [offset, refresh] = [0, null];

function row(fire) {
  return html`<tr data-id="${fire.number}">
    <th><a href="/occurrences/${fire.number}/">${fire.place}</a></th>
    <td>${stateBadge(fire.state)}
      ${fire.merged_into && html`<span class="tag">${_("Merged into %(number)s", { number: fire.merged_into })}</span>`}
      ${isStale(fire) && html`<span class="tag warn">${_("no news")}</span>`}
    </td>
    <td><time>${dateAndTime(fire.alerted_at)}</time></td>
    <td>${natureName(fire.nature)}</td><td>${fire.subregion ?? "—"}</td><td>${fire.phase}</td>
    <td>${!fire.ended_at && counts(fire)}</td>
    <td class="number muted">${fire.number}</td>
  </tr>`;
}

function draw({ count, next, results }) {
  const range = { first: offset + 1, last: offset + results.length, count: figure(count) };
  byId("count").textContent = count ? _("%(first)s to %(last)s of %(count)s", range) : "";
  const headings = [_("Place"), _("State"), _("Alert"), _("Nature"), _("Sub-region"), _("Phase"), _("Present")];
  render(
    byId("results"),
    count
      ? html`<table><thead><tr>${headings.map((heading) => html`<th>${heading}</th>`)}<th class="number">${_("Number")}</th></tr></thead><tbody>${results.map(row)}</tbody></table>
        ${offset > 0 && html`<button type="button" data-step="-1">${_("Newer")}</button>`}
        ${next && html`<button type="button" data-step="1">${_("Older")}</button>`}`
      : html`<div class="empty">${icon("flame")}<h2>${_("Nothing matches.")}</h2><p>${_("Loosen the filters, or register an occurrence on the console.")}</p></div>`,
  );
}

const search = latestOnly(
  () => {
    const filters = Object.fromEntries([...new FormData(form)].filter(([, value]) => value));
    history.replaceState(null, "", `?${new URLSearchParams(filters)}`);
    return get("occurrences/", { ...filters, limit: PAGE, offset });
  },
  draw,
  complain,
);

startShell();
for (const [name, value] of new URLSearchParams(location.search))
  if (form.elements.namedItem(name)) form.elements.namedItem(name).value = value;
onFilter(form, () => {
  offset = 0;
  search();
});
delegate(byId("results"), "click", "[data-step]", ({ dataset }) => {
  offset += PAGE * dataset.step;
  search().then(() => scrollTo(0, 0));
});
live.on("reload", search);
live.on("events", () => {
  if (refresh) return;
  refresh = setTimeout(() => {
    refresh = null;
    search();
  }, REFRESH_MS);
});
