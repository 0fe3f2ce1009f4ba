// Signing out takes the stored boards off this device, as they name victims. Unsent work stays for its author.

import { csrfToken } from "../lib/api.js";
import { byId, toast } from "../lib/dom.js";
import { LIVE, page } from "../lib/page.js";
import { _ } from "../lib/words.js";

// Opening the store creates it, which a browser that never was a tablet can do without until now.
const store = () => import("../pco/store.js").catch(() => null);

async function signOut() {
  const headers = { "X-CSRFToken": csrfToken() };
  const answer = await fetch("/logout/", { method: "POST", headers, redirect: "manual" }).catch(() => null);
  // Wiping a tablet that is still signed in, and offline, would only stop its work.
  if (answer?.type !== "opaqueredirect")
    return toast(_("The server does not answer, so you are still signed in. Try again with a signal."), {
      failed: true,
    });
  await (await store())?.forgetBoards().catch(() => {});
  for (const name of (await window.caches?.keys()) ?? []) await caches.delete(name);
  location.assign("/login/");
}

async function askFirst(event) {
  event.preventDefault();
  const queued = (await (await store())?.readQueue().catch(() => null)) ?? [];
  const unsent = queued.filter((item) => item.user === page.user && item.state !== "sent");
  if (!unsent.length) return signOut();
  const [{ number, workspace }] = unsent;
  byId("leaving-unsent").textContent = _(
    "Changes not yet sent: %(count)s. They stay on this device, and are sent once you sign in here again and open the fire.",
    { count: unsent.length },
  );
  byId("leaving-fire").href = `/pco/${number}/?exercise=${workspace === LIVE ? "live" : workspace}`;
  byId("leaving").showModal();
}

export function startSignOut() {
  byId("sign-out").addEventListener("submit", askFirst);
  byId("leave-anyway").addEventListener("click", () => {
    byId("leaving").close();
    signOut();
  });
}
