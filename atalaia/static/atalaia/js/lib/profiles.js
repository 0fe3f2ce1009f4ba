// The doctrine profiles: the one this page is seen under, and the one that each fire runs under.

import { live } from "./live.js";
import { inThisWorld, page } from "./page.js";
import { speak } from "./words.js";

const RETRY_MS = 30000;

export const ownProfile = page.profiles[page.profile];

/** In the version that the fire began under. */
export const profileOf = (fire) =>
  page.profiles[`${fire?.profile} ${fire?.profile_version}`] ?? page.profiles[fire?.profile] ?? ownProfile;

export const can = (fire, capability) => profileOf(fire).capabilities.includes(capability);

/** The passage behind one of the product's own sentences, if the page's doctrine has one. */
export const cite = (subject) => ownProfile.citations?.[subject];

/** A clock's words. Those of one that no longer runs are still known. */
export const clockOf = (fire, rule) => profileOf(fire).clocks[rule] ?? page.clocks[rule];

/** From here on, `_()` uses this fire's words. Without a fire, the page's own. */
export const speakOf = (fire) => speak(profileOf(fire));

/** What `make` returns, made in this fire's words. */
export function inWordsOf(fire, make) {
  const before = speakOf(fire);
  try {
    return make();
  } finally {
    speak(before);
  }
}

// A wall screen stays open for months, and must know the clocks and phases of a version loaded meanwhile.
async function learn() {
  const answer = await fetch(inThisWorld(`/doctrine/vocabulary.json?profile=${page.profile}`)).catch(() => null);
  const known = await answer?.json().catch(() => null);
  if (!known) return setTimeout(learn, RETRY_MS);
  return Object.assign(page, { profiles: known.profiles, clocks: known.clocks, phases: known.phases });
}
live.on("events", (events) => events.some(({ kind }) => kind === "profile.loaded") && learn());
