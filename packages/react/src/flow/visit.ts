import { type SigningClient, VeilgateError } from "@veilgate/protocol";
import { type Address, type Hash, isAddressEqual, keccak256, stringify, stringToBytes } from "viem";
import { hasCode, type Problem } from "../problem.js";
import type { Cost, Enrolment, GateStep, VisitState } from "../state.js";
import { createAdmission } from "./admission.js";
import type { Ask } from "./ask.js";
import type { Connection } from "./connection.js";
import { type Credentials, createCredentials } from "./credentials.js";
import { rememberUnder } from "./memory.js";
import { createOffChain } from "./off-chain.js";
import type { Plan } from "./plan.js";
import { type Progress, progressOf } from "./progress.js";
import { resultOf } from "./result.js";
import type { Account } from "./verifier-reads.js";
import { signIn } from "./wallet.js";

/** One address's way through one plan: what is known of it, and what can be done next. */
export interface Visit {
  read(plan: Plan): Promise<void>;
  /** Undefined until the first read. */
  view(): VisitState | undefined;
  credentials: Credentials;
  /** Whether a new proof is waiting, which nobody has yet tried to send. */
  isReadyToSend(): boolean;
  admit(signer: SigningClient, isManual: boolean): Promise<void>;
  prove(signer: SigningClient): Promise<void>;
  renew(): void;
  /** Shows the credentials again, or leaves them. */
  review(isReviewing: boolean): void;
}

export interface VisitOptions {
  ask: Ask;
  address: Address;
  /** From `readIdentity`. */
  identity: string;
  policy: string | undefined;
}

const PASS_LAPSED = {
  code: "PASS_EXPIRED",
  message: "Your off-chain proof no longer counts. Proving again is free.",
};
/** By the gate's error. */
const reasonsToProveAgain: Record<string, Problem> = {
  PassExpired: PASS_LAPSED,
  PassNotSigned: PASS_LAPSED,
  IdentityMismatch: {
    code: "HOLDER_MISMATCH",
    message: "Your proofs came from two identities. Prove again with the one that proved on chain.",
  },
};
/** The gate would take these passes again, at the visitor's cost, and the backend would refuse them again. */
const FINAL_REFUSALS = ["PASS_VOIDED", "PROOF_TOO_OLD"];
const CANNOT_PROVE = {
  code: "CANNOT_PROVE",
  message:
    "Your wallet could not prove this. Either a credential is missing, or it does not meet the criteria.",
};

function rejectionOf({ status, reason }: Enrolment): Problem | undefined {
  return status === "rejected"
    ? { code: "ENROLMENT_REJECTED", message: reason ?? "The issuer gave no reason." }
    : undefined;
}

