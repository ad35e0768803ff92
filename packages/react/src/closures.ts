/** A reason for which the gate admits nobody, in words for the visitor. */
export interface Closure {
  code: string;
  message: string;
  /** The way on is to load the page again, with the dApp's new addresses. */
  isPageOutdated?: true;
}

const RELOAD = "Reload the page. If this message stays, the operator has yet to update it.";

/** Those with capitals have the names of the gate's errors. */
export const closures = {
  Paused: {
    code: "GATE_PAUSED",
    message:
      "The operator has paused new admissions. This page goes on by itself when they resume, or you can come back later.",
  },
  GateReplaced: {
    code: "GATE_REPLACED",
    message: `This dApp has moved to a new gate, and this page still uses the old one. ${RELOAD}`,
    isPageOutdated: true,
  },
  NotBound: {
    code: "UPGRADE_RUNNING",
    message: "This dApp is being upgraded. This page goes on by itself when that is over.",
  },
  applicationReplaced: {
    code: "APPLICATION_REPLACED",
    message: `This dApp has been upgraded, and this page still uses its former application. ${RELOAD}`,
    isPageOutdated: true,
  },
  retired: {
    code: "POLICY_RETIRED",
    message: "The operator no longer admits anyone under this policy. Ask them how to get access.",
  },
} satisfies Record<string, Closure>;
