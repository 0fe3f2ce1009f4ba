// Search from any screen: fires, units and places from the server; screens and acronyms from the page.

import { get } from "../lib/api.js";
import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { onKey } from "../lib/keys.js";

import { _, matches } from "../lib/words.js";
import { statusName } from "../forces/words.js";
import { allTerms } from "./acronyms.js";
import { stateBadge } from "./marks.js";

const TYPING_PAUSE_MS = 120;
const ICONS = { occurrence: "flame", unit: "truck", place: "map-pin", screen: "chevron-right", term: "book-open" };
const [dialog, input, list] = ["finder", "finder-text", "findings"].map(byId);
let [found, chosen, pause] = [{ typed: "", findings: [] }, 0, null];

function screens(typed) {
  const links = [...document.querySelectorAll("#screens a, .page-tabs a, #user-menu a")];
  const named = links.map((link) => ({
    kind: "screen",
    name: link.textContent.trim(),
    path: link.getAttribute("href"),
  }));
  return named.filter(
    ({ name, path }, index) => matches(typed, name) && named.findIndex((one) => one.path === path) === index,
  );
}

function terms(typed) {
  const meant = allTerms().filter(({ acronym }) => acronym.toUpperCase() === typed.toUpperCase());
  return meant.map(({ acronym, full, gloss }) => ({
    kind: "term",
    name: acronym,
    detail: gloss || full,
    path: `/glossary/?q=${acronym}`,
  }));
}

function option({ kind, key, name, detail, state, path }, index) {
  const opens = path.startsWith("/occurrences/") && kind === "occurrence";
  const href = opens && location.pathname.startsWith("/pco/") ? `/pco/${key}/` : path;
  return html`<a role="option" id="finding-${index}" href="${href}" tabindex="-1" aria-selected="${String(index === chosen)}"
      data-kind="${kind}" ${opens && html`data-number="${key}"`}>
    ${icon(ICONS[kind])}<b class="clip">${name}</b><span class="muted clip">${detail}</span>
    ${kind === "occurrence" ? stateBadge(state) : state && html`<span class="tag">${statusName(state)}</span>`}
  </a>`;
}

function hint({ typed, findings, failure }) {
  if (failure?.unanswered)
    return _("The server does not answer, so only screens and acronyms are searched. Try again in a moment.");
  if (failure) return failure.message;
  if (!typed) return _("Type a place, a number, a call sign, coordinates or an acronym.");
  return findings.length ? "" : _("Nothing was found. Try fewer letters, or the municipality.");
}

function choose(index) {
  chosen = Math.max(0, Math.min(index, found.findings.length - 1));
  render(list, found.findings.map(option));
  list.hidden = !found.findings.length;
  input.ariaExpanded = String(!list.hidden);
  input.setAttribute("aria-activedescendant", list.hidden ? "" : `finding-${chosen}`);
  byId("finder-hint").textContent = hint(found);
  byId(`finding-${chosen}`)?.scrollIntoView({ block: "nearest" });
}

async function search() {
  clearTimeout(pause);
  const typed = input.value.trim();
  let [results, failure] = [[], null];
  try {
    if (typed) ({ results } = await get("search/", { q: typed }));
  } catch (refusal) {
    failure = refusal;
  }
  if (typed !== input.value.trim()) return;
  found = { typed, failure, findings: [...terms(typed), ...results, ...screens(typed)] };
  choose(0);
}

function open() {
  if (document.querySelector("dialog[open]")) return;
  input.value = "";
  dialog.showModal();
  search();
}

export function startSearch() {
  for (const key of ["s", "/"]) onKey(key, open);
  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "k") return;
    event.preventDefault();
    open();
  });
  byId("search-button").addEventListener("click", open);
  input.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(search, TYPING_PAUSE_MS);
  });
  input.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    if (step) return choose(chosen + step);
    if (found.typed !== input.value.trim()) await search(); // quicker than the list
    if (dialog.open && found.typed === input.value.trim()) byId(`finding-${chosen}`)?.click();
  });
  delegate(list, "click", "a", () => dialog.close());
}
