import { createGateClient, type GateClient } from "@veilgate/on-chain-verification";
import {
  type ErrorCode,
  inputIndexOf,
  type PolicyList,
  requireBackendVersion,
  VeilgateError,
  type WhitelistStatus,
} from "@veilgate/protocol";
import type { Address, TransactionReceipt } from "viem";
import { date, printable } from "../terminal.js";
import { MODERATOR_KEY } from "./keys.js";
import { requireRollup, withTarget } from "./target.js";

export interface WhitelistFlags {
  network?: string;
  policy?: string;
  json?: boolean;
}

type Change = (gate: GateClient, user: Address, policy: string | undefined) => Promise<TransactionReceipt>;

const changes = {
  add: (gate, user, policy) => (policy === undefined ? gate.addToWhiteList(user) : gate.grant(policy, user)),
  revoke: (gate, user, policy) => (policy === undefined ? gate.revokeAll(user) : gate.revoke(policy, user)),
  ban: (gate, user) => gate.ban(user),
  unban: (gate, user) => gate.unban(user),
  "revoke-signer": (gate, signer) => gate.revokePassSigner(signer),
} satisfies Record<string, Change>;

export type WhitelistAction = "status" | keyof typeof changes;

export function whitelist(action: WhitelistAction, user: Address, flags: WhitelistFlags): Promise<void> {
  const print = (result: object, text: string): void =>
    console.log(flags.json ? JSON.stringify(result) : printable(text));
  return withTarget(flags.network, async (target) => {
    if (action !== "status") {
      const change: Change = changes[action];
      const receipt = await change(
        createGateClient(target.signer(MODERATOR_KEY), target.gate),
        user,
        flags.policy,
      );
      const txHash = receipt.transactionHash;
      // A public network's node takes an input only once it is final, which is many minutes.
      if (target.isPublic || !target.rollup)
        return print({ txHash }, `Sent in ${txHash}. The backend acts on it once it is final.`);
      const { refusal } = await target.rollup.waitForInput(inputIndexOf(receipt));
      if (refusal) throw new VeilgateError(refusal.code as ErrorCode, refusal.message, refusal);
      if (action === "revoke-signer")
        return print({ txHash }, `The passes of ${user} admit nobody any more.`);
    }
    const rollup = requireRollup(target.rollup);
    requireBackendVersion(await rollup.inspect<PolicyList>("policies"));
    const status = await rollup.whitelistStatus(user);
    print(status, describeStatus(status, Date.now() / 1000));
  });
}

/** Pauses admissions, or resumes them. The gate does this by itself, so it holds as soon as it is mined. */
export function setPaused(isPaused: boolean, flags: WhitelistFlags): Promise<void> {
  return withTarget(flags.network, async (target) => {
    const gate = createGateClient(target.signer(MODERATOR_KEY), target.gate);
    const { transactionHash: txHash } = await (isPaused ? gate.pause() : gate.resume());
    const text = isPaused
      ? 'The gate admits nobody new until its owner runs "veilgate whitelist resume". Bans still work.'
      : "The gate admits people again.";
    console.log(flags.json ? JSON.stringify({ txHash, paused: isPaused }) : text);
  });
}

function describeStatus({ address, admissions, ended, banned }: WhitelistStatus, now: number): string {
  const lines = [
    ...(banned ? ["banned"] : []),
    ...admissions.flatMap(({ policy, source, expiresAt, disclosed = {} }) => [
      // The backend's clock stands still between inputs.
      `${policy}: ${expiresAt > now ? `admitted by ${source} until` : "expired at"} ${date(expiresAt)}`,
      ...Object.entries(disclosed).map(([field, value]) => `  ${field} = ${value}`),
    ]),
    ...ended.map(({ policy, reason }) => `${policy}: ${reason}`),
  ];
  return [address, ...(lines.length > 0 ? lines : ["not admitted"])].join("\n  ");
}
