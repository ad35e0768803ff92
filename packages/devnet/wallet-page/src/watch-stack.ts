// Loaded into the dApp's page. A page must not outlive the stack that served it, or the time that it was given.
const POLL_MS = 2000;
const MISSES_BEFORE_GONE = 2;

/** Each stack has the same addresses, and a verifier DID of its own. A page takes its clock and its URLs as it loads. */
async function readStackId(): Promise<string | undefined> {
  try {
    const response = await fetch(new URL("/settings.json", location.href), { cache: "no-store" });
    const { deployment, development } = await response.json();
    const { verifierDid, enrolUrls, gateway, rpc, rollupRpc } = deployment;
    return development && JSON.stringify([verifierDid, enrolUrls, gateway, rpc, rollupRpc, development]);
  } catch {
    return undefined;
  }
}

function createNotice(): HTMLDialogElement {
  const notice = document.createElement("dialog");
  notice.textContent =
    "The local stack is not answering. If it has stopped, its admissions and inputs are gone, unless it ran with --keep. " +
    "This page goes on once a stack is up.";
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
