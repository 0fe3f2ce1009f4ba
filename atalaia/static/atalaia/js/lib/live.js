// The live picture: loaded once, then kept up to date from the socket, catching up by cursor after any gap.

import { get } from "./api.js";
import { page } from "./page.js";
import { setClock } from "./time.js";

const SILENCE_MS = 10000; // three heartbeats
const REDRAW_MS = 60;
const OWN_WORLD = page.exercise ?? "live";

export class Live extends EventTarget {
  /** connecting, live, lost or signed-out */
  state = "connecting";
  sweepAlive = true;
  heardAt = Date.now();
  loaded = false;
  cursor = null;
  collections = {};
  #socket = null;
  #watchdog = null;
  #failures = 0;
  #redraw = null;

  /** `world` is an exercise's id, or "live". Only the page's own world sets its clock. */
  constructor(world = OWN_WORLD) {
    super();
    this.world = world;
  }

  /** Asks for collections. Every module on the page may, as connecting waits until they have all run. */
  need(...names) {
    for (const name of names) this.collections[name] ??= new Map();
  }

  start(names) {
    this.need(...names);
    addEventListener("offline", () => this.#lose(this.#socket));
    document.addEventListener("DOMContentLoaded", () => this.#connect());
  }

  rows(name) {
    return [...this.collections[name].values()];
  }

  row(name, key) {
    return this.collections[name].get(key);
  }

  /** "change": redraw. "events": new log entries. "reload": the picture was replaced, so fetch anything else again. */
  on(type, listener) {
    this.addEventListener(type, (event) => listener(event.detail));
  }

  async #connect() {
    const collections = Object.keys(this.collections).join(",");
    const exercise = page.exercise ? this.world : undefined;
    try {
      if (this.cursor === null) this.#replace(await get("picture/", { collections, exercise }));
      else if (this.#failures > 1) await get("me/"); // a refused socket does not say why, and this does
    } catch (failure) {
      this.#retry(failure.status === 401 ? "signed-out" : "lost");
      return;
    }
    const scheme = location.protocol === "https:" ? "wss" : "ws";
    const query = `after=${this.cursor}&collections=${collections}${exercise ? `&exercise=${exercise}` : ""}`;
    const socket = new WebSocket(`${scheme}://${location.host}/ws/live/?${query}`);
    this.#socket = socket;
    socket.onmessage = (message) => socket === this.#socket && this.#receive(JSON.parse(message.data));
    socket.onclose = (event) => {
      if (event.code === 4001) this.cursor = null; // what this account may see has changed
      this.#lose(socket);
    };
    this.#expectFrame();
  }

  #replace(picture) {
    for (const [name, rows] of Object.entries(picture.collections))
      this.collections[name] = new Map(Object.entries(rows));
    this.loaded = true;
    this.#advance(picture);
    this.#announce("reload");
    this.#changed();
  }

  #receive(frame) {
    if (frame.reset) {
      this.cursor = null;
      this.#lose(this.#socket, "connecting");
      return;
    }
    for (const [name, rows] of Object.entries(frame.changes)) {
      for (const [key, row] of Object.entries(rows)) {
        if (row) this.collections[name].set(key, row);
        else this.collections[name].delete(key);
      }
    }
    const recovered = this.state !== "live";
    Object.assign(this, { state: "live", sweepAlive: frame.sweep ?? this.sweepAlive });
    this.#failures = 0;
    this.#advance(frame);
    this.#expectFrame();
    if (frame.events.length) this.#announce("events", frame.events);
    if (recovered || Object.keys(frame.changes).length) this.#changed();
  }

  #advance({ cursor, now, speed }) {
    Object.assign(this, { cursor, heardAt: Date.now() });
    if (this.world === OWN_WORLD) setClock(now, speed);
  }

  /** A dead link often closes nothing, so silence counts as loss. */
  #expectFrame() {
    clearTimeout(this.#watchdog);
    this.#watchdog = setTimeout(() => this.#lose(this.#socket), SILENCE_MS);
  }

  #lose(socket, state = "lost") {
    if (!socket || socket !== this.#socket) return;
    clearTimeout(this.#watchdog);
    this.#socket = null;
    socket.close();
    this.#retry(state);
  }

  #retry(state) {
    this.state = state;
    this.#changed();
    // Spread out, so that a restarted server does not meet every screen in the same instant.
    const wait = Math.min(250 * 2 ** this.#failures++, 3000) * (0.5 + Math.random());
    setTimeout(() => this.#connect(), wait);
  }

  #changed() {
    if (this.#redraw) return;
    this.#redraw = setTimeout(() => {
      this.#redraw = null;
      this.#announce("change");
    }, REDRAW_MS);
  }

  #announce(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

export const live = new Live();
