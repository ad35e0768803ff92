import { createGatewayClient, inputIndexOf, type NewSession, queriesOn } from "@veilgate/protocol";
import { openPassSession } from "../pass-session.js";
import type { ProjectStack } from "../project.js";
import { date, gas, seconds } from "../terminal.js";
import { findBirthdays } from "./birthdays.js";
import { check, type Step } from "./step.js";

/** A sign-in at the gateway, and an admission by pass. There are none unless an age limit is proved off chain. */
export async function writeOffChainSteps({
  info,
  project,
  chain,
  rollup,
  people,
}: ProjectStack): Promise<Step[]> {
  const now = Math.floor(Date.now() / 1000);
  const policy = project.policies.find(
    (each) => queriesOn("offChain", each).length > 0 && findBirthdays(each, now),
  );
  const born = policy && findBirthdays(policy, now);
  if (!policy || !born) return [];
  const gateway = createGatewayClient(info.gateway);
  const carol = await people.holder("Carol");
  let session: NewSession;

  return [
    {
      title: `Carol, who has a credential but no ether, signs in with Ethereum and scans the gateway's code for ${policy.name}.`,
      waiting: "Proving",
      async run(): Promise<string> {
        const { type, context, field, adult } = born;
        await people.issue({ holder: carol.name, type, context, fields: { [field]: adult } });
        await chain.control.setBalance({ address: carol.address, value: 0n });
        session = await openPassSession(gateway, info, policy.name, carol);
        const { provingMs, signIn } = await carol.scan(session.deepLink);
        const { token } = await gateway.readSession(session);
        check(token, "The gateway gave no token.");
        const { did, exp } = await gateway.readToken(token);
        check(did === carol.did, "The token is someone else's.");
        const proofs = signIn?.simulated ? "Simulated proofs" : "Real proofs";
        return `${proofs} made in ${seconds(provingMs)}, and signed in off chain with a JWT until ${date(exp)}`;
      },
    },
    {
      title: "The gateway relays her pass to the gate, which attests it to the dApp.",
      async run(): Promise<string> {
        const { txHash: hash } = await gateway.relay(session);
        const receipt = await chain.reader.waitForTransactionReceipt({ hash });
        const { refusal } = await rollup.waitForInput(inputIndexOf(receipt));
        const { admissions } = await rollup.whitelistStatus(carol.address);
        const admission = admissions.find((each) => each.policy === policy.name);
        check(admission, `The backend did not admit her. ${refusal?.message ?? ""}`);
        return `Admitted by pass as ${policy.name} until ${date(admission.expiresAt)}. The relayer paid ${gas(receipt.gasUsed)}`;
      },
    },
  ];
}
