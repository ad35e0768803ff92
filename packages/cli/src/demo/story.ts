import type { DevelopmentWallet } from "@veilgate/devnet";
import {
  admit,
  inputIndexOf,
  queriesOn,
  type RefusalReport,
  readPinnedPolicy,
  readProvedAt,
  sendInput,
  validateOutput,
} from "@veilgate/protocol";
import { encodeFunctionData, type Hex, keccak256, parseAbi, stringToHex } from "viem";
import type { ProjectStack } from "../project.js";
import { date, gas, seconds } from "../terminal.js";
import { birthdaysFor } from "./birthdays.js";
import { writeOffChainSteps } from "./off-chain-steps.js";
import { check, mustFail, type Step } from "./step.js";

interface Signing {
  index: bigint;
  documentHash: Hex;
  gasUsed: bigint;
  refusal: RefusalReport | undefined;
}

const actionAbi = parseAbi(["function signDocument(bytes32 documentHash)"]);

export async function writeStory(stack: ProjectStack): Promise<Step[]> {
  const { info, project, chain, rollup, people } = stack;
  const { contracts } = info;
  const compiled = project.policies.find(({ name }) => name === info.policy);
  const link = info.links[info.policy]?.deepLink;
  check(
    compiled && link && queriesOn("offChain", compiled).length === 0,
    "The demo needs a policy that is wholly on chain.",
  );
  const born = birthdaysFor(compiled, Math.floor(Date.now() / 1000));
  const policy = await readPinnedPolicy(chain.reader, contracts, info.policy);
  const alice = await people.holder("Alice");
  const bob = await people.holder("Bob");
  let signed: Signing;
  let expiresAt: number;

  const issue = ({ name }: DevelopmentWallet, birthday: string): Promise<unknown> =>
    people.issue({
      holder: name,
      type: born.type,
      context: born.context,
      fields: { [born.field]: birthday },
    });

  async function sign({ client }: DevelopmentWallet, document: string): Promise<Signing> {
    const documentHash = keccak256(stringToHex(document));
    const receipt = await sendInput(
      client,
      contracts,
      encodeFunctionData({ abi: actionAbi, args: [documentHash] }),
    );
    const index = inputIndexOf(receipt);
    return {
      index,
      documentHash,
      gasUsed: receipt.gasUsed,
      refusal: (await rollup.waitForInput(index)).refusal,
    };
  }

  async function refused(wallet: DevelopmentWallet, code: string): Promise<string> {
    const { refusal, gasUsed } = await sign(wallet, "A second lease");
    check(refusal?.code !== "INPUT_UNKNOWN", "The demo needs a backend that guards signDocument(bytes32).");
    check(
      refusal?.code === code,
      `Expected ${code}, but the backend answered ${refusal?.code ?? "with no refusal"}.`,
    );
    return `Refused with ${code}: ${refusal.message} ${gas(gasUsed)}`;
  }

  return [
    {
      title: "Alice tries to sign a document, before she has proved anything.",
      run: () => refused(alice, "NOT_ADMITTED"),
    },
    {
      title: `The development issuer gives her development wallet a ${born.type}.`,
      async run(): Promise<string> {
        await issue(alice, born.adult);
        return "Credential issued, and the issuer's state published on chain";
      },
    },
    {
      title: `She scans the QR code for "${policy.requests[0]?.subjectTitle}", and her wallet makes a real proof.`,
      waiting: "Proving",
      async run(): Promise<string> {
        const { provingMs, transactions } = await alice.scan(link);
        check(
          await readProvedAt(chain.reader, contracts, policy, alice.address),
          "The verifier holds no proof.",
        );
        const used = transactions.reduce((sum, { gasUsed }) => sum + gasUsed, 0);
        return `Proved in ${seconds(provingMs)}, and accepted by iden3's UniversalVerifier: ${gas(used)}`;
      },
    },
    {
      title: "The gate attests her proof to the dApp, through Cartesi's InputBox.",
      async run(): Promise<string> {
        const receipt = await admit(alice.client, contracts, policy.name, alice.address);
        const { refusal } = await rollup.waitForInput(inputIndexOf(receipt));
        const { admissions } = await rollup.whitelistStatus(alice.address);
        const admission = admissions.find((each) => each.policy === policy.name);
        check(admission, `The backend did not admit her. ${refusal?.message ?? ""}`);
        expiresAt = admission.expiresAt;
        return `Admitted as ${policy.name} until ${date(expiresAt)}: ${gas(receipt.gasUsed)}`;
      },
    },
    {
      title: "She tries to sign again.",
      async run(): Promise<string> {
        signed = await sign(alice, "A lease");
        check(!signed.refusal, `The backend refused: ${signed.refusal?.message}`);
        return `Accepted: ${gas(signed.gasUsed)}`;
      },
    },
    {
      title: "The local rollup node submits its claim, and the Application contract checks the notice.",
      async run(): Promise<string> {
        const outputs = await rollup.waitForOutputs(signed.index);
        const notice = outputs.find(({ payload }) => payload?.includes(signed.documentHash.slice(2)));
        check(notice, "The backend emitted no notice of the document.");
        await validateOutput(chain.reader, contracts, notice);
        return `Notice ${notice.index} validated on chain`;
      },
    },
    {
      title: "Bob, a minor by one day, gets a credential and scans the same code.",
      waiting: "Trying the circuit",
      async run(): Promise<string> {
        await issue(bob, born.minor);
        await mustFail(bob.scan(link), "NO_MATCHING_CREDENTIAL", /nothing to prove/);
        await mustFail(bob.scan(link, { force: true }), "PROVING_FAILED", /circuit refused/);
        await mustFail(
          admit(bob.client, contracts, policy.name, bob.address),
          "CONTRACT_REFUSED",
          /NotProved/,
        );
        return "He can't prove it: his wallet declines, the circuit refuses when forced, and the gate won't attest";
      },
    },
    ...(await writeOffChainSteps(stack)),
    {
      title: "The chain's clock moves on until Alice's admission has expired, and she tries to sign.",
      async run(): Promise<string> {
        await chain.control.setNextBlockTimestamp({ timestamp: BigInt(expiresAt) });
        return refused(alice, "ADMISSION_EXPIRED");
      },
    },
  ];
}
