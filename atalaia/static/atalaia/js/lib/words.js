// Translation, and comparing text the way people do.

/** Translates. Write the message as one double-quoted literal, so that scripts/translations.py finds it. */
export function _(message, values = {}) {
  return window.gettext(message).replace(/%\((\w+)\)s/g, (_match, name) => values[name]);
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
