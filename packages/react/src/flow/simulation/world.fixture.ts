import { VeilgateError } from "@veilgate/protocol";
import { linksToUri } from "@veilgate/protocol/internal/iden3";
import { HttpRequestError, UserRejectedRequestError } from "viem";
import { closures } from "../../closures.js";
import { policy, whitelistWith } from "../../gate.fixture.js";
import { TRANSACTION_REPLACED } from "../../problem.js";
import { CHAIN, gatewayDown, nodeDown } from "../session.fixture.js";

export const routes = ["onChain", "offChain", "mixed", "machine"] as const;
export type Route = (typeof routes)[number];

const VALID_FOR = 30 * 86_400;
const seconds = () => Math.floor(Date.now() / 1000);
const faults = {
  chain: new HttpRequestError({ url: "https://rpc.example" }),
  limit: new HttpRequestError({ url: "https://rpc.example", status: 429 }),
  node: nodeDown,
  gateway: gatewayDown,
};

export interface Transaction {
  hash: string;
  user: string;
  /** A `proof` goes to the verifier, and an `input` reaches the backend. */
  kind: "proof" | "input";
  payer: "visitor" | "relayer";
  provedAt: number;
  state: "unmined" | "mined" | "cancelled" | "dropped";
  /** The hashes under which it was sent before it was sped up. */
  earlier: string[];
  outcome?: "admitted" | "refused";
}