export function createVisit(connection: Connection, { ask, address, identity, policy }: VisitOptions): Visit {
  const { deployment, gateway } = connection;
  const owner = `${identity}/${address.toLowerCase()}`;
  const remember = rememberUnder(`${owner}/${policy ?? keccak256(stringToBytes(stringify(ask.sdkQuery)))}`);
  const credentials = createCredentials(rememberUnder(owner)("localStorage", "held"), remember, {
    ...deployment.enrolUrls,
    ...ask.enrolUrls,
  });
  const offChain = createOffChain(gateway, remember);
  const admission = policy === undefined ? undefined : createAdmission(connection, remember, policy, address);
  const renews = remember<number>("sessionStorage", "renews");
  let known: { plan: Plan; account: Account } | undefined;
  let watch: { block?: bigint | undefined; otherSender?: Address | undefined; cost?: Cost } = {};
  let isReviewing = false;
  /** An ended admission says nothing about a later proof. Only one that was seen missing is known to be new. */
  let sawProofMissing = false;

  const progress = (): Progress | undefined =>
    known && progressOf({ ...known, session: offChain.verified(), renews: renews.get() }, Date.now() / 1000);

  function stepOf({ next, criteria, status }: Progress): GateStep | undefined {
    if (admission?.isPending() && next !== "done" && status !== "banned") return "admission";
    if (next !== "off-chain" && next !== "on-chain") return next;
    const isLacking = credentials.list(criteria).some(({ isHeld, enrolUrl }) => !isHeld && enrolUrl);
    return isLacking || isReviewing || credentials.enrolment() ? "credentials" : next;
  }

  function view(): VisitState | undefined {
    const now = progress();
    if (!known || !now) return undefined;
    const { plan, account } = known;
    const { criteria, expiresAt, expiring } = now;
    const step = stepOf(now);
    const isPending = step === "admission" && admission?.isPending() === true;
    const isAdmitted = now.status === "admitted";
    const isNew = step === "admission" && (sawProofMissing || offChain.verified() !== undefined);
    const stage = isPending || (isAdmitted && step === "done") ? admission?.stage() : undefined;
    const txHash = stage && admission?.txHash();
    const enrolment = step === "credentials" ? credentials.enrolment() : undefined;
    const scans = { credentials: enrolment?.links, "off-chain": offChain.links(), "on-chain": plan.links };
    // A refusal may come after the page was closed, or to another browser, and is worth knowing before another proof.
    const isRefusalCurrent = now.next === "off-chain" ? !offChain.key() : plan.policy?.route === "machine";
    const refusal = isRefusalCurrent ? admission?.problem() : undefined;
    const problems = {
      credentials: enrolment ? rejectionOf(enrolment) : isReviewing ? CANNOT_PROVE : refusal,
      "off-chain": offChain.problem() ?? refusal,
      "on-chain": refusal,
      admission:
        now.provedAt !== undefined && admission?.wasTried(now.provedAt) ? admission.problem() : undefined,
    };
    const atStep = <Value>(values: Partial<Record<GateStep, Value>>): Value | undefined =>
      step && values[step];
    return {
      status: isAdmitted ? "admitted" : isPending ? "admitting" : isNew ? "proved" : now.status,
      step,
      criteria,
      credentials: credentials.list(criteria),
      enrolment,
      scanning: atStep(scans),
      isRenewed: step === "off-chain" && offChain.isRenewed(),
      ...(step === "on-chain" && { cost: watch.cost, otherSender: watch.otherSender }),
      stage,
      txHash,
      expiresAt,
      expiring,
      canAdmit: step === "admission" && !isPending,
      problem: atStep(problems),
      result:
        step === "done"
          ? resultOf({
              address,
              criteria,
              plan,
              account,
              session: offChain.verified(),
              txHash,
            })
          : undefined,
    };
  }

  /** Those whose proofs a wallet may be about to send to the gate. */
  function awaitedRequests({ policy }: Plan): bigint[] | undefined {
    if (policy?.route !== "machine" || progress()?.next === "done") return undefined;
    return policy.requests.map(({ id }) => BigInt(id));
  }

  /** Both are only advice, so a node that refuses them holds nobody up. */
  async function watchOnChain(plan: Plan): Promise<void> {
    const [cost, news] = await Promise.allSettled([
      connection.readCost(plan, address),
      connection.readSenders(plan, watch.block),
    ]);
    if (cost.status === "fulfilled") watch.cost = cost.value;
    if (news.status === "rejected") return;
    watch.block = news.value.block;
    watch.otherSender =
      news.value.senders.findLast((sender) => !isAddressEqual(sender, address)) ?? watch.otherSender;
  }

  async function send(signer: SigningClient, name: string, isManual: boolean): Promise<Hash> {
    const [key, pass] = [offChain.key(), offChain.verified()?.pass];
    try {
      // A relayer gives the same transaction again, so one that has failed is the wallet's to send.
      if (key && pass && !(isManual && admission?.problem())) return (await gateway().relay(key)).txHash;
    } catch (error) {
      // It may have been sent, and only the visitor may risk a second.
      if (!isManual && ["GATEWAY_UNAVAILABLE", "RELAY_FAILED"].some((code) => hasCode(error, code)))
        throw error;
    }
    return connection.sendAdmit(signer, name, pass).catch((error) => {
      const why = pass && error instanceof VeilgateError ? reasonsToProveAgain[error.field ?? ""] : undefined;
      if (why) offChain.forget(why);
      throw error;
    });
  }

  return {
    async read(plan) {
      // In this order, so that an input which has been run is in the whitelist that is read after it.
      const [followed] = await Promise.allSettled([admission?.poll(awaitedRequests(plan))]);
      const account = await connection.readAccount(plan, address);
      // An admitted visitor needs no gateway, which only has the raw proofs to add.
      const [polled] = await Promise.allSettled([offChain.poll()]);
      known = { plan, account };
      const now = progress() as Progress;
      const step = stepOf(now);
      if (step === "done" && !offChain.verified() && polled.status === "fulfilled") offChain.forget();
      if (now.next === "off-chain" && step !== "admission" && offChain.verified())
        offChain.forget(PASS_LAPSED);
      const refusal = offChain.verified() && admission?.refusalOf(now.provedAt);
      if (refusal && FINAL_REFUSALS.includes(refusal.code)) offChain.forget(refusal);
      if (step !== "admission") sawProofMissing = now.next === "on-chain" || now.next === "off-chain";
      if (step === "on-chain") await watchOnChain(plan);
      else watch = {};
      if (step === "credentials") await credentials.poll();
      if (followed.status === "rejected" && step === "admission") throw followed.reason;
      if (polled.status === "rejected" && step === "off-chain") throw polled.reason;
    },
    view,
    credentials,
    isReadyToSend() {
      const { provedAt } = progress() ?? {};
      const { status, canAdmit } = view() ?? {};
      return (
        canAdmit === true &&
        (status === "proved" || status === "admitted") &&
        provedAt !== undefined &&
        !admission?.wasTried(provedAt)
      );
    },
    async admit(signer, isManual) {
      const { provedAt } = progress() ?? {};
      if (provedAt !== undefined && policy !== undefined)
        await admission?.request(provedAt, isManual, () => send(signer, policy, isManual));
    },
    async prove(signer) {
      if (policy !== undefined)
        return offChain.open({ policy, siwe: await signIn(signer, gateway(), deployment.chainId) });
      const asked = known?.plan.criteria.filter(({ route }) => route === "offChain");
      return offChain.open({ queries: asked?.map(({ route: _, enrolUrl: __, ...query }) => query) });
    },
    renew() {
      const { expiresAt, expiring } = progress() ?? {};
      if (!expiring?.canRenew) return;
      offChain.forget();
      renews.set(expiresAt);
    },
    review(wanted) {
      isReviewing = wanted;
    },
  };
}
