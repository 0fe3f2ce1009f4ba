// Keeping up to date what is fetched rather than pushed.

import { get, latestOnly } from "../lib/api.js";
import { live } from "../lib/live.js";

const GATHER_MS = 150;

/** Loads with the picture, after any entry that `concerns` accepts, and every so often. Returns the loader. */
export function follow(load, use, concerns, { seconds = 60 } = {}) {
  const refresh = latestOnly(load, use);
  let waiting = null;
  live.on("reload", () => refresh());
  live.on("events", (events) => {
    if (waiting || !events.some(concerns)) return;
    waiting = setTimeout(() => {
      waiting = null;
      refresh();
    }, GATHER_MS);
  });
  // Data ages, and a request may have been lost.
  setInterval(() => live.state === "live" && refresh(), seconds * 1000);
  return refresh;
}

export const ofKind =
  (...prefixes) =>
  (event) =>
    prefixes.some((prefix) => event.kind.startsWith(prefix));
export const list = async (path, query = {}) => (await get(path, { limit: 2000, ...query })).results;
