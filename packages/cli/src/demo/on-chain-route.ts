import type { ProjectStack } from "@veilgate/devnet/internal/project-stack";
import { admit } from "@veilgate/protocol";
import { readPinnedPolicy, readProvedAt } from "@veilgate/protocol/internal/gate";
import { date, gas, seconds } from "../terminal.js";
import { mustNotProve, type Route, requireAdmission } from "./route.js";
import { check, mustFail } from "./step.js";

/** The proof goes to iden3's verifier, and the gate reads its status there. */
export async function onChainRoute(stack: ProjectStack, name: string, link: string): Promise<Route> {
  const { reader } = stack.chain;
  const { contracts } = stack.info;
  const policy = await readPinnedPolicy(reader, contracts, name);
  let spent = 0;
  return {
    spent: () => spent,
    admit: (holder) => [
      {
        title: `${holder.name} scans the QR code for "${policy.requests[0]?.subjectTitle}", and her wallet makes the proof.`,
        waiting: "Proving",
        async run(): Promise<string> {
          const { provingMs, transactions, simulated } = await holder.scan(link);
          check(
            await readProvedAt(reader, contracts, policy, holder.address),
            "The verifier holds no proof.",
          );
          spent = transactions.reduce((sum, { gasUsed }) => sum + gasUsed, 0);
          return `${simulated ? "Simulated" : "Real"} proof made in ${seconds(provingMs)}, and accepted by iden3's UniversalVerifier: ${gas(spent)}`;
        },
      },
      {
        title: "The gate attests her proof to the dApp, through Cartesi's InputBox.",
        async run(): Promise<string> {
          const receipt = await admit(holder.client, contracts, name, holder.address);
          const { expiresAt } = await requireAdmission(stack, name, holder, receipt);
          spent += Number(receipt.gasUsed);
          return `Admitted as ${name} until ${date(expiresAt)}: ${gas(receipt.gasUsed)}`;
        },
      },
    ],
    async refuseWithoutAlternative(holder): Promise<string> {
      await holder.scan(link);
      const attempt = admit(holder.client, contracts, name, holder.address);
      await mustFail(attempt, "CONTRACT_REFUSED", (field) => field === "NoAlternativeProved");
      return "the gate refuses with NoAlternativeProved";
    },
    async turnAway(holder): Promise<string> {
      await mustNotProve(holder, link);
      await mustFail(
        admit(holder.client, contracts, name, holder.address),
        "CONTRACT_REFUSED",
        (field) => field === "NotProved",
      );
      return "his wallet declines, the circuit refuses when forced, and the gate won't attest";
    },
  };
}
