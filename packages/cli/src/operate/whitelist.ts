import { createGateClient, type GateClient } from "@veilgate/on-chain-verification";
import {
  type ErrorCode,
  inputIndexOf,
  type RollupClient,
  VeilgateError,
  type WhitelistStatus,
} from "@veilgate/protocol";
import type { Address, TransactionReceipt } from "viem";
import { date, printable } from "../terminal.js";
import { type Target, withTarget } from "./target.js";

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
      const receipt = await change(createGateClient(target.signer(), target.gate), user, flags.policy);
      const txHash = receipt.transactionHash;
      // A public network's node takes an input only once it is final, which is many minutes.
      if (target.isPublic || !target.rollup)
        return print({ txHash }, `Sent in ${txHash}. The backend acts on it once it is final.`);
      const { refusal } = await target.rollup.waitForInput(inputIndexOf(receipt));
      if (refusal) throw new VeilgateError(refusal.code as ErrorCode, refusal.message, refusal);
      if (action === "revoke-signer")
        return print({ txHash }, `The passes of ${user} admit nobody any more.`);
    }
    const status = await requireRollup(target).whitelistStatus(user);
    print(status, describeStatus(status, Date.now() / 1000));
  });
}

function requireRollup({ rollup }: Target): RollupClient {
  if (rollup) return rollup;
  throw new VeilgateError(
    "SETTING_INVALID",
    "The whitelist is the backend's, and this network names no rollup node.",
    {
      hint: "Give it rollupRpc and inspect in networks.json.",
    },
  );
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
