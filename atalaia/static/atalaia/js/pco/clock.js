// The workspace's time on a device whose own clock may be wrong, or may be changed while it is offline.

import { page } from "../lib/page.js";
import { now, setClock } from "../lib/time.js";

const NAME = `atalaia.pco.clock.${page.workspace}`;

/** The server's time, and this device's, at one instant. */
let anchor = JSON.parse(localStorage.getItem(NAME));

const SLACK_MS = 4000; // within what the server allows a sender's clock to be ahead

export function heardTime(time, speed) {
  anchor = { format: 1, reading: Date.parse(time), device: Date.now(), speed };
  localStorage.setItem(NAME, JSON.stringify(anchor));
  setClock(time, speed);
}

/** A page from the cache carries the time at which it was kept. */
export function resumeClock() {
  if (anchor)
    setClock(new Date(anchor.reading + (Date.now() - anchor.device) * anchor.speed).toISOString(), anchor.speed);
}

let latest = 0;

/** Never before the last one, though a slow answer can set the clock back a little. */
export function stamp() {
  latest = latest >= now() && latest - now() < SLACK_MS ? latest + 1 : now();
  return { at: latest, device: Date.now(), heard: anchor?.reading ?? Date.parse(page.now) };
}

/**
 * When something stamped truly happened, asked after hearing the server's time. It lies between the contact
 * before it and this one. If the stamp does not, the device's clock was changed before it was made, so it is
 * reckoned backwards from now.
 */
export function trueTime({ at, device, heard }) {
  const present = now();
  if (at > heard - SLACK_MS && at < present + SLACK_MS) return new Date(at).toISOString();
  return new Date(Math.min(Math.max(present - (Date.now() - device) * anchor.speed, heard), present)).toISOString();
}
