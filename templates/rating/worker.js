// When a rater's page cannot be fetched, give the copy that page.js keeps. Browsers run this only over HTTPS
// or on the server's own machine. Elsewhere the page waits for the network, and the answers are just as safe.

async function fallback(request) {
  if (request.mode !== "navigate") return fetch(request.url, { cache: "force-cache" });
  const home = request.url.match(/^.*?\/rate\/\d+\//)?.[0];
  return (home && (await caches.match(home))) ?? Response.error();
}

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));
addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET") event.respondWith(fetch(request).catch(() => fallback(request)));
});
