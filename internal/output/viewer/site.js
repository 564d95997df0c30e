// @ts-check
// Keeps an open page current. A plain reload would end on the browser's own error page at the first outage, and stay there.
"use strict";

/** @type {number} */
const interval = 1000 * Number(document.body.dataset.refresh);
const offline = /** @type {HTMLElement} */ (document.getElementById("offline"));
/** @type {Date} */
let lastContact = new Date();

/** @returns {Promise<void>} */
async function refresh() {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), 15000);
  try {
    // An address with a login in it cannot be fetched.
    const response = await fetch(location.origin + location.pathname + location.search, { signal: abort.signal });
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
    const page = fresh.getElementById("page");
    const shown = /** @type {HTMLElement} */ (document.getElementById("page"));
    if (!page || response.status >= 500) throw new Error(`status ${response.status}`);
    if (page.outerHTML !== shown.outerHTML) shown.replaceWith(page);
    document.title = fresh.title;
    lastContact = new Date();
    offline.hidden = true;
  } catch {
    const when = lastContact.toLocaleString([], { weekday: "short", hour: "2-digit", minute: "2-digit" });
    offline.textContent = `This page may be stale: it could not be brought up to date since ${when}.`;
    offline.hidden = false;
  } finally {
    clearTimeout(timer);
  }
}

setInterval(refresh, interval);
// A tablet that wakes must not show last night's page until the next tick.
document.addEventListener("visibilitychange", () => {
  if (!document.hidden) refresh();
});
