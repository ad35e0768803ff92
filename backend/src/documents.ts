import type { RollupApp, Whitelist } from "@veilgate/whitelist";
import { type Address, encodeFunctionData, type Hex, parseAbi, prepareEncodeFunctionData } from "viem";
import type { Quota } from "./quota.js";

/** Prepared once, since working out a selector takes a hash. */
const signedNotice = prepareEncodeFunctionData({
  abi: parseAbi(["function DocumentSigned(bytes32 documentHash, address signer, uint64 signedAt)"]),
});

/** For each hash, who has signed it and when. */
export type Signatures = Map<string, Map<Address, number>>;

/** Lets the people admitted under `policy` sign a document's hash, and anyone see who has. */
export function addDocumentSigning(
  app: RollupApp,
  whitelist: Whitelist,
  policy: string,
  documents: Signatures,
  quota: Quota,
): void {
  whitelist.guardCall(policy, "function signDocument(bytes32 documentHash)", async (input) => {
    const {
      args: [documentHash],
      sender,
      now,
    } = input;
    // Refuse first, emit next, change state last: then a failure leaves nothing half done.
    const signers = documents.get(documentHash) ?? new Map<Address, number>();
    if (signers.has(sender)) {
      return { code: "ALREADY_SIGNED", message: `${sender} has already signed this document.` };
    }
    const noRoom = quota.check(input, 1);
    if (noRoom) return noRoom;
    await app.createNotice({ payload: documentSigned(documentHash, sender, now) });
    documents.set(documentHash, signers.set(sender, now));
    quota.charge(input, 1);
  });

  whitelist.onInspect("documents", (argument) => {
    const documentHash = argument.toLowerCase();
    if (!/^0x[0-9a-f]{64}$/.test(documentHash)) {
      return { code: "HASH_INVALID", message: "The query is documents/<hash>, with 0x and 64 hex digits." };
    }
    const signers = [...(documents.get(documentHash) ?? [])];
    return { documentHash, signatures: signers.map(([signer, signedAt]) => ({ signer, signedAt })) };
  });
}

function documentSigned(documentHash: Hex, signer: Address, signedAt: number): Hex {
  return encodeFunctionData({ ...signedNotice, args: [documentHash, signer, BigInt(signedAt)] });
}
