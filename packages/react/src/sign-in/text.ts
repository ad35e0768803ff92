import type { PartialText } from "../view/words.js";

/** The words that differ where there is no dApp, no address and no admission, and those that only a sign-in has. */
export const signInText = {
  title: (appName: string | undefined): string => (appName ? `Sign in to ${appName}` : "Sign in"),
  steps: { "off-chain": "Prove" },
  status: { verified: "Your proof was accepted." },
  routes: { offChain: "" },
  revealedOffChain: (gateway: string): string => `Revealed to this app and its gateway (${gateway})`,
  followed: (expiry: boolean): string =>
    `The gateway also learns its serial number${expiry ? " and expiry" : ""}, so that your access ends with it.`,
  privacy: "The app and its gateway also learn the credential's issuer and your wallet's identifier.",
  cannotProveHelp:
    "If a credential is missing or wrong, get it below, or try with another wallet. If you don't meet the criteria, you can't sign in to this app.",
  issuedAt: (host: string): string =>
    `Of what you tell the issuer (${host}), this page learns only what is listed above, and the issuer's decision with its reason.`,
  offChainTitle: "Prove it with your wallet",
  verifyHelp: "Your proof goes to the app's gateway, and is free.",
  showCode: "Show a code",
  problems: { GATEWAY_UNAVAILABLE: "The sign-in service is not answering." },
  simulated:
    "This proof is simulated. The gateway has development keys, under which anyone can forge a proof.",
  startOver: "Prove again",
} satisfies PartialText & Record<"simulated" | "startOver", string>;

export type SignInText = PartialText & { simulated?: string | undefined; startOver?: string | undefined };
