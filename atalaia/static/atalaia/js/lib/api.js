// Calls to /api/v1/. A write is retried under one Idempotency-Key, so a lost answer cannot double it.

import { inThisWorld, page } from "./page.js";
import { _ } from "./words.js";

const TIMEOUT_MS = { json: 15000, file: 600000 };
const RETRY_AFTER_MS = [500, 1500, 4000];

export class Failure extends Error {
  /** Status 0 means that nothing came back, so the request may or may not have taken effect. */
  constructor(status, body) {
    const { question, code, detail, ...fields } = body;
    const messages = Object.entries(fields).map(([name, said]) => [name, Object.values(said).flat().join(" ")]);
    super(detail ?? messages.map(([, said]) => said).join(" "));
    Object.assign(this, { status, code, question, fields: Object.fromEntries(messages) });
  }

  get unanswered() {
    return this.status === 0 || this.status >= 500;
  }
}

async function call(path, options) {
  // In the address too, so that nothing which caches by address can mix the two worlds.
  const address = inThisWorld(`/api/v1/${path}`);
  const world = new URL(address, location.href).searchParams.get("exercise");
  const headers = { ...options.headers, ...(world && { "Atalaia-Exercise": world }) };
  if (page.profile) headers["Atalaia-Profile"] = page.profile; // typed times are in the zone that the page shows
  let response, body;
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MS[options.body instanceof Blob ? "file" : "json"]);
    response = await fetch(address, { ...options, headers, signal });
    body = response.status === 204 ? null : await response.json();
  } catch {
    const detail = options.method
      ? _("No answer from the server. Send it again: it will not be recorded twice.")
      : _("No answer from the server. Check the connection, and try again.");
    throw new Failure(0, { detail });
  }
  if (!response.ok) throw new Failure(response.status, body);
  return body;
}

export function get(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== "" && value !== undefined);
  return call(given.length ? `${path}?${new URLSearchParams(given)}` : path, {});
}

/** Every page of a list. */
export async function getAll(path, query = {}) {
  const all = [];
  for (let more = true; more; ) {
    const { results, next } = await get(path, { ...query, limit: 2000, offset: all.length });
    all.push(...results);
    more = Boolean(next);
  }
  return all;
}

// Not crypto.randomUUID, which exists only over HTTPS.
export const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** `body` is an object to be sent as JSON, or a file. */
export async function send(path, body = {}, { method = "POST", key = newKey() } = {}) {
  const [type, content] =
    body instanceof Blob ? ["application/octet-stream", body] : ["application/json", JSON.stringify(body)];
  const headers = { "Content-Type": type, "X-CSRFToken": csrfToken(), "Idempotency-Key": key };
  for (const wait of [...RETRY_AFTER_MS, null]) {
    try {
      return await call(path, { method, headers, body: content });
    } catch (failure) {
      if (!(failure.unanswered || failure.status === 429) || wait === null) throw failure;
      await new Promise((resume) => setTimeout(resume, wait));
    }
  }
}

/** The cookie, where there is one: signing in again in another tab replaces the token in this page. */
export function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? page.csrf;
}

/** Wraps a loader so that only the answer to its latest call is used. */
export function latestOnly(load, use, fail = () => {}) {
  let calls = 0;
  return async (...args) => {
    const mine = ++calls;
    let result;
    try {
      result = await load(...args);
    } catch (failure) {
      if (mine === calls) fail(failure);
      return;
    }
    if (mine === calls) use(result, ...args);
  };
}
