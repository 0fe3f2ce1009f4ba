// The whole glossary, narrowed as one types.

import { byId, html, render } from "../lib/dom.js";
import { _, matches } from "../lib/words.js";
import { allTerms } from "../parts/acronyms.js";
import { nothingMatches } from "../parts/marks.js";
import { startShell } from "../parts/shell.js";

const row = ({ acronym, full, gloss, source }) => html`<tr><th>${acronym}</th>
  <td class="wraps">${full}${gloss && html`<br><span class="muted">${gloss}</span>`}</td>
  <td class="wraps"><cite>${source || _("In common use")}</cite></td></tr>`;

function draw() {
  const found = allTerms().filter(({ acronym, full, gloss }) =>
    matches(byId("filter").value.trim(), acronym, full, gloss),
  );
  render(
    byId("results"),
    found.length
      ? html`<table><thead><tr><th>${_("Acronym")}</th><th>${_("Stands for")}</th><th>${_("Source")}</th></tr></thead>
        <tbody>${found.map(row)}</tbody></table>`
      : nothingMatches(),
  );
}

startShell();
byId("filter").value = new URLSearchParams(location.search).get("q") ?? "";
byId("filter").addEventListener("input", draw);
draw();
