// Records in words, by the forms that the server describes.

import { dateAndTime, now } from "../lib/time.js";
import { _, figure } from "../lib/words.js";

export const vocabulary = {};
export const useVocabulary = (given) => Object.assign(vocabulary, { grades: null }, given);

export const isIso = (text) => /^\d{4}-\d\d-\d\dT/.test(text);

export function say(field, value) {
  if (!field || value === null || value === undefined || field.type === "geometry") return "";
  if (["time", "due"].includes(field.type))
    return value === "now" ? dateAndTime(now()) : isIso(value) ? dateAndTime(value) : value;
  if (field.type === "flag") return _("Yes");
  if (field.type === "count") return figure(value);
  if (field.type === "figure") return value.toLocaleString(document.documentElement.lang);
  if (field.type === "rows")
    return value
      .map((row) =>
        Object.keys(field.options)
          .map((column) => row[column])
          .filter(Boolean)
          .join(" / "),
      )
      .join("\n");
  return [value]
    .flat()
    .map((one) => (Object.hasOwn(field.options, one) ? field.options[one] : one))
    .join(", ");
}

export const said = (record, name) => say(vocabulary.forms[record.kind].fields[name], record.values[name]);

export function nameOf(record) {
  const { label, keys, title } = vocabulary.forms[record.kind];
  const own = keys[record.key];
  const first = own && title.length ? own : [label, own].filter(Boolean).join(" ");
  return [first, ...title.map((name) => said(record, name))].filter(Boolean).join(" · ");
}

/** The fields worth reading, beside those that name the record, as [label, words]. */
export function details(kind, values) {
  const { fields, title } = vocabulary.forms[kind];
  const shown = Object.values(fields).filter((field) => !field.unsaid && !title.includes(field.name));
  return shown.map((field) => [field.label, say(field, values[field.name])]).filter(([, words]) => words);
}

export const describe = (kind, values) =>
  details(kind, values)
    .map((pair) => pair.join(": "))
    .join(" · ");
