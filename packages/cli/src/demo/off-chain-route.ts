import type { ProjectStack } from "@veilgate/devnet/internal/project-stack";
import { createGatewayClient, type NewSession, reasonOf } from "@veilgate/protocol";
import { openPassSession } from "../pass-session.js";
import { date, gas, seconds } from "../terminal.js";
import { mustNotProve, type Route, requireAdmission } from "./route.js";
import { check, mustFail, type Step } from "./step.js";

/** The proof goes to the gateway, and its pass to the gate. */
export function offChainRoute(stack: ProjectStack, policy: string): Route {
  const { info, chain } = stack;
  const gateway = createGatewayClient(info.gateway);
  return {
    admit(holder): Step[] {
      let session: NewSession;
      return [
        {
          title: `${holder.name} signs in with Ethereum, and scans the gateway's code for ${policy}.`,
          waiting: "Proving",
          async run(): Promise<string> {
            session = await openPassSession(gateway, info, policy, holder);
            const { provingMs, signIn } = await holder.scan(session.deepLink);
            const { token } = await gateway.readSession(session);
            check(token, "The gateway gave no token.");
            const { did, exp } = await gateway.readToken(token);
            check(did === signIn?.did, "The token is someone else's.");
            const proofs = signIn.simulated ? "Simulated proofs" : "Real proofs";
            return `${proofs} made in ${seconds(provingMs)}, and signed in off chain with a JWT until ${date(exp)}`;
          },
        },
        {
          title: "The gateway relays her pass to the gate, which attests it to the dApp.",
          async run(): Promise<string> {
            const { txHash: hash } = await gateway.relay(session);
            const receipt = await chain.reader.waitForTransactionReceipt({ hash });
            const { expiresAt } = await requireAdmission(stack, policy, holder, receipt);
            return `Admitted by pass as ${policy} until ${date(expiresAt)}. The relayer paid ${gas(receipt.gasUsed)}`;
          },
        },
      ];
    },
    async refuseWithoutAlternative(holder): Promise<string> {
      const session = await openPassSession(gateway, info, policy, holder);
      const failure = await holder.scan(session.deepLink).then(() => undefined, reasonOf);
      const { lastFailure } = await gateway.readSession(session);
      check(lastFailure?.code === "PROOF_MISSING", failure ?? "The gateway took her proof.");
      await mustFail(gateway.relay(session), "PASS_MISSING");
      return `the gateway refuses with ${lastFailure.code}, and has no pass to relay`;
    },
    async turnAway(holder): Promise<string> {
      const session = await openPassSession(gateway, info, policy, holder);
      await mustNotProve(holder, session.deepLink);
      await mustFail(gateway.relay(session), "PASS_MISSING");
      return "his wallet declines, the circuit refuses when forced, and the gateway has no pass to relay";
    },
  };
}
