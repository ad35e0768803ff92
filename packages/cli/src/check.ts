import path from "node:path";
import { checkPolicyFile, type Findings, findPolicyFile } from "@veilgate/policy";
import { type CompiledPolicy, type CompiledQuery, type ErrorJson, VeilgateError } from "@veilgate/protocol";
import { routeOf, whyTooLong } from "@veilgate/protocol/internal/policy";
import { withContexts } from "./contexts.js";
import { projectRoot } from "./folders.js";
import { printable } from "./terminal.js";

const ISSUER_VARIABLE = "VEILGATE_ISSUER_DID";

/** The local stack's issuer. Its DID is written out, since an operator has no devnet to derive it with. */
export const DEVELOPMENT_ISSUER_DID = "did:iden3:local:dev:2iaxG96N5D8azAeL43urdfugRxRJmifUxsxrsN6xvt";

/** Prints every problem of a policy file, and gives the exit code: 1 if any is an error. */
export async function check(
  named: string | undefined,
  options: { contexts?: string; json?: boolean },
): Promise<number> {
  let file = named ?? "";
  const findings = await (async () => {
    file ||= path.relative(process.cwd(), await findPolicyFile(projectRoot()));
    return findProblems(file, options.contexts);
  })().catch((error): Findings => {
    if (!(error instanceof VeilgateError)) throw error;
    return { errors: [error.toJSON()], warnings: [], policies: [] };
  });
  const { errors, warnings, policies } = findings;
  if (options.json) {
    const report = { errors: errors.map(withLine), warnings, policies: policies.map(describePolicy) };
    console.log(JSON.stringify(report, (_, value) => (typeof value === "bigint" ? String(value) : value)));
  } else {
    console.log(printable(describeFindings(file, findings)));
  }
  return errors.length > 0 ? 1 : 0;
}

function findProblems(file: string, folder: string | undefined): Promise<Findings> {
  return withContexts({ named: folder, root: path.dirname(file) }, async (contexts) => {
    let isIssuerLacking = false;
    const variables = Object.defineProperty({ ...process.env }, ISSUER_VARIABLE, {
      // This is read only if the file names the variable.
      get() {
        isIssuerLacking = !process.env[ISSUER_VARIABLE];
        return process.env[ISSUER_VARIABLE];
      },
    });
    const findings = await checkPolicyFile(file, { variables, contexts });
    if (!isIssuerLacking) return findings;
    console.error(
      `${ISSUER_VARIABLE} is not set, so it stands for the development issuer, as on the local stack.`,
    );
    return checkPolicyFile(file, {
      variables: { ...process.env, [ISSUER_VARIABLE]: DEVELOPMENT_ISSUER_DID },
      contexts,
    });
  });
}

/** A problem of the whole file is given its first line. */
function withLine(error: ErrorJson): ErrorJson {
  return { ...error, line: error.line ?? 1 };
}

function describePolicy(policy: CompiledPolicy): object {
  return { ...policy, queries: policy.queries.map((query) => ({ ...query, route: routeOf(query) })) };
}

function describeHeading({ name, onePerPerson, followCredential }: CompiledPolicy): string {
  const traits = [
    onePerPerson && "one address a person",
    followCredential && `ends when a credential is revoked${followCredential.expiry ? " or expires" : ""}`,
  ].filter(Boolean);
  return traits.length > 0 ? `${name} (${traits.join("; ")})` : name;
}

function describeNeed({ optional, name, anyOf }: CompiledQuery): string {
  const words = [name, anyOf ? `an alternative of anyOf ${anyOf}` : optional && "optional"].filter(Boolean);
  return words.length > 0 ? ` (${words.join(", ")})` : "";
}

function describeFindings(file: string, { errors, warnings, policies }: Findings): string {
  const problems = [
    ...errors.map((each) => ({ ...each, kind: "error" })),
    ...warnings.map((each) => ({ ...each, kind: "warning" })),
  ]
    .sort((one, other) => (one.line ?? 0) - (other.line ?? 0))
    .map(
      ({ line, kind, code, message, hint }) =>
        `${file && `${[file, line].filter(Boolean).join(":")}: `}${kind} ${code}: ${message}${hint ? `\n  ${hint}` : ""}`,
    );
  const describeQuery = (query: CompiledQuery): string =>
    `\n  ${query.subjectTitle}${describeNeed(query)}: ${routeOf(query)}, by ${query.circuitId}`;
  const understood = policies.map(
    (policy) => describeHeading(policy) + policy.queries.map(describeQuery).join(""),
  );
  const notes = policies
    .flatMap((policy) => whyTooLong(policy) ?? [])
    .map(({ message, hint }) => `Note: ${message} A public network refuses it.\n  ${hint}`);
  const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;
  return [
    understood.join("\n"),
    notes.join("\n"),
    problems.join("\n"),
    `${count(errors.length, "error")}, ${count(warnings.length, "warning")}.`,
  ]
    .filter(Boolean)
    .join("\n\n");
}
