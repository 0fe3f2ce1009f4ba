// Translation, and comparing text the way people do.

const about = JSON.parse(document.getElementById("page-data")?.textContent ?? "{}");
let spoken = about.profiles?.[about.profile];

/** Changes whose doctrine's words are used, and returns whose they were. See lib/profiles.js. */
export function speak(profile) {
  const before = spoken;
  spoken = profile;
  return before;
}

export const spokenProfile = () => spoken;

const patterns = new WeakMap();

function patternOf(terms) {
  const words = Object.keys(terms).sort((one, other) => other.length - one.length);
  const any = words.map((word) => word.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")).join("|");
  return any && new RegExp(`(?<![\\p{L}\\d_]|%\\()(?:${any})(?![\\p{L}\\d_])`, "gu");
}

/** For words that are not translated, such as an acronym on its own. */
export function term(text) {
  const terms = spoken?.terms;
  if (!terms) return text;
  if (!patterns.has(terms)) patterns.set(terms, patternOf(terms));
  return patterns.get(terms) ? text.replace(patterns.get(terms), (word) => terms[word]) : text;
}

/** Translates. Write the message as one double-quoted literal, so that scripts/translations.py finds it. */
export function _(message, values = {}) {
  const said = spoken?.messages[message] ?? term(window.gettext(message));
  return said.replace(/%\((\w+)\)s/g, (_match, name) => values[name]);
}

const numbers = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 1 });

/** An unknown figure stays visibly unknown. */
export const figure = (value) => (value === null || value === undefined ? "?" : numbers.format(value));

const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** True if every word typed is somewhere in the texts, whatever its accents or case. */
export function matches(typed, ...texts) {
  if (!typed) return true;
  const within = fold(texts.join(" "));
  return fold(typed)
    .split(/\s+/)
    .every((word) => within.includes(word));
}
