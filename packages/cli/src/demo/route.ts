import type { DevelopmentWallet } from "@veilgate/devnet";
import type { ProjectStack } from "@veilgate/devnet/internal/project-stack";
import { type Admission, inputIndexOf } from "@veilgate/protocol";
import { isCircuitId } from "@veilgate/protocol/internal/iden3";
import type { TransactionReceipt } from "viem";
import { check, mustFail, type Step } from "./step.js";

/** One way into the gate, under one policy. */
export interface Route {
  /** Takes someone who holds the right credential to an admission. */
  admit(holder: DevelopmentWallet): Step[];
  /** Has someone whose credential falls short try every way. Says how each failed, or throws if one didn't. */
  turnAway(holder: DevelopmentWallet): Promise<string>;
  /** Has someone who meets no alternative prove the rest. Says who refused them, or throws if nobody did. */
  refuseWithoutAlternative(holder: DevelopmentWallet): Promise<string>;
  /** The gas that its last admission took in all, where the holder pays it. */
  spent?(): number;
}

/** The wallet declines, for want of a credential or since it is revoked. The circuit refuses when the wallet is forced. */
export async function mustNotProve(
  holder: DevelopmentWallet,
  link: string,
  { isRevoked = false } = {},
): Promise<void> {
  await mustFail(
    holder.scan(link),
    "NO_MATCHING_CREDENTIAL",
    (field) => (field === "credentialStatus") === isRevoked,
  );
  await mustFail(holder.scan(link, { force: true }), "PROVING_FAILED", isCircuitId);
}

/** The admission that the gate's transaction led to. */
export async function requireAdmission(
  { rollup }: ProjectStack,
  policy: string,
  { address, name }: DevelopmentWallet,
  receipt: TransactionReceipt,
): Promise<Admission> {
  const { refusal } = await rollup.waitForInput(inputIndexOf(receipt), address);
  const { admissions } = await rollup.whitelistStatus(address);
  const admission = admissions.find((each) => each.policy === policy);
  check(admission, `The backend did not admit ${name}. ${refusal?.message ?? ""}`);
  return admission;
}
