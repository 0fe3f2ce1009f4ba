// What the server put in the page: who is looking, and the vocabulary in their language.

import { term } from "./words.js";

export const page = JSON.parse(document.getElementById("page-data").textContent);

/** The workspace of the real world. */
export const LIVE = 1;

export const may = (action) => page.may.includes(action);
export const isUncontrolled = (fire) => page.uncontrolledStates.includes(fire.state);
export const inArea = (row, area) => !area || page.areas[area].subregions.includes(row.subregion_code);

/** An address of ours, kept inside this page's exercise. One that names a world of its own is left alone. */
export function inThisWorld(address) {
  const url = new URL(address, location.href);
  if (
    !page.exercise ||
    url.origin !== location.origin ||
    !url.protocol.startsWith("http") ||
    url.searchParams.has("exercise")
  )
    return address;
  url.searchParams.set("exercise", page.exercise);
  return url.href;
}

// No page has to know about exercises: whatever it does to its address or its links, they stay in this one.
if (page.exercise) {
  for (const change of ["pushState", "replaceState"]) {
    const original = history[change].bind(history);
    history[change] = (state, unused, address) => original(state, unused, inThisWorld(address ?? location.href));
  }
  for (const type of ["click", "auxclick", "contextmenu"]) {
    document.addEventListener(
      type,
      ({ target }) => {
        const link = target.closest?.("a[href]");
        if (link) link.setAttribute("href", inThisWorld(link.getAttribute("href")));
      },
      { capture: true },
    );
  }
  const word = term("EXERCÍCIO");
  document.title = `${word} · ${document.title}`;
  document.documentElement.style.setProperty("--exercise-word", JSON.stringify(word));
}
