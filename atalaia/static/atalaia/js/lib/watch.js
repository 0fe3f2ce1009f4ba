// Keeps something that is fetched, and not pushed, up to date: it is loaded again after the entries that concern it.

import { latestOnly } from "./api.js";
import { complain } from "./dom.js";
import { live } from "./live.js";

const RETRY_MS = 3000;

/** A merge or a correction may be logged under another number. */
export const isInLogOf = (event, number) =>
  event.occurrence === number || ["occurrence.merged", "entry.corrected"].includes(event.kind);

export const changesFire = (event, number) => isInLogOf(event, number) && event.kind !== "note";

/**
 * Returns a function that loads it now. However busy the log, entries cause one load at a time, `pause` ms apart.
 * With `seconds` it is also loaded that often, for data that ages. `refused` hears of a refusal.
 */
export function watch(load, use, { concerns = () => true, pause = 400, seconds = 0, refused = complain } = {}) {
  let [timer, loadedAt, loading] = [null, 0, null];
  const fetch = latestOnly(load, use, (failure) => {
    if (!failure.fields) throw failure;
    if (failure.unanswered) soon(RETRY_MS);
    else refused(failure);
  });
  function refresh() {
    if (!live.loaded) return null; // the picture's arrival loads it
    clearTimeout(timer);
    [timer, loadedAt] = [null, Date.now()];
    loading = fetch();
    return loading;
  }
  function soon(wait) {
    timer ??= setTimeout(() => Promise.allSettled([loading]).then(refresh), wait);
  }
  live.on("reload", refresh);
  live.on("events", (events) => events.some(concerns) && soon(Math.max(loadedAt + pause - Date.now(), 0)));
  if (seconds) setInterval(() => live.state === "live" && soon(0), seconds * 1000);
  return refresh;
}
