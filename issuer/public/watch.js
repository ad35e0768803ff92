// Reloads the enrolment's page once it has moved to another step.
const stepOf = (/** @type {Document} */ page) => page.querySelector("[data-step]")?.getAttribute("data-step");

for (;;) {
  await new Promise((resolve) => setTimeout(resolve, 1500));
  if (document.hidden) continue;
  const response = await fetch(location.href).catch(() => undefined);
  // Whatever a busy or absent issuer answers, the next try may do better.
  if (!response || response.status === 429 || response.status >= 500) continue;
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (stepOf(page) !== stepOf(document)) break;
}
location.reload();
