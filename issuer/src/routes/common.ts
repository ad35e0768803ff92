import { VeilgateError } from "@veilgate/protocol";
import { z } from "zod";
import { brokenConstraint } from "../tables.js";

export const created = z.object({ id: z.string() }).meta({ id: "Created" });
export const notice = z.object({ message: z.string() }).meta({ id: "Notice" });
export const walletMessage = z
  .looseObject({})
  .meta({ id: "WalletMessage", description: "An iden3comm message." });
export const time = z.iso.datetime();

/** Scripts send an empty value for a filter that they don't use. */
export const filterText = z
  .string()
  .max(2000)
  .regex(/^[^\0]*$/, "must have no NUL")
  .optional();

/** The row, if it is this identity's. */
export function own<Row extends { did: string }>(
  row: Row | undefined,
  { did }: { did: string },
  noun: string,
): Row {
  if (row?.did !== did) throw new VeilgateError("NOT_FOUND", `This identity has no such ${noun}.`);
  return row;
}

/** For `catch`: turns the violation of a unique constraint into a refusal. */
export function ifTaken(field: string, message: string): (error: unknown) => never {
  return (error) => {
    throw brokenConstraint(error) ? new VeilgateError("ALREADY_EXISTS", message, { field }) : error;
  };
}

/** A nonce in a path. It stays text, so it is never rounded. */
export function readNonce(text: string): string {
  if (/^\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n) return String(BigInt(text));
  throw new VeilgateError("REQUEST_INVALID", "A nonce is a whole number from 0 to 2^64 - 1.", {
    field: "nonce",
  });
}