/** A chain, a rollup node and a gateway, in which nothing moves until the test moves it. */
export function createWorld(route: Route, hasRelayer: boolean) {
  const transactions: Transaction[] = [];
  const mined: Transaction[] = [];
  const sessions = new Map();
  /** What the account's wallet is asking its owner to confirm. It outlives a page. */
  const prompts: { user: string; answer(isYes: boolean): void }[] = [];
  const down = new Set<keyof typeof faults | "relayer" | "paused">();
  let hashes = 0;
  const newHash = () => `0x${++hashes}`;

  const requests = route === "offChain" ? [] : policy.requests;
  const plan = {
    policy: {
      ...policy,
      validFor: VALID_FOR,
      requests,
      canProveAgain: true,
      ...(route === "machine" && { route }),
    },
    criteria: [
      ...requests.map((request) => ({ ...request, route: "onChain", requestId: request.id })),
      ...(route === "offChain" || route === "mixed"
        ? [{ ...policy.requests[0], route: "offChain", position: 0 }]
        : []),
    ],
    linksFor: () => linksToUri("https://dapp.example/adult"),
    needsTo: route !== "machine",
    transactions: 1,
  };

  function send(user: string, kind: Transaction["kind"], payer: Transaction["payer"], provedAt = seconds()) {
    const transaction: Transaction = {
      hash: newHash(),
      user,
      kind,
      payer,
      provedAt,
      state: "unmined",
      earlier: [],
    };
    transactions.push(transaction);
    return transaction;
  }
  const provedAtOf = (user) =>
    mined.findLast((each) => each.user === user && each.kind === "proof")?.provedAt;
  const oldestProofOf = (user, pass) => Math.min(provedAtOf(user) ?? Infinity, pass?.provedAt ?? Infinity);
  const admissionOf = (user) => mined.find((each) => each.user === user && each.outcome === "admitted");

  function reach(...parts: (keyof typeof faults)[]) {
    for (const part of parts) if (down.has(part)) throw faults[part];
  }

  function checkAdmit() {
    reach("chain", "limit");
    if (down.has("paused")) throw new VeilgateError("CONTRACT_REFUSED", "Paused.", { field: "Paused" });
  }

  const gateway = {
    createNonce: () => ({ nonce: "12345678" }),
    createSession({ siwe }) {
      const id = String(sessions.size + 1);
      sessions.set(id, {
        id,
        user: siwe && /0x\w{40}/.exec(siwe.message)[0].toLowerCase(),
        status: "pending",
        proofs: [],
      });
      return { id, secret: id, ...linksToUri(`https://gateway.example/${id}`) };
    },
    readSession: ({ id }) => ({ ...sessions.get(id), relay: undefined }),
    queueRelay({ id }) {
      if (!hasRelayer) throw new VeilgateError("RELAY_DISABLED", "None.");
      const session = sessions.get(id);
      if (!session.relay || session.relay.state === "dropped") {
        checkAdmit();
        if (down.has("relayer")) throw new VeilgateError("RELAY_FAILED", "Out of funds.");
        session.relay = send(session.user, "input", "relayer", oldestProofOf(session.user, session.pass));
      }
      return { txHash: session.relay.hash };
    },
    readRelay({ id }) {
      const { state, hash } = sessions.get(id).relay ?? {};
      if (!state) throw new VeilgateError("NOT_FOUND", "None.");
      if (state === "dropped")
        return { status: "failed", failure: { code: "RELAY_FAILED", message: "Given up." } };
      return { status: state === "mined" ? "mined" : "sent", txHash: hash };
    },
  };

  const onChain = {
    readPlan: () => plan,
    readClosure: () => (down.has("paused") ? closures.Paused : undefined),
    readIdentity: () => "gate",
    readCost: () => ({ gas: 1, wei: "1", transactions: 1, isAffordable: true }),
    readSenders: () => [],
    checkAdmit,
    hasUnmined: (user) =>
      transactions.some((each) => each.user === user && each.payer === "visitor" && each.state === "unmined"),
    findSent(_, user) {
      const last = mined.findLast((each) => each.user === user && each.kind === "input");
      return { found: last && { txHash: last.hash, provedAt: last.provedAt }, cursor: 1n, isBehind: false };
    },
    readAccount(_, user) {
      reach("node");
      const provedAt = admissionOf(user)?.provedAt;
      const admissions = provedAt
        ? [{ policy: policy.name, revision: 1, source: "proof", provedAt, expiresAt: provedAt + VALID_FOR }]
        : [];
      return {
        proofs: provedAtOf(user) ? { 1: { provedAt: provedAtOf(user) } } : {},
        whitelist: whitelistWith({ admissions }),
      };
    },
    readDelivery(sent) {
      const { hash, state, outcome } = transactions.find((each) =>
        [each.hash, ...each.earlier].includes(sent.hash),
      );
      const isHeld = state === "unmined" && hash === sent.hash;
      // A node forgets a transaction that was replaced, so its fate is known only if it was seen before.
      const record = { ...sent, nonce: isHeld ? 0 : sent.nonce };
      const answer = (delivery, txHash = sent.hash) => ({ delivery, record, txHash });
      if (state === "unmined" || (record.nonce === undefined && (state !== "mined" || hash !== sent.hash)))
        return answer({ stage: "submitted", isHeld });
      if (state !== "mined") return answer({ stage: "failed", problem: TRANSACTION_REPLACED });
      reach("node");
      if (outcome === "refused")
        return answer({ stage: "refused", problem: { code: "REFUSED", message: "No." } }, hash);
      return answer({ stage: outcome ? "provable" : "finality" }, hash);
    },
    sendAdmit({ account }, _, pass) {
      checkAdmit();
      const user = account.address;
      return new Promise((resolve, reject) => {
        const answer = (isYes) =>
          isYes
            ? resolve(send(user, "input", "visitor", oldestProofOf(user, pass)).hash)
            : reject(new UserRejectedRequestError(new Error()));
        prompts.push({ user, answer });
      });
    },
  };

  /** A page's view of it. Each call takes time there and back, and a page that is gone hears no answer. */
  function connect(latency: () => Promise<void>) {
    const remote = (calls: object, ...parts: (keyof typeof faults)[]) =>
      Object.fromEntries(
        Object.entries(calls).map(([name, call]) => [
          name,
          async (...values) => {
            await latency();
            try {
              reach(...parts);
              return await call(...values);
            } finally {
              await latency();
              // The gateway may act, and its answer be lost.
              if (parts.includes("gateway")) reach("gateway");
            }
          },
        ]),
      );
    const { readPlan, ...calls } = remote(onChain, "chain", "limit");
    const enrolUrls = { KYCAgeCredential: "https://issuer.example/start" };
    return {
      ...calls,
      deployment: { chainId: CHAIN, gateway: "https://gateway.example", enrolUrls },
      openedAt: Date.now(),
      planner: () => readPlan,
      gateway: () => remote(gateway, "gateway"),
    };
  }

  return {
    transactions,
    prompts,
    down,
    connect,
    admissionOf,
    sendProof: (user: string) => send(user, route === "machine" ? "input" : "proof", "visitor"),
    answerSession(link: string) {
      const session = sessions.get(link.split("/").at(-1));
      const pass = session.user && { user: session.user, revision: 1, provedAt: seconds() };
      if (session.status === "pending")
        Object.assign(session, {
          status: "verified",
          did: "did:iden3:holder",
          proofs: [{ status: "verified" }],
          pass,
        });
    },
    speedUp(transaction: Transaction) {
      transaction.earlier.push(transaction.hash);
      transaction.hash = newHash();
    },
    mine(transaction: Transaction) {
      transaction.state = "mined";
      mined.push(transaction);
    },
    /** The backend runs the next input, and refuses one for an address that it has admitted. */
    runInput() {
      const input = mined.find(({ kind, outcome }) => kind === "input" && !outcome);
      if (input) input.outcome = admissionOf(input.user) ? "refused" : "admitted";
    },
  };
}
