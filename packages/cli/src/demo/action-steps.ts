import type { DevelopmentWallet } from "@veilgate/devnet";
import type { ProjectStack } from "@veilgate/devnet/internal/project-stack";
import { inputIndexOf, type RefusalReport, sendInput, validateOutput } from "@veilgate/protocol";
import { gas } from "../terminal.js";
import { ACTION_HINT, type Action } from "./action.js";
import { check, type Step } from "./step.js";

/** What someone meets in the dApp, whichever route admits them. */
export interface ActionSteps {
  refused: Step;
  accepted: Step;
  /** After `accepted`. */
  validated: Step;
  /** It moves the chain's clock, so it comes last. */
  expired: Step;
}

interface Attempt {
  index: bigint;
  gasUsed: bigint;
  refusal: RefusalReport | undefined;
}

export function writeActionSteps(
  { info, chain, rollup }: ProjectStack,
  { phrase, payload, noticed }: Action,
  { name, client, address }: DevelopmentWallet,
): ActionSteps {
  let accepted: Attempt;

  async function attempt(): Promise<Attempt> {
    const receipt = await sendInput(client, info.contracts, payload);
    const index = inputIndexOf(receipt);
    return { index, gasUsed: receipt.gasUsed, refusal: (await rollup.waitForInput(index)).refusal };
  }

  async function refusedWith(code: string): Promise<string> {
    const { refusal, gasUsed } = await attempt();
    check(refusal?.code !== "INPUT_UNKNOWN", `The backend has no action to ${phrase}.`, ACTION_HINT);
    check(
      refusal?.code === code,
      `Expected ${code}, but the backend answered ${refusal?.code ?? "with no refusal"}.`,
    );
    return `Refused with ${code}: ${refusal.message} ${gas(gasUsed)}`;
  }

  return {
    refused: {
      title: `${name} tries to ${phrase}, before she has proved anything.`,
      run: () => refusedWith("NOT_ADMITTED"),
    },
    accepted: {
      title: `She tries to ${phrase} again.`,
      async run(): Promise<string> {
        accepted = await attempt();
        const hint = `The demo needs an action, with arguments, that a new member may take. ${ACTION_HINT}`;
        check(!accepted.refusal, `The backend refused: ${accepted.refusal?.message}`, hint);
        return `Accepted: ${gas(accepted.gasUsed)}`;
      },
    },
    validated: {
      title:
        "The local rollup node submits its claim, and the Application contract checks the action's output.",
      async run(): Promise<string> {
        const outputs = await rollup.waitForOutputs(accepted.index);
        const output = outputs.find(({ payload }) => !noticed || payload?.includes(noticed.slice(2)));
        check(output || !noticed, "The backend emitted no notice of the document.");
        if (!output) return "Claim accepted. The action emitted no notice or voucher, so none was checked";
        await validateOutput(chain.reader, info.contracts, output);
        return `Output ${output.index} validated on chain`;
      },
    },
    expired: {
      title: `The chain's clock moves on until ${name}'s admission has expired, and she tries to ${phrase}.`,
      async run(): Promise<string> {
        const { admissions } = await rollup.whitelistStatus(address);
        const admission = admissions.find(({ policy }) => policy === info.policy);
        check(admission, "Her admission has ended already.");
        await chain.control.setNextBlockTimestamp({ timestamp: BigInt(admission.expiresAt) });
        return refusedWith("ADMISSION_EXPIRED");
      },
    },
  };
}
