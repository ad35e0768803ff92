import { gateInputsAbi, type PolicyList, VeilgateError } from "@veilgate/protocol";
import { requirePayloadFits } from "@veilgate/protocol/internal/rollup";
import {
  type Address,
  encodeFunctionData,
  getAddress,
  type Hex,
  hexToString,
  keccak256,
  parseAbiItem,
  slice,
  stringToHex,
  zeroAddress,
} from "viem";
import type { GateInput } from "../gate-inputs.js";
import { Ledger } from "../ledger/ledger.js";
import { describeUnknownPolicy } from "../policy-names.js";
import type { AdvanceRequest, RollupApp } from "../rollup-app.js";
import { serveLedger } from "../serve.js";
import type { GuardedCall, Whitelist } from "../types.js";
import { encodeDeposit, type TestAsset } from "./encode-deposit.js";
import { createMemoryRollup, type MemoryRollup, type TestOutcome } from "./memory-rollup.js";
import { namesOf, optionsOf } from "./test-options.js";

/**
 * A policy in a test. It has no queries, since the test kit checks no proof.
 *
 * @example
 * const policy: TestPolicy = { validFor: 3600, onePerPerson: true };
 */
export interface TestPolicy {
  /** In seconds: 90 days by default. */
  validFor?: number;
  onePerPerson?: boolean;
  /** The names in each `anyOf`, such as `[["accredited", "business"]]`. */
  anyOf?: string[][];
  /** The names of its optional queries. */
  optional?: string[];
}

/**
 * The options of `createTestDapp`.
 *
 * @example
 * const options: TestDappOptions = { policies: { adult: {}, voter: { onePerPerson: true } } };
 */
export interface TestDappOptions {
  /** The policies that the gate has pinned, by name. */
  policies: Record<string, TestPolicy>;
  /** The first block time, in Unix seconds. It is fixed by default, so that tests repeat. */
  now?: number;
}

/**
 * What the gate attests of a proof, for `dapp.admit`.
 *
 * @example
 * const proof: TestProof = { nullifier: 7n, disclosed: { country: 276n } };
 */
export interface TestProof {
  /** Stands for the person under `onePerPerson`. By default each address is someone else. */
  nullifier?: bigint;
  disclosed?: Record<string, bigint>;
  /** The alternatives and optional queries that were proved. It needs a name from each `anyOf`. */
  proved?: string[];
}

/**
 * A backend under test, with a stand-in for its gate. Await each call before the next. The methods that act as the
 * gate throw if the rule book refuses their input.
 *
 * @example
 * import { testAddress } from "@veilgate/whitelist/testing";
 *
 * async function admitForAMoment(dapp: TestDapp): Promise<void> {
 *   await dapp.admit(testAddress("ada"), "adult");
 *   await dapp.revoke(testAddress("ada"));
 * }
 */
export interface TestDapp {
  /** The block time of the next input. Only `advanceTime` moves it. */
  readonly now: number;
  advanceTime(seconds: number): void;
  /** Has the gate attest a proof that was made just now. */
  admit(user: Address, policy: string, proof?: TestProof): Promise<void>;
  /** Admits an address with no proof, as `veilgate whitelist add` does: under `policy`, or else under every policy. */
  grant(user: Address, policy?: string): Promise<void>;
  /** Pins a new policy, or the next revision of one, whose terms stay unless they are given. Earlier admissions stay. */
  setPolicy(policy: string, terms?: TestPolicy): Promise<void>;
  /** Ends the admissions of the policy's earlier revisions: at once, or after `grace` seconds. */
  evict(policy: string, options?: { grace?: number }): Promise<void>;
  /** Ends the address's admission under `policy`, or under every policy if none is given. */
  revoke(user: Address, policy?: string): Promise<void>;
  ban(user: Address): Promise<void>;
  /** The outcome has the vouchers of the held deposits that it releases. */
  unban(user: Address): Promise<TestOutcome>;
  /** Has the gate move to a newer application, so that you can test that people can still take their funds out. */
  supersede(): Promise<void>;
  /** Sends an ABI call, by the signature that `guardCall` takes. */
  call<const Signature extends string>(
    sender: Address,
    signature: Signature,
    args: GuardedCall<Signature>["args"],
  ): Promise<TestOutcome>;
  send(sender: Address, payload: Hex): Promise<TestOutcome>;
  deposit(depositor: Address, asset: TestAsset): Promise<TestOutcome>;
  /** Gives the first report, parsed as JSON. */
  inspect<Answer = unknown>(query: string): Promise<Answer>;
}

