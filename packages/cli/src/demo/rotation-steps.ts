import type { DevelopmentWallet } from "@veilgate/devnet";
import type { ProjectStack } from "@veilgate/devnet/internal/project-stack";
import {
  addSigningKey,
  createIssuerClient,
  listAuthCredentials,
  revokeKeys,
} from "@veilgate/protocol/internal/issuer";
import { mustNotProve, type Route } from "./route.js";
import type { Step } from "./step.js";

interface Gate {
  /** How Dave gets in at last. */
  route: Route;
  link: string;
  /** Gives a wallet a credential that meets the policy. */
  issue(wallet: DevelopmentWallet): Promise<unknown>;
}

/** The issuer changes its key, and someone whose credential the old key signed gets in with a new one. */
export async function writeRotationSteps(
  { info, people }: ProjectStack,
  { route, link, issue }: Gate,
): Promise<Step[]> {
  const issuer = createIssuerClient(info.issuer, { auth: info.issuerAuth }).identity(info.issuerDid);
  const dave = await people.holder("Dave");
  return [
    {
      title: "Dave gets a credential. Then the issuer adds a key, and revokes the one that signed it.",
      async run(): Promise<string> {
        await issue(dave);
        const old = await listAuthCredentials(issuer);
        await addSigningKey(issuer);
        await revokeKeys(issuer, old);
        await mustNotProve(dave, link, { isRevoked: true });
        return `Key rotated, which ends ${old[0]?.credentials} credentials: his wallet declines, and the circuit refuses when forced`;
      },
    },
    {
      title: "He gets one under the new key, and proves with it.",
      waiting: "Proving",
      async run(): Promise<string> {
        await issue(dave);
        const outcomes = ["Issued under the new key"];
        for (const { run } of route.admit(dave)) outcomes.push(await run());
        return outcomes.join(". ");
      },
    },
  ];
}
