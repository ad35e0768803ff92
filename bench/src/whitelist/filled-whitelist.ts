import { createHash, randomInt } from "node:crypto";
import { gateInputsAbi } from "@veilgate/protocol";
import type { RollupApp } from "@veilgate/whitelist";
import { type Address, encodeFunctionData, type Hex, parseAbi } from "viem";
// The package's own modules, since filling it through ABI-encoded inputs would take ten minutes.
import { Ledger } from "../../../packages/whitelist/dist/ledger/ledger.js";
import type { Attestation, GateCall } from "../../../packages/whitelist/dist/rules/gate-calls.js";
import { createExaminers, judge } from "../../../packages/whitelist/dist/rules/judge.js";
import { serveLedger } from "../../../packages/whitelist/dist/serve.js";

const GATE = `0x${"11".repeat(20)}` as const;
const SIGNER = `0x${"22".repeat(20)}` as const;
const VOTE = "function vote(uint8 choice)";
const NOW = 1_800_000_000;

/** The same for one person every time, and as scattered as real ones. */
function hexOf(label: string, person: number, bytes: number): Hex {
  return `0x${createHash("sha256")
    .update(`${label}/${person}`)
    .digest("hex")
    .slice(0, 2 * bytes)}`;
}

function attestation(person: number, provedAt: number): Attestation {
  const [userId, nullifier] = [BigInt(hexOf("id", person, 31)), BigInt(hexOf("nullifier", person, 31))];
  return {
    user: hexOf("address", person, 20),
    policy: "member",
    revision: 1,
    provedAt: BigInt(provedAt),
    expiresAt: 0n,
    options: 0,
    userId,
    nullifier,
    signer: SIGNER,
    disclosed: [],
  };
}

export interface FilledWhitelist {
  /** How many it took. */
  admissions: number;
  /** Microseconds for each of a mix of inputs: a new admission, a renewal and a guarded call, in equal parts. */
  timeInputs(each: number): Promise<number>;
}

/** Each whitelist has people of its own, or a small one would find their checksums in viem's cache. */
let nextFirstPerson = 0;

/** Admits up to `wanted` new people to a `onePerPerson` policy, by the real rules. */
export function fillLedger(
  ledger: Ledger,
  wanted: number,
  now: number,
): { first: number; admissions: number } {
  const setting = { ledger, examinerOf: createExaminers(undefined), chainId: undefined };
  const take = (call: GateCall): boolean => {
    const [changes = []] = [...judge(setting, call, now)];
    if (!Array.isArray(changes) && changes.code !== "WHITELIST_FULL") throw new Error(changes.message);
    return Array.isArray(changes);
  };
  if (!ledger.policies.named("member"))
    take({ functionName: "setPolicy", args: ["member", 1, 90 * 86_400, true, ""] });
  const first = nextFirstPerson;
  nextFirstPerson += 2 * wanted;
  let admissions = 0;
  while (
    admissions < wanted &&
    take({ functionName: "attest", args: [attestation(first + admissions, now)] })
  )
    admissions++;
  return { first, admissions };
}

/** A whitelist that is filled until it has `wanted` admissions, or is full. */
export function fillWhitelist(wanted: number, maxBytes?: number): FilledWhitelist {
  const ledger = new Ledger(maxBytes);
  const { first, admissions } = fillLedger(ledger, wanted, NOW);
  const handlers: Parameters<RollupApp["addAdvanceHandler"]>[0][] = [];
  const app: RollupApp = {
    addAdvanceHandler: (handler) => void handlers.push(handler),
    addInspectHandler: () => undefined,
    createNotice: async () => undefined,
    createReport: () => Promise.reject(new Error("An input was refused.")),
  };
  serveLedger(app, { gate: GATE, ledger }).guardCall("member", VOTE, () => undefined);
  let [people, now] = [first + admissions, NOW];

  async function timeInputs(each: number): Promise<number> {
    const attest = (person: number): [Address, Hex] => [
      GATE,
      encodeFunctionData({ abi: gateInputsAbi, functionName: "attest", args: [attestation(person, ++now)] }),
    ];
    const vote = encodeFunctionData({ abi: parseAbi([VOTE]), args: [1] });
    const inputs = Array.from({ length: each }, (): [Address, Hex][] => [
      attest(people++),
      attest(first + randomInt(admissions)),
      [hexOf("address", first + randomInt(admissions), 20), vote],
    ]).flat();
    const start = performance.now();
    for (const [msg_sender, payload] of inputs) {
      const request = {
        payload,
        metadata: { msg_sender, block_timestamp: now, input_index: 0, block_number: 0 },
      };
      for (const handler of handlers) if ((await handler(request)) === "accept") break;
    }
    return (1000 * (performance.now() - start)) / inputs.length;
  }
  return { admissions, timeInputs };
}
