import type { ProjectStack } from "@veilgate/devnet/internal/project-stack";
import { inputIndexOf } from "@veilgate/protocol";
import { date, gas, seconds } from "../terminal.js";
import { mustNotProve, type Route, requireAdmission } from "./route.js";
import { check } from "./step.js";

/** The gate forwards the proof, and the backend checks it. `onChain` is a route to compare its gas with. */
export function machineRoute(stack: ProjectStack, policy: string, link: string, onChain?: Route): Route {
  return {
    admit: (holder) => [
      {
        title: `${holder.name} scans the QR code for ${policy}. The gate forwards the proof, and the backend checks it.`,
        waiting: "Proving",
        async run(): Promise<string> {
          const { provingMs, transactions, simulated } = await holder.scan(link);
          const [sent, ...more] = transactions;
          check(
            sent && more.length === 0,
            `Expected one transaction, but there were ${transactions.length}.`,
          );
          // A false proof's transaction succeeds too, so only the backend can say.
          const receipt = await stack.chain.reader.waitForTransactionReceipt({ hash: sent.hash });
          const { expiresAt } = await requireAdmission(stack, policy, holder, receipt);
          const beside = onChain?.spent ? `, against ${gas(onChain.spent())} on chain` : "";
          return `${simulated ? "Simulated" : "Real"} proof made in ${seconds(provingMs)}, and checked by the backend. Admitted as ${policy} until ${date(expiresAt)}: ${gas(sent.gasUsed)}${beside}`;
        },
      },
    ],
    async refuseWithoutAlternative(holder): Promise<string> {
      const [sent] = (await holder.scan(link)).transactions;
      check(sent, "Her wallet sent nothing.");
      const receipt = await stack.chain.reader.waitForTransactionReceipt({ hash: sent.hash });
      const { refusal } = await stack.rollup.waitForInput(inputIndexOf(receipt));
      check(refusal?.code === "PROOF_MISSING", `The backend answered ${refusal?.code ?? "with no refusal"}.`);
      return `the backend refuses with ${refusal.code}`;
    },
    async turnAway(holder): Promise<string> {
      await mustNotProve(holder, link);
      return "his wallet declines, and the circuit refuses when forced";
    },
  };
}
