import { useRollup } from "@veilgate/react";
import { type ReactNode, useEffect, useState } from "react";
import { type Address, type Hash, isAddressEqual } from "viem";
import { formatTime, shorten } from "../format";
import { readSignatures, type Signature } from "./signing";

/** Each key press makes a new hash, and each query runs the machine. */
const TYPING_PAUSE_MS = 300;

export function SignatureList({ documentHash, own }: { documentHash: Hash; own: Address }): ReactNode {
  const rollup = useRollup();
  const [signatures, setSignatures] = useState<Signature[] | "unavailable">();
  useEffect(() => {
    const timer = setTimeout(() => {
      readSignatures(rollup, documentHash).then(setSignatures, () => setSignatures("unavailable"));
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [rollup, documentHash]);

  if (!signatures) return <p className="veilgate-note">Looking for signatures…</p>;
  if (signatures === "unavailable") return <p className="veilgate-note">The signatures could not be read.</p>;
  if (signatures.length === 0) return <p className="veilgate-note">Nobody has signed this document yet.</p>;
  return (
    <ul className="signatures" aria-label="Signatures">
      {signatures.map(({ signer, signedAt }) => (
        <li key={signer}>
          <span>
            <code title={signer}>{shorten(signer)}</code> {isAddressEqual(signer, own) && "(you)"}
          </span>
          <span className="veilgate-note">{formatTime(Number(signedAt))}</span>
        </li>
      ))}
    </ul>
  );
}
