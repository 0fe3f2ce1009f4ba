// What every signed-in page runs: the live picture, the wall clock, the connection's state, alarms, theme.

import { byId, delegate, html, icon, render } from "../lib/dom.js";
import { live } from "../lib/live.js";
import { inThisWorld, page } from "../lib/page.js";
import { duration, everySecond, gdh, hoursMinutes, now } from "../lib/time.js";
import { _ } from "../lib/words.js";
import { startAcronyms } from "./acronyms.js";
import { startAlarms } from "./alarms.js";
import { startKeyList } from "./key_list.js";
import { startSearch } from "./search.js";
import { startSignOut } from "./sign_out.js";

function whileCutOff() {
  if (document.documentElement.classList.contains("tablet"))
    return _("Carry on: what you record is sent when the signal returns.");
  return _("It reconnects by itself. Meanwhile use the radio, and note the times.");
}

function trouble() {
  const age = duration(Date.now() - live.heardAt, { precise: true });
  if (live.state === "signed-out") {
    return html`<span>${_("You are signed out. This picture is %(age)s old.", { age })}</span>
      <a class="button" href="/login/?next=${encodeURIComponent(location.pathname + location.search)}">${_("Sign in")}</a>`;
  }
  if (live.state === "lost")
    return html`<span>${_("No connection. This picture is %(age)s old.", { age })} <small>${whileCutOff()}</small></span>`;
  if (!live.sweepAlive)
    return html`<span>${_("The server has stopped raising alarms. Watch the countdowns, and call the administrator.")}</span>`;
  return null;
}

function draw() {
  byId("wall-time").textContent = hoursMinutes(now(), { seconds: true });
  byId("wall-gdh").textContent = gdh(now(), page.profiles[page.profile]);
  const cutOff = ["lost", "signed-out"].includes(live.state);
  byId("connection").dataset.state = cutOff ? "lost" : live.state;
  const connected = page.exercise ? _("Connected") : _("Live");
  byId("connection").textContent = cutOff ? _("Offline") : live.state === "live" ? connected : _("Connecting");
  document.body.classList.toggle("disconnected", cutOff);
  const message = trouble();
  byId("trouble").hidden = !message;
  render(byId("trouble"), message && html`${icon("triangle-alert")}${message}`);
}

/** On a phone the section's tabs do not all fit. */
function showOwnTab() {
  const tab = document.querySelector(".page-tabs [aria-current]");
  if (tab) tab.parentElement.scrollLeft = tab.offsetLeft + (tab.offsetWidth - tab.parentElement.clientWidth) / 2;
}

function showTheme() {
  for (const button of document.querySelectorAll("button[data-theme]")) {
    button.ariaPressed = String(button.dataset.theme === document.documentElement.dataset.theme);
  }
}

/** `collections` are those this page needs, beside the alarms. */
export function startShell(...collections) {
  live.start(["alarms", ...collections]);
  live.on("change", draw);
  everySecond(draw);
  draw();
  startAlarms();
  startSearch();
  startKeyList();
  startAcronyms();
  startSignOut();
  showOwnTab();
  // For base.css, which says so in any list that is not drawn yet.
  document.documentElement.style.setProperty(
    "--loading",
    JSON.stringify(_("Loading… If it takes long, check the connection and reload.")),
  );
  byId("viewed-profile")?.addEventListener("change", ({ target }) => {
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store exists only over HTTPS
    document.cookie = `atalaia_profile=${target.value}; path=/; SameSite=Lax`;
    location.assign(inThisWorld(location.pathname)); // an area in the address belongs to the old territory
  });
  showTheme();
  delegate(document, "click", "button[data-theme]", ({ dataset }) => {
    localStorage.setItem("atalaia.theme", dataset.theme);
    document.documentElement.dataset.theme = dataset.theme;
    showTheme();
    dispatchEvent(new Event("themechange"));
  });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => dispatchEvent(new Event("themechange")));
}
