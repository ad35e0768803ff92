// Loaded into the dApp's page. A local stack keeps nothing, so a page must not outlive the one that served it.
const POLL_MS = 2000;
const MISSES_BEFORE_GONE = 2;

/** Each stack has the same addresses, and a verifier DID of its own. */
async function readStackId(): Promise<string | undefined> {
  try {
    const response = await fetch(new URL("/settings.json", location.href), { cache: "no-store" });
    const { deployment, development } = await response.json();
    return development && deployment.verifierDid;
  } catch {
    return undefined;
  }
}

function createNotice(): HTMLDialogElement {
  const notice = document.createElement("dialog");
  notice.textContent =
    "The local stack is not answering. If it has stopped, its admissions and inputs are gone. " +
    "This page starts again once a new one is up.";
  notice.ariaLabel = "Local stack";
  notice.style.cssText = "max-width: min(26rem, 80vw); padding: 1.5rem; border-radius: 0.75rem";
  return document.body.appendChild(notice);
}

async function watch(): Promise<void> {
  const first = await readStackId();
  // Then something else serves this page.
  if (first === undefined) return;
  let notice: HTMLDialogElement | undefined;
  for (let misses = 0; ; ) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    const now = await readStackId();
    if (now !== undefined && now !== first) return location.reload();
    misses = now === undefined ? misses + 1 : 0;
    if (misses === 0) notice?.close();
    if (misses !== MISSES_BEFORE_GONE) continue;
    notice ??= createNotice();
    notice.showModal();
  }
}

void watch();
