import { reasonOf, VeilgateError } from "@veilgate/protocol";

/** What jsonld puts on its errors. */
interface Fault {
  cause?: Fault;
  details?: {
    code?: string;
    term?: string;
    cause?: Fault;
    event?: { code?: string; details?: { property?: string } };
  };
}

/** For `catch`: says what JSON-LD processing refused. The library's own messages can quote a value. */
export function explainJsonLd(code: "SCHEMA_INVALID" | "CREDENTIAL_INVALID"): (error: unknown) => never {
  return (error) => {
    const faults = chainOf(error as Fault);
    const term = faults.find(({ details }) => details?.code === "protected term redefinition")?.details?.term;
    if (term !== undefined) {
      throw new VeilgateError(
        "SCHEMA_INVALID",
        `The context of credentialSchema redefines the protected term ${JSON.stringify(term)}.`,
        {
          field: "credentialSchema",
          hint: "W3C's and iden3's contexts define it. Give the field another name.",
        },
      );
    }
    const own = faults.findLast((fault) => fault instanceof VeilgateError);
    if (own instanceof VeilgateError) {
      if (own.code !== "CONTEXT_INVALID") throw own;
      const field = own.field === "type" ? "type" : "credentialSchema";
      throw new VeilgateError("SCHEMA_INVALID", `${field}: ${own.message}`, { field, hint: own.hint });
    }
    const event = faults.find(({ details }) => details?.event)?.details?.event;
    if (event?.code === "invalid property") {
      const field = `credentialSubject.${event.details?.property}`;
      throw new VeilgateError("CREDENTIAL_INVALID", `${field} is not a field of this type's context.`, {
        field,
      });
    }
    // A type that is not merklized needs a value for each of its slots.
    const empty = /^field not found in credential (\S+)$/.exec(reasonOf(error))?.[1];
    if (empty) throw new VeilgateError("CREDENTIAL_INVALID", `${empty} is required.`, { field: empty });
    const field = code === "SCHEMA_INVALID" ? "credentialSchema" : "credentialSubject";
    const why = event?.code ?? faults.findLast(({ details }) => details?.code)?.details?.code;
    throw new VeilgateError(code, `${field} can't be merklized${why ? `: ${why}` : ""}.`, {
      field,
      cause: error,
    });
  };
}

function chainOf(fault: Fault | undefined): Fault[] {
  return fault instanceof Object ? [fault, ...chainOf(fault.cause ?? fault.details?.cause)] : [];
}
