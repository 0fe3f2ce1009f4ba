// How the risk pages keep up to date.

import { get } from "../lib/api.js";
import { watch } from "../lib/watch.js";

/** Weather ages with no entry to say so. What an account may not see stays off its screen, with no complaint. */
export const watchRisk = (load, use, concerns, { seconds = 60 } = {}) =>
  watch(load, use, { concerns, pause: 150, seconds, refused: () => {} });

export const ofKind =
  (...prefixes) =>
  (event) =>
    prefixes.some((prefix) => event.kind.startsWith(prefix));
export const list = async (path, query = {}) => (await get(path, { limit: 2000, ...query })).results;
