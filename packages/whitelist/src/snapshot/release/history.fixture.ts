import { type Address, encodeFunctionData, getAddress, type Hex, zeroAddress } from "viem";
import { releaseInputsAbi } from "./inputs.js";

export const POLICIES = ["adult", "member"];
export const USERS = ["a1", "b2", "c3", "d4", "e5"].map((byte) => getAddress(`0x${byte.repeat(20)}`));
export const SIGNERS = ["51", "52", "53"].map((byte) => getAddress(`0x${byte.repeat(20)}`));

export interface Past {
  at: number;
  payload: Hex;
}

/** Inputs of a gate of version 1, the same for the same seed. `release.golden.txt` depends on every line. */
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

export interface Judged {
  statusOf(user: Address, now: number): object;
  isOnePerPerson(policy: string): boolean;
  /** The code of an attestation's refusal, or "ok". It changes nothing, and pays no heed to the limit on memory. */
  tryAttestation(attestation: object, now: number): string;
}

/** Describes a whitelist by each address's status, and by what it would answer to attestations, which shows the rest. */
export function describeWhitelist(
  judged: Judged,
  { now, revisions }: ReturnType<typeof releaseHistory>,
): string[] {
  return USERS.flatMap((user) => {
    const answers = POLICIES.flatMap((policy) =>
      (judged.isOnePerPerson(policy) ? [1n, 2n, 3n, 4n, 5n, 6n] : [0n]).flatMap((nullifier) =>
        [0, 400].map((age) => {
          const said = { user, policy, revision: revisions[policy], provedAt: BigInt(now - age), nullifier };
          const rest = {
            expiresAt: 0n,
            userId: 1n,
            signer: age ? zeroAddress : SIGNERS[1],
            options: 0,
            disclosed: [],
          };
          // The initials of a code, such as PAU for PROOF_ALREADY_USED.
          return judged.tryAttestation({ ...said, ...rest }, now).replace(/([A-Z])[A-Z]*_?/g, "$1");
        }),
      ),
    );
    return [JSON.stringify(judged.statusOf(user, now)), answers.join(" ")];
  });
}
