import { type Address, encodeFunctionData, getAddress, type Hex, zeroAddress } from "viem";
import { releaseInputsAbi } from "./inputs.js";

export const POLICIES = ["adult", "member"];
export const USERS = ["a1", "b2", "c3", "d4", "e5"].map((byte) => getAddress(`0x${byte.repeat(20)}`));
export const SIGNERS = ["51", "52", "53"].map((byte) => getAddress(`0x${byte.repeat(20)}`));

export interface Past {
  at: number;
  payload: Hex;
}

/** Inputs of a gate of version 1, the same for the same seed. `release.golden.json` depends on every line. */
export function releaseHistory(
  seed: number,
  length: number,
): { inputs: Past[]; now: number; revisions: Record<string, number> } {
  let state = seed;
  const pick = <Item>(...items: Item[]): Item => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
  const revisions = Object.fromEntries(POLICIES.map((name) => [name, 0]));
  let now = 1_800_000_000;

  const setPolicy = (name: string) => [
    pick("setPolicy", "setOnePerPersonPolicy", "setOnePerPersonPolicy"),
    [name, ++revisions[name], pick(600, 2000, 20_000)],
  ];
  const attest = (policy: string, user: Address) => [
    "attest",
    [
      {
        user,
        policy,
        revision: revisions[policy] - pick(0, 0, 0, 0, 0, 0, 0, 1),
        provedAt: BigInt(now - pick(0, 0, 0, 1, 300, 1000, -300, -301)),
        userId: pick(41n, 42n),
        nullifier: pick(1n, 2n, 3n, 4n, 5n, 6n, 0n),
        signer: pick(zeroAddress, zeroAddress, ...SIGNERS),
        disclosed: ["age", "city"]
          .slice(0, pick(0, 0, 1, 2))
          .map((field) => ({ field, value: pick(1n, 2n) })),
      },
    ],
  ];
  const byOwner = (policy: string, user: Address) =>
    pick(
      ["grant", [policy, user]],
      ["addToWhiteList", [user]],
      ["revoke", [policy, user]],
      [pick("revokeAll", "unban"), [user]],
      [pick("ban", "ban", "unban"), [user]],
      ["unban", [user]],
      pick(["evict", [policy]], ["evict", [policy]], ["revokeSigner", [pick(...SIGNERS.slice(1))]]),
    );

  const inputs = Array.from({ length }, (_, index) => {
    now += pick(0, 0, 1, 1, 100, 299, 301);
    const make = pick(attest, attest, attest, attest, attest, byOwner, byOwner, byOwner, setPolicy);
    const [functionName, args] = POLICIES[index]
      ? setPolicy(POLICIES[index])
      : make(pick(...POLICIES), pick(...USERS));
    return { at: now, payload: encodeFunctionData({ abi: releaseInputsAbi, functionName, args }) };
  });
  return { inputs, now, revisions };
}
