import type { GateStatus } from "./state.js";

const RENEWAL =
  "An address can prove each request only once, so the operator must renew the policy's requests before you can prove again.";

/** The widget's own words, in one place. */
export const text = {
  title: "Prove it, and keep it private",
  privacy:
    "The chain learns that your address qualifies, and your wallet's identifier. It never sees your credential.",
  credential: (type: string) => `From your ${type}`,
  progress: "Progress",
  steps: ["Connect", "Prove", "Be admitted"],
  status: {
    loading: "Reading the policy…",
    disconnected: "Connect the account that you want admitted.",
    "not-proved": "Waiting for your proof.",
    proved: "Proved. One transaction is left, to tell the dApp.",
    admitting: "Proved. Confirm the admission in your wallet…",
    admitted: "Admitted until",
    expired: `Your proof has expired. ${RENEWAL}`,
    revoked: `Your admission was revoked, and a new proof must come over five minutes later. ${RENEWAL}`,
    banned: "The operator has banned this address. No proof will admit it.",
  } satisfies Record<GateStatus, string>,
  awaitingRollup: "Proved. Waiting for the dApp to admit you…",
  admit: "Ask for admission",
  admitWithNewProof: "I have proved since then",
  retry: "Try again",
  scan: "Scan with your identity wallet",
  qrCode: "QR code of the proof request",
  qrCodeTooLarge: "This request is too large for a QR code. Use a link.",
  openApp: "Open the app",
  openWebWallet: "Open the web wallet",
  sender: "Send the proof from this address. It is the one admitted, and it pays the gas.",
};
