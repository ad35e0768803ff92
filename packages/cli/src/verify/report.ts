import type { ErrorJson } from "@veilgate/protocol";
import type { Check, Verdict } from "@veilgate/verifier";
import { date } from "../terminal.js";

/** A verdict, or in its shape the error that came before there could be one. */
export type Report = Verdict | { ok: false; did: null; proofs: []; error: ErrorJson; checks?: undefined };

const hints: Partial<Record<ErrorJson["code"], string>> = {
  ENVELOPE_REFUSED: "To check a plain response's proofs, add --proofs-only.",
  RESPONSE_MALFORMED: "--response holds a JWZ, or with --proofs-only a plain response.",
  NETWORK_UNSUPPORTED:
    "Name its endpoint with --rpc NETWORK=URL, or give --chain-facts. A network or DID method that iden3 doesn't know goes in VEILGATE_NETWORKS.",
  PROOF_EXPIRED: "To judge it at another time, add --at.",
};

export function describeReport(report: Report): string {
  const lines = (report.checks ?? []).map(describeCheck);
  if (lines.length > 0) lines.push("");
  if (!report.ok) {
    const { code, message, field, hint = hints[code] }: ErrorJson = report.error;
    const outcome = code.endsWith("_UNAVAILABLE") ? "Could not verify" : "Refused";
    lines.push(`${outcome} (${code}): ${field ? `${field}: ` : ""}${message}`, ...(hint ? [hint] : []));
    return lines.join("\n");
  }
  lines.push(
    report.authenticated
      ? `Valid. The sender is ${report.did}.`
      : `The proofs are valid, and about ${report.did}. Anyone may have sent them.`,
  );
  for (const proof of report.proofs) {
    if (proof.status === "skipped") {
      lines.push(`Query ${proof.id}: skipped.`);
      continue;
    }
    lines.push(
      `Query ${proof.id}: ${proof.circuitId}, proved ${date(proof.provedAt)}, issued by ${proof.issuer}.`,
    );
    if (proof.nullifier) lines.push(`  Nullifier ${proof.nullifier}`);
    if (proof.disclosed) lines.push(`  Disclosed ${JSON.stringify(proof.disclosed)}`);
  }
  return lines.join("\n");
}

function describeCheck({ name, queryId, ok }: Check): string {
  return `${ok ? "✓" : "✗"} ${queryId === undefined ? "" : `Query ${queryId}: `}${name}`;
}
