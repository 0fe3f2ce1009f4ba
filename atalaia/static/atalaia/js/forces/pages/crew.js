// A crew's own page, on a phone. It has a key and no account, so it shares nothing with the signed-in screens.
// A button pressed with no signal is kept on the phone, and sent later with how long ago it was pressed.

import { _ } from "../../lib/words.js";

const POLL_MS = 5000;
const FIX_EVERY_MS = 15000;
const TIMES = { en_route: "departed_at", on_scene: "arrived_at", returning: "left_at", at_base: "returned_at" };
const STORE = "atalaia.crew";

const byId = (id) => document.getElementById(id);
const kept = {
  format: 1,
  key: "",
  known: null,
  unsent: [],
  sharing: false,
  ...JSON.parse(localStorage.getItem(STORE)),
};
const keep = () => localStorage.setItem(STORE, JSON.stringify(kept));
let [trouble, refusal, syncing, watcher, fixSentAt] = ["", "", false, null, 0];

async function call(path, key, body) {
  const headers = { "Atalaia-Key": key, "Content-Type": "application/json" };
  const response = await fetch(`/api/v1/${path}`, {
    method: body ? "POST" : "GET",
    headers,
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(15000),
  });
  if (response.status >= 500 || response.status === 429) throw new Error("try again");
  return { ok: response.ok, answer: await response.json() };
}

const causeIn = (answer) => answer.detail ?? Object.values(answer).flat().join(" ");

async function sync() {
  if (syncing) return;
  syncing = true;
  try {
    while (kept.unsent.length) {
      const { key, pressed, ...report } = kept.unsent[0];
      const { ok, answer } = await call("crew/", key, {
        ...report,
        seconds_ago: Math.max(Math.floor((Date.now() - pressed) / 1000), 0),
      });
      refusal = ok ? refusal : causeIn(answer); // one that is refused holds up no other
      if (ok && key === kept.key) kept.known = answer;
      kept.unsent.shift();
      keep();
    }
    const { ok, answer } = await call("crew/", kept.key);
    [kept.known, trouble] = ok ? [answer, ""] : [null, causeIn(answer)];
    keep();
  } catch {
    trouble = _("No connection.");
  }
  syncing = false;
  draw();
}

function draw() {
  const { unit, dispatch, destination, synthetic, exercise, time_zone: timeZone } = kept.known ?? {};
  const show = (id, shown) => (byId(id).hidden = !shown);
  byId("unit").textContent = unit ?? "Atalaia";
  if (kept.known?.exercise_word) byId("exercise").firstChild.textContent = kept.known.exercise_word;
  byId("trouble").textContent = trouble || refusal;
  const parts = {
    synthetic,
    exercise,
    trouble: trouble || refusal,
    unsent: kept.unsent.length && trouble,
    idle: unit && !dispatch,
    job: dispatch,
    sharing: unit,
  };
  for (const [id, shown] of Object.entries(parts)) show(id, shown);
  if (!dispatch) return;
  byId("place").textContent = destination.place;
  byId("number").textContent = dispatch.occurrence;
  Object.assign(byId("position"), {
    textContent: destination.as_radio,
    href: `geo:${destination.latitude},${destination.longitude}`,
  });
  const timeOf = (status) =>
    dispatch[TIMES[status]] ??
    kept.unsent.find((report) => report.dispatch === dispatch.id && report.status === status)?.pressed;
  const last = Object.keys(TIMES).findLastIndex(timeOf);
  document.querySelectorAll("[data-status]").forEach((button, index) => {
    const time = timeOf(button.dataset.status);
    button.disabled = index <= last;
    button.classList.toggle("primary", index === last + 1);
    button.querySelector("time").textContent = time
      ? new Date(time).toLocaleTimeString("en-GB", { timeZone, timeStyle: "short" })
      : "";
  });
  show("usage", last === 2);
}

function press({ dataset: { status } }) {
  const typed = [...new FormData(byId("usage"))].filter(([, value]) => value.trim());
  kept.unsent.push({
    key: kept.key,
    pressed: Date.now(),
    dispatch: kept.known.dispatch.id,
    status,
    ...(status === "at_base" && Object.fromEntries(typed)),
  });
  if (status === "at_base") byId("usage").reset();
  refusal = "";
  keep();
  draw();
  sync();
}

async function sendFix({ coords: { latitude, longitude }, timestamp }) {
  if (Date.now() - fixSentAt < FIX_EVERY_MS) return;
  fixSentAt = Date.now();
  const { answer } = await call("osmand/", kept.key, { id: kept.key, lat: latitude, lon: longitude, timestamp }).catch(
    () => ({}),
  );
  if (answer)
    byId("shared").textContent = answer.accepted
      ? _("Position sent at %(time)s", { time: new Date().toLocaleTimeString("en-GB") })
      : (answer.reason ?? causeIn(answer));
}

function share() {
  kept.sharing = byId("share").checked;
  keep();
  if (watcher !== null) navigator.geolocation.clearWatch(watcher);
  byId("shared").textContent = "";
  const failed = () =>
    (byId("shared").textContent = isSecureContext
      ? _("The phone gave no position. Check that this page is allowed to ask for it.")
      : _("A phone gives its position only to a page served over HTTPS."));
  watcher = kept.sharing ? navigator.geolocation.watchPosition(sendFix, failed, { enableHighAccuracy: true }) : null;
}

function takeKey() {
  const key = location.hash.slice(1).replace(/\W/g, "");
  if (key && key !== kept.key) Object.assign(kept, { key, known: null });
  keep();
  sync();
}

for (const button of document.querySelectorAll("[data-status]")) button.addEventListener("click", () => press(button));
byId("usage").addEventListener("submit", (event) => event.preventDefault());
byId("share").checked = kept.sharing;
byId("share").addEventListener("change", share);
addEventListener("hashchange", takeKey);
addEventListener("online", sync);
setInterval(sync, POLL_MS);
takeKey();
share();
draw();
