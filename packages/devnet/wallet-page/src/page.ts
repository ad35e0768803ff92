// The wallet's page. Whoever embeds it puts the link and the account in the fragment, and changes only that.
import { api } from "./api.js";
import { failureScreen, noticeScreen, waitingScreen } from "./status-screens.js";
import { startVisit, type Visit } from "./visit.js";
import { shorten } from "./wording.js";

const ACCOUNT_KEY = "veilgate.development-account";
const main = document.querySelector("main");
let current: { link: string | undefined; account: string | undefined; visit?: Visit } | undefined;

function setText(id: string, text: string): void {
  document.getElementById(id)?.replaceChildren(text);
}

function draw(screen: HTMLElement): void {
  const hadFocus = document.hasFocus();
  main?.replaceChildren(screen);
  scrollTo(0, 0);
  const heading = screen.querySelector("h2");
  // The focus is never taken from the embedding page: someone who is there is only told.
  if (hadFocus) heading?.focus({ preventScroll: true });
  else if (screen.querySelector(".terms")) setText("announcer", "The wallet has a request to review.");
}

async function open(link: string | undefined, account: string | undefined): Promise<void> {
  const opened: typeof current = { link, account };
  if (account !== current?.account) setText("holder", account ? shorten(account) : "Not connected");
  current = opened;
  setText("announcer", "");
  const show = (screen: HTMLElement): void => {
    if (current === opened) draw(screen);
  };
  if (!account) {
    return show(
      noticeScreen(
        "No account yet",
        "Connect “Development account” in the dApp, and its credentials appear here.",
      ),
    );
  }
  // At once, so that the last link's buttons can't be pressed.
  show(waitingScreen(link ? "Reading the code…" : "Opening…"));
  try {
    const [holder, types] = await Promise.all([api.holderOf(account), api.credentialTypes()]);
    if (current !== opened) return;
    if (!holder) return show(strangerScreen(account));
    setText("holder", `${holder.name} · ${shorten(holder.address)}`);
    const onNewCredential = async (): Promise<void> => current?.visit?.refresh();
    opened.visit = startVisit({ holder, types, link, show, onNewCredential });
  } catch (error) {
    show(failureScreen("The wallet can't open", error, { retry: () => open(link, account) }));
  }
}

function strangerScreen(account: string): HTMLElement {
  return noticeScreen(
    "Not a development account",
    `A proof admits the account that sends it, and this wallet has no key for ${shorten(account)}.`,
    "Disconnect, and choose “Development account”. Or scan the QR code with your own identity wallet.",
  );
}

function followFragment(): void {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const isUniversalLink = parameters.has("request_uri") || parameters.has("i_m");
  const link = isUniversalLink ? location.href : parameters.get("link") || undefined;
  // A universal link names no account, so it is for the one that the embedded wallet last had.
  const named = isUniversalLink ? localStorage.getItem(ACCOUNT_KEY) : parameters.get("account");
  const account = named?.toLowerCase() || undefined;
  if (account) localStorage.setItem(ACCOUNT_KEY, account);
  if (!current || link !== current.link || account !== current.account) void open(link, account);
}

addEventListener("hashchange", followFragment);
followFragment();
