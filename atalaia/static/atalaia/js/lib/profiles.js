// The doctrine profiles: the one this page is seen under, and the one that each fire runs under.

import { page } from "./page.js";
import { speak } from "./words.js";

export const ownProfile = page.profiles[page.profile];

/** In the version that the fire began under. */
export const profileOf = (fire) =>
  page.profiles[`${fire?.profile} ${fire?.profile_version}`] ?? page.profiles[fire?.profile] ?? ownProfile;

export const can = (fire, capability) => profileOf(fire).capabilities.includes(capability);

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

/** Whether a row with a sub-region lies in the territory on show. One beyond all of them counts as here. */
export const inTerritory = (row) => !row.subregion_code || page.areas[row.subregion_code].territory === page.territory;
