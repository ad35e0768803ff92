import { api, type CredentialType, type Holder, type Preview } from "./api.js";
import { consentScreen } from "./consent-screen.js";
import { type HomeScreen, homeScreen } from "./home-screen.js";
import { runningScan, type Scan, startScan } from "./scans.js";
import { failureScreen, progressScreen, successScreen, waitingScreen } from "./status-screens.js";

export interface VisitOptions {
  holder: Holder;
  types: CredentialType[];
  link: string | undefined;
  /** Does nothing once the page has moved on to another link or account. */
  show(screen: HTMLElement): void;
  /** Has the current visit, which may be a later one, read the credentials again. */
  onNewCredential(): Promise<void>;
}

export interface Visit {
  refresh(): Promise<void>;
}

/** Leads one holder through one link: consent, proof and outcome. With no link, it stays at home. */
export function startVisit({ holder: opened, types, link, show, onNewCredential }: VisitOptions): Visit {
  let holder = opened;
  let home: HomeScreen | undefined;
  let consent: { node: HTMLElement; draw(): void } | undefined;

  async function refresh(): Promise<void> {
    // Old cards are better than none, and the next action reports a server that is gone.
    const fresh = await api.holderOf(holder.address).catch(() => undefined);
    if (!fresh || JSON.stringify(fresh) === JSON.stringify(holder)) return;
    holder = fresh;
    home?.update(holder);
    if (consent?.node.isConnected) consent.draw();
  }

  function goHome(aside?: { text: string; link: string; preview?: Preview }): void {
    const wanted = aside?.preview?.scope.map(({ query }) => query.type) ?? [];
    const type = wanted.find((each) => !holder.credentials.some((held) => held.type === each)) ?? wanted[0];
    const waiting = aside && { text: aside.text, type, review: () => review(aside.link) };
    home = homeScreen({ holder, types, waiting, onIssued: onNewCredential });
    show(home.node);
  }

  /** Reads the link anew each time, since it may have expired or been answered. */
  async function review(link: string): Promise<void> {
    const scan = runningScan(holder.name, link);
    if (scan) return follow(link, scan);
    show(waitingScreen("Reading the code…"));
    try {
      const [preview] = await Promise.all([api.preview(link, holder.name), refresh()]);
      ask(link, preview);
    } catch (error) {
      const leave = (): void => goHome({ text: "The code could not be read.", link });
      show(failureScreen("This code can't be used", error, { retry: () => review(link), leave }));
    }
  }

  function ask(link: string, preview: Preview): void {
    const node = consentScreen(holder, preview, {
      approve: () => follow(link, startScan(holder.name, link, preview)),
      decline: () => goHome({ text: "You declined. No proof was sent.", link, preview }),
      leave: () => goHome({ text: "A request is still waiting.", link, preview }),
    });
    consent = { node, draw: () => void review(link) };
    show(node);
  }

  async function follow(link: string, { preview, startedAt, result }: Scan): Promise<void> {
    show(progressScreen(preview, startedAt));
    try {
      const scanned = await result;
      if (scanned.received) await onNewCredential();
      show(successScreen(preview, scanned, () => goHome()));
    } catch (error) {
      const leave = (): void => goHome({ text: "A request is still waiting.", link, preview });
      show(failureScreen("That did not work", error, { retry: () => review(link), leave }));
    }
  }

  if (link) void review(link);
  else {
    goHome();
    // An earlier link's offer may have arrived while this visit was opening.
    void refresh();
  }
  return { refresh };
}