const NINETY_DAYS = 90 * 86_400;
const START = 1_800_000_000;

/**
 * Gives an address for a test, and always the same one for the same name. Nobody has its key.
 *
 * @example
 * import { testAddress } from "@veilgate/whitelist/testing";
 *
 * const ada = testAddress("ada");
 */
export function testAddress(name: string): Address {
  return getAddress(slice(keccak256(stringToHex(name)), 12));
}

/**
 * Runs a backend's handlers on the real rule book, with no chain, node or proof. A machine forgets a rejected input,
 * so after a rejection `setUp` runs again and gets the accepted inputs. Make the dApp's state inside `setUp`.
 *
 * @example
 * import { createTestDapp, testAddress } from "@veilgate/whitelist/testing";
 *
 * const VOTE = "function vote(uint8 choice)";
 * const dapp = await createTestDapp((_app, whitelist) => whitelist.guardCall("adult", VOTE, () => "accept"), {
 *   policies: { adult: {} },
 * });
 * await dapp.admit(testAddress("ada"), "adult");
 *
 * const { refusal } = await dapp.call(testAddress("bob"), VOTE, [1]);
 * console.log(refusal?.code); // NOT_ADMITTED
 */
export async function createTestDapp<App extends RollupApp = RollupApp>(
  setUp: (app: App, whitelist: Whitelist) => unknown,
  options: TestDappOptions,
): Promise<TestDapp> {
  const [gate, application] = [testAddress("the gate"), testAddress("the application")];
  const accepted: AdvanceRequest[] = [];
  const pinned = new Map<string, Required<TestPolicy> & { revision: number }>();
  let now = options.now ?? START;
  let inputCount = 0;
  let mistake: string | undefined;
  let rollup = await boot();

  async function boot(): Promise<MemoryRollup> {
    const fresh = createMemoryRollup();
    // `createWhitelist` would start from any snapshot that the test's environment names.
    const whitelist = serveLedger(fresh.app, { gate, ledger: new Ledger(), onUnknownPolicy });
    // `setUp` may ask for deroll's own type, of which only `start` is missing.
    await setUp(fresh.app as App, whitelist);
    for (const request of accepted) await fresh.advance(structuredClone(request));
    // Whatever the replay asked has been reported before.
    mistake = undefined;
    return fresh;
  }

  function onUnknownPolicy(message: string): void {
    mistake ??= message;
  }

  /** A throw inside a handler would only reject the input, and a test of a refusal would still pass. */
  function takeMistake(): string | undefined {
    const message = mistake;
    mistake = undefined;
    return message;
  }

  async function inspect<Answer>(query: string): Promise<Answer> {
    const [report = "0x"] = await rollup.inspect(stringToHex(query));
    failOn(takeMistake());
    return JSON.parse(hexToString(report));
  }

  async function send(sender: Address, payload: Hex): Promise<TestOutcome> {
    requirePayloadFits(payload);
    const index = inputCount++;
    const metadata = {
      msg_sender: sender,
      app_contract: application,
      input_index: index,
      block_number: index + 1,
      block_timestamp: now,
    };
    const outcome = await rollup.advance(structuredClone({ metadata, payload }));
    const message = takeMistake();
    if (outcome.status === "accept") accepted.push({ metadata, payload });
    else rollup = await boot();
    failOn(message);
    return outcome;
  }

  async function sendAsGate(call: GateInput): Promise<TestOutcome> {
    const outcome = await send(gate, encodeFunctionData({ abi: gateInputsAbi, ...call }));
    const { refusal, status, error } = outcome;
    if (status === "accept" && !refusal) return outcome;
    const reason = refusal ? `${refusal.code}: ${refusal.message} ${refusal.hint ?? ""}` : "it was rejected.";
    throw new Error(`The backend did not take ${call.functionName}. ${reason}`.trim(), { cause: error });
  }

  const fromGate = async (call: GateInput): Promise<void> => void (await sendAsGate(call));

  async function setPolicy(name: string, terms: TestPolicy = {}): Promise<void> {
    const last = pinned.get(name) ?? {
      revision: 0,
      validFor: NINETY_DAYS,
      onePerPerson: false,
      anyOf: [],
      optional: [],
    };
    const {
      validFor = last.validFor,
      onePerPerson = last.onePerPerson,
      anyOf = last.anyOf,
      optional = last.optional,
    } = terms;
    const revision = last.revision + 1;
    await fromGate({
      functionName: "setPolicy",
      args: [name, revision, validFor, onePerPerson, namesOf({ anyOf, optional }).join()],
    });
    pinned.set(name, { revision, validFor, onePerPerson, anyOf, optional });
  }

  for (const [name, terms] of Object.entries(options.policies)) await setPolicy(name, terms);
  for (const name of (await inspect<PolicyList>("policies")).unknownPolicies ?? [])
    failOn(describeUnknownPolicy(name, [...pinned.keys()]));

  return {
    get now(): number {
      return now;
    },
    advanceTime(seconds): void {
      requireSeconds(seconds, "Time moves on by");
      now += seconds;
    },
    async admit(user, policy, proof = {}): Promise<void> {
      const userId = BigInt(user) + 1n;
      const { revision = 1, onePerPerson } = pinned.get(policy) ?? {};
      const { nullifier = onePerPerson ? userId : 0n } = proof;
      const disclosed = Object.entries(proof.disclosed ?? {}).map(([field, value]) => ({ field, value }));
      const options = optionsOf(pinned.get(policy) ?? {}, proof.proved);
      const said = { user, policy, revision, provedAt: BigInt(now), userId, nullifier, disclosed };
      return fromGate({
        functionName: "attest",
        args: [{ ...said, expiresAt: 0n, options, signer: zeroAddress }],
      });
    },
    grant: (user, policy) =>
      fromGate(
        policy === undefined
          ? { functionName: "addToWhiteList", args: [user] }
          : { functionName: "grant", args: [policy, user] },
      ),
    setPolicy,
    async evict(policy, { grace = 0 } = {}): Promise<void> {
      requireSeconds(grace, "A grace period is");
      // The gate would take it, and a test would pass without having evicted anyone.
      if (pinned.get(policy)?.revision === 1)
        throw new Error(`${policy} has no earlier revision to evict. Call setPolicy("${policy}") first.`);
      await fromGate({ functionName: "evict", args: [policy, BigInt(now + grace)] });
    },
    revoke: (user, policy) =>
      fromGate(
        policy === undefined
          ? { functionName: "revokeAll", args: [user] }
          : { functionName: "revoke", args: [policy, user] },
      ),
    ban: (user) => fromGate({ functionName: "ban", args: [user] }),
    unban: (user) => sendAsGate({ functionName: "unban", args: [user] }),
    supersede: () => fromGate({ functionName: "supersede", args: [testAddress("the next application")] }),
    call: (sender, signature: string, args: readonly unknown[]) =>
      send(sender, encodeFunctionData({ abi: [parseAbiItem(signature)], args })),
    send,
    deposit(depositor, asset): Promise<TestOutcome> {
      const { portal, payload } = encodeDeposit(depositor, asset);
      return send(portal, payload);
    },
    inspect,
  };
}

function failOn(unknownPolicy: string | undefined): void {
  if (unknownPolicy === undefined) return;
  throw new VeilgateError("POLICY_UNKNOWN", unknownPolicy, {
    hint: "Correct the name, or add it to the policies that createTestDapp is given.",
  });
}

function requireSeconds(seconds: number, subject: string): void {
  if (!Number.isSafeInteger(seconds) || seconds < 0)
    throw new TypeError(`${subject} whole seconds, but got ${seconds}.`);
}
