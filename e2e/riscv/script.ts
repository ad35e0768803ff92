import { portals, publicInputsAbi } from "@veilgate/protocol";
import {
  concat,
  encodeAbiParameters,
  encodeFunctionData,
  encodePacked,
  getAddress,
  type Hex,
  keccak256,
  maxUint256,
  parseAbi,
  parseAbiParameters,
  toHex,
} from "viem";
import {
  ALICE,
  attest,
  attestBatch,
  BOB,
  DAY,
  encodeGateCall,
  evict,
  GATE,
  onAddress,
  onPolicy,
  setPolicy,
  setUniquePolicy,
  T0,
  voidPasses,
} from "../../packages/whitelist/src/gate.fixture.js";
import type { Request } from "../support/riscv.js";
import { eightQueries } from "./eight-queries.js";
import { realProofs } from "./real-proofs.js";

export const documentsAbi = parseAbi([
  "function signDocument(bytes32 documentHash)",
  "function registerDocument(bytes32 documentHash, string title, address[] signers)",
  "function addSignature(uint32 id, bytes32 documentHash)",
  "function DocumentSigned(bytes32 documentHash, address signer, uint64 signedAt)",
  "function DocumentRegistered(uint32 id, bytes32 documentHash, address owner, address[] signers)",
  "function DocumentCompleted(uint32 id, bytes32 documentHash, address[] signers, uint64 completedAt)",
]);

const hashOf = (seed: unknown) => keccak256(toHex(String(seed)));
const addressOf = (seed: unknown) => getAddress(hashOf(seed).slice(0, 42));
const [CAROL, SIGNER, TOKEN] = ["carol", "signer", "token"].map(addressOf);
const LEASE = hashOf("lease");
/** Past 2^53 and 2^64, where a double or a machine word would lose digits. */
const LARGE = 2n ** 253n + 12_345n;
/** People who are admitted one after another, to give V8 cause to compile the hottest loops. */
const CROWD = 60;

const gate = (call: object, now = T0) => ({ sender: GATE, payload: encodeGateCall(call), now });
const send = (sender: string, payload: Hex, now = T0) => ({ sender, payload, now });
const call = (sender: string, functionName: string, args: unknown[], now = T0) =>
  send(sender, encodeFunctionData({ abi: [...documentsAbi, ...publicInputsAbi], functionName, args }), now);
const encode = (types: string, values: unknown[]) => encodeAbiParameters(parseAbiParameters(types), values);
const deposit = (portal: string, ...rest: Hex[]) => send(portals[portal], concat([TOKEN, ALICE, ...rest]));
const word = (value: bigint) => toHex(value, { size: 32 });
const layerData = encode("bytes, bytes", ["0x01", "0x0203"]);
const unique = (user: string) => ({ policy: "unique", user, nullifier: LARGE });

/** The time of the real proofs, which follow them. */
const EARLY = 1_642_074_400;
const eight = eightQueries(EARLY);

/** The longest input to run. */
export const eightProofs = { ...gate(eight.proofs, EARLY), isLong: true };

