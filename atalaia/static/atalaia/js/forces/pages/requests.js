// The queue of each level of command, longest wait first.

import { get, getAll } from "../../lib/api.js";
import { byId, html, render } from "../../lib/dom.js";
import { ownProfile } from "../../lib/profiles.js";
import { _ } from "../../lib/words.js";
import { startShell } from "../../parts/shell.js";
import { handleDecisions } from "../decisions.js";
import { isWaiting, requestCard } from "../requests.js";
import { watchForces } from "../watch.js";
import { LEVELS, levelName } from "../words.js";

const SETTLED_SHOWN = 12;
let requests = [];

async function load() {
  const [waiting, settled] = await Promise.all([
    getAll("requests/", { waiting: true }),
    get("requests/", { waiting: false, limit: SETTLED_SHOWN }),
  ]);
  return [...waiting.filter(({ id }) => !settled.results.some((one) => one.id === id)), ...settled.results];
}

function draw(loaded) {
  requests = loaded;
  const card = (request) => requestCard(request, { located: true });
  render(
    byId("queues"),
    Object.keys(LEVELS).map((level) => {
      const queue = requests.filter((request) => isWaiting(request) && request.level === level);
      if (!queue.length && !ownProfile.levels.includes(level)) return null;
      return html`<section class="stack" data-id="${level}"><h2>${levelName(level)} <span class="tag ${queue.length > 0 && "warn"}">${queue.length}</span></h2>
      ${queue.length ? queue.map(card) : html`<p class="request muted">${_("Nothing is waiting here. Requests are made from a fire on the console, or in a POSIT.")}</p>`}</section>`;
    }),
  );
  const settled = requests.filter((request) => !isWaiting(request));
  render(
    byId("settled"),
    settled.length > 0 && html`<h2>${_("Settled lately")}</h2><div class="queues settled">${settled.map(card)}</div>`,
  );
}

const refresh = watchForces(load, draw);
startShell();
handleDecisions(document.querySelector("main"), (id) => requests.find((request) => request.id === id), refresh);
