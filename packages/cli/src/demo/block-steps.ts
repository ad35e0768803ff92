import { setTimeout as sleep } from "node:timers/promises";
import type { DevelopmentWallet } from "@veilgate/devnet";
import type { ProjectStack } from "@veilgate/devnet/internal/project-stack";
import { type CompiledPolicy, createGatewayClient, inputIndexOf, sendInput } from "@veilgate/protocol";
import { createIssuerClient } from "@veilgate/protocol/internal/issuer";
import { openPassSession } from "../pass-session.js";
import { readAddresses } from "../people/addresses.js";
import { blockAndPublish } from "../people/block.js";
import { seconds } from "../terminal.js";
import type { Action } from "./action.js";
import { birthdaysFor } from "./birthdays.js";
import { requireAdmission } from "./route.js";
import { check, mustFail, type Step } from "./step.js";

const REFERENCE = "kyc-4711";
/** The gateway's promise, from the publish on. */
const ENDING_MS = 60_000;

/** Erin gets in under an age limit that follows her credential, and is put out by her KYC reference alone. */
export function writeBlockSteps(
  policy: CompiledPolicy,
  { phrase, payload }: Action,
  /** Gives a stack whose backend guards the action with that policy. */
  openStack: () => Promise<ProjectStack>,
): Step[] {
  let stack: ProjectStack;
  let erin: DevelopmentWallet;
  let token: string;
  let publishedAt: number;

  function enrol(): Promise<unknown> {
    const { type, context, field, adult } = birthdaysFor(policy, Math.floor(Date.now() / 1000));
    return stack.people.enrol({
      holder: erin.name,
      personRef: REFERENCE,
      type,
      context,
      fields: { [field]: adult },
    });
  }

  async function act(): Promise<string | undefined> {
    const receipt = await sendInput(erin.client, stack.info.contracts, payload);
    return (await stack.rollup.waitForInput(inputIndexOf(receipt))).refusal?.code;
  }

  async function isAdmitted(): Promise<boolean> {
    const { admissions } = await stack.rollup.whitelistStatus(erin.address);
    return admissions.some((each) => each.policy === policy.name);
  }

  return [
    {
      title: `Under ${policy.name}, access ends with the credential. Erin enrols with the KYC reference ${REFERENCE}, and signs in.`,
      waiting: "Proving",
      async run(): Promise<string> {
        stack = await openStack();
        erin = await stack.people.holder("Erin");
        await enrol();
        const gateway = createGatewayClient(stack.info.gateway);
        const session = await openPassSession(gateway, stack.info, policy.name, erin);
        const { signIn } = await erin.scan(session.deepLink);
        const state = await gateway.readSession(session);
        check(state.token, "The gateway gave no token.");
        token = state.token;
        await gateway.readToken(token);
        const { txHash: hash } = await gateway.relay(session);
        await requireAdmission(
          stack,
          policy.name,
          erin,
          await stack.chain.reader.waitForTransactionReceipt({ hash }),
        );
        const refusal = await act();
        // Someone else may have done the same before her, which is no matter of admission.
        check(refusal !== "NOT_ADMITTED", `The backend does not guard its action with ${policy.name}.`);
        return `${signIn?.simulated ? "Simulated" : "Real"} proofs. Her token works, and she is ${refusal ? "admitted" : `allowed to ${phrase}`}`;
      },
    },
    {
      title: `The operator knows only that reference, and blocks her as "veilgate issuer block ${REFERENCE}" does.`,
      waiting: "Publishing",
      async run(): Promise<string> {
        const { issuer, issuerAuth, issuerDid, gateway, gatewayAdminKey } = stack.info;
        const identity = createIssuerClient(issuer, { auth: issuerAuth }).identity(issuerDid);
        const { person, revoked, failure } = await blockAndPublish(identity, { personRef: REFERENCE });
        if (failure) throw failure;
        publishedAt = performance.now();
        check(revoked === 1, `The block revoked ${revoked} credentials.`);
        const [known] = await readAddresses({ url: gateway, key: gatewayAdminKey }, issuerDid, person);
        check(known?.address === erin.address, "The gateway does not know her address.");
        await mustFail(enrol(), "PERSON_BLOCKED");
        return `Her credential is revoked on chain, she can't enrol again, and the gateway names her address, ${known.address}`;
      },
    },
    {
      title: `The gateway sees the issuer's new state. She tries to ${phrase}, and uses her token.`,
      waiting: "Waiting for the gateway",
      async run(): Promise<string> {
        while (await isAdmitted()) {
          check(performance.now() - publishedAt < ENDING_MS, "Her admission did not end within a minute.");
          await sleep(100);
        }
        const took = seconds(performance.now() - publishedAt);
        const refusal = await act();
        check(
          refusal === "ADMISSION_REVOKED",
          `Expected ADMISSION_REVOKED, but the backend answered ${refusal ?? "with no refusal"}.`,
        );
        await mustFail(createGatewayClient(stack.info.gateway).readToken(token), "TOKEN_REVOKED");
        return `Out ${took} after the publish: her action is refused with ${refusal}, and her token with TOKEN_REVOKED`;
      },
    },
  ];
}
