import { VeilgateError } from "@veilgate/protocol";

/** The message names the field, and never quotes its value. */
export function invalidField(field: string, fault: string, hint?: string): VeilgateError {
  return new VeilgateError("CREDENTIAL_INVALID", `${field} ${fault}.`, { field, hint });
}