/** Each request, with the notices, vouchers and refusals that it must give. Any other report is "answer". */
export const script: [Request, outputs: string][] = [
  [{ inspect: "policies" }, "answer"],
  [gate(eight.policy, EARLY), "PolicySet"],
  [gate(eight.rules, EARLY), "RulesSet"],
  [eightProofs, "Admitted"],
  [gate(attest(T0)), "POLICY_UNKNOWN"],
  ...realProofs,
  [gate(setPolicy()), "PolicySet"],
  [gate(setPolicy("notaire-é")), "PolicySet"],
  [gate(setUniquePolicy("unique")), "PolicySet"],

  [call(ALICE, "signDocument", [LEASE]), "NOT_ADMITTED"],
  [send(ALICE, encodeGateCall(attest(T0))), "SENDER_NOT_GATE"],
  [gate(attest(T0, { userId: LARGE, disclosed: [{ field: "名前", value: LARGE }] })), "Admitted"],
  [gate(attest(T0)), "PROOF_ALREADY_USED"],
  [gate(attest(T0, { user: BOB, signer: SIGNER })), "Admitted"],
  [gate(attest(T0, unique(ALICE))), "Admitted"],
  [gate(attest(T0 + 1, unique(BOB))), "NULLIFIER_IN_USE"],
  [gate(onPolicy("grant", "adult", CAROL)), "Admitted"],
  [{ inspect: `whitelist/${ALICE.toLowerCase()}` }, "answer"],
  [call(BOB, "checkWhiteList", [CAROL]), "answer"],

  [call(ALICE, "signDocument", [LEASE]), "DocumentSigned"],
  [call(ALICE, "signDocument", [LEASE]), "ALREADY_SIGNED"],
  [
    call(ALICE, "registerDocument", [LEASE, 'Bail "İstanbul" 📜\u2028\0', [BOB, CAROL]]),
    "DocumentRegistered",
  ],
  [call(ALICE, "registerDocument", [LEASE, "é".repeat(101), [BOB]]), "TITLE_INVALID"],
  [call(ALICE, "addSignature", [0, LEASE]), "NOT_A_SIGNER"],
  [call(BOB, "addSignature", [0, LEASE]), ""],
  [call(CAROL, "addSignature", [0, LEASE], T0 + 1), "DocumentCompleted"],
  [{ inspect: `documents/${LEASE}` }, "answer"],
  [{ inspect: `registry/${BOB}` }, "answer"],
  [{ inspect: "whitelist/0x12" }, "ADDRESS_INVALID"],
  [{ inspect: "🗝" }, "INSPECT_UNKNOWN"],
  [send(ALICE, "0x"), "INPUT_UNKNOWN"],
  [send(ALICE, `0x${"ff".repeat(60_000)}`), "INPUT_UNKNOWN"],
  [send(ALICE, call(ALICE, "signDocument", [LEASE]).payload.slice(0, -2)), "INPUT_MALFORMED"],

  ...[
    send(portals.ether, encodePacked(["address", "uint256"], [ALICE, maxUint256])),
    deposit("erc20", word(LARGE)),
    deposit("erc721", word(LARGE), layerData),
    deposit("erc1155Single", word(1n), word(LARGE), layerData),
    deposit(
      "erc1155Batch",
      encode("uint256[], uint256[], bytes, bytes", [[1n, LARGE], [2n, 3n], "0x", "0x"]),
    ),
  ].map((request) => [request, "voucher DEPOSIT_UNCLAIMED"]),

  ...Array.from({ length: CROWD }, (_, seed) => [
    gate(attest(T0, { policy: "unique", user: addressOf(seed), nullifier: BigInt(hashOf(seed)) >> 3n })),
    "Admitted",
  ]),
  [{ inspect: `whitelist/${addressOf(0)}` }, "answer"],
  [
    gate(attestBatch([{ user: addressOf(0), expiresAt: T0 + 60 }, { user: addressOf(0) }])),
    "Admitted PROOF_ALREADY_USED",
  ],
  [gate(voidPasses(T0, addressOf(0))), "PassesVoided"],
  [gate({ functionName: "setFrozen", args: [true] }), "Frozen"],
  [{ inspect: "saved-state/0" }, "answer"],
  [gate({ functionName: "setFrozen", args: [false] }), "Unfrozen"],

  [gate({ functionName: "revokeSigner", args: [SIGNER] }, T0 + 2), "SignerRevoked"],
  [gate(onPolicy("revoke", "adult", CAROL), T0 + 3), "Revoked"],
  [call(CAROL, "signDocument", [LEASE], T0 + 3), "ADMISSION_REVOKED"],
  [gate(onAddress("ban", BOB), T0 + 4), "Banned"],
  [call(BOB, "signDocument", [LEASE], T0 + 4), "BANNED"],
  [gate(onAddress("unban", BOB), T0 + 5), "Unbanned"],
  [gate(onAddress("revokeAll", BOB), T0 + 6), "RevokedAll"],
  [call(ALICE, "signDocument", [hashOf("will")], T0 + DAY), "ADMISSION_EXPIRED"],
  [gate(setPolicy("adult", 2), T0 + DAY), "PolicySet"],
  [gate(evict(), T0 + DAY), "Evicted"],
  // Later than 32 bits of seconds can tell.
  [gate(attest(2 ** 33, { revision: 2 }), 2 ** 33), "Admitted"],
  ...[ALICE, BOB, CAROL].map((address) => [{ inspect: `whitelist/${address}` }, "answer"]),
  [{ inspect: "policies" }, "answer"],
];
