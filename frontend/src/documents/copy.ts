import { type Address, type Hash, sha256, stringToBytes } from "viem";
import { store, useStored } from "../common/use-stored";

/** A document as the visitor gave it. The page keeps a typed text whole, and of a file only its name. */
export type Copy = { hash: Hash; text?: string | undefined; fileName?: string | undefined };

export function copyOfText(text: string): Copy | undefined {
  return text === "" ? undefined : { text, hash: sha256(stringToBytes(text)) };
}

const nameOf = (owner: Address, hash: Hash): string => `copy/${owner}/${hash}`;

/** Keeps what an account registers, in this browser. A typed text may have no other copy. */
export function keepCopy(owner: Address, copy: Copy): void {
  store("localStorage", nameOf(owner, copy.hash), copy);
}

export function useKeptCopy(owner: Address, hash: Hash): [Copy | undefined, forget: () => void] {
  const [copy, setCopy] = useStored<Copy>("localStorage", nameOf(owner, hash));
  return [copy, () => setCopy(undefined)];
}
