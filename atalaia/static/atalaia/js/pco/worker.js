// The service worker: it keeps the tablet's pages, scripts and map, so that they open with no network.
// Records never pass through here. They are kept by store.js and sent by queue.js.

const CACHE = "atalaia-pco-1";
const PATIENCE_MS = 4000;
const LAST_FIRE = "/pco/last";
const MATCH = { ignoreVary: true };

// Pages that opened from the cache. Their scripts come from it too: at once, and of the same release.
const offlineClients = new Set();

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));

const isTile = (path) => path.startsWith("/pco/tiles/");
const isKeepable = (response) => response.ok && !response.redirected;

addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const ours = event.request.method === "GET" && origin === location.origin;
  if (ours && !pathname.startsWith("/api/") && !pathname.endsWith(".pdf")) event.respondWith(answer(event, pathname));
});

async function answer({ request, clientId, resultingClientId }, path) {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(request, MATCH);
  const lasting = isTile(path) || path.includes("/photos/");
  if (kept && (lasting || offlineClients.has(clientId))) return kept;
  const fallback = kept ?? (path === "/pco/" ? await towardsLastFire(cache) : null);
  const asked = fetch(request);
  if (!fallback) {
    const response = await asked;
    if (lasting && isKeepable(response)) await cache.put(request, response.clone());
    return response;
  }
  // A dead link often refuses nothing, and a proxy answers for a server that is down.
  const response = await Promise.race([
    asked.catch(() => null),
    new Promise((giveUp) => setTimeout(giveUp, PATIENCE_MS, null)),
  ]);
  if (response && response.status < 500 && !response.redirected) return response;
  if (request.mode === "navigate") offlineClients.add(resultingClientId);
  return fallback;
}

async function towardsLastFire(cache) {
  const last = await cache.match(LAST_FIRE);
  return last && Response.redirect(await last.text());
}

/** The page names all that it is made of. It replaces what was kept only once all of it has arrived. */
async function keep({ page, parts, tiles }) {
  const cache = await caches.open(CACHE);
  const fetched = await Promise.all([page, ...parts].map(async (url) => [url, await whole(url)]));
  for (const [url, response] of fetched) await cache.put(url, response);
  await cache.put(LAST_FIRE, new Response(page));
  for (const url of tiles) if (!(await cache.match(url, MATCH))) await cache.put(url, await whole(url));
}

async function whole(url) {
  const response = await fetch(url);
  if (!isKeepable(response)) throw new Error(`${url}: ${response.status}`);
  await response.clone().arrayBuffer(); // an unread body holds one of the browser's six connections
  return response;
}

addEventListener("message", (event) => {
  const tell = (kept) => event.source.postMessage({ kept });
  event.waitUntil(
    keep(event.data).then(
      () => tell(true),
      () => tell(false),
    ),
  );
});
