import type { LocalStack } from "@veilgate/devnet";
import { createGateClient } from "@veilgate/on-chain-verification";
import { inputIndexOf, packPass } from "@veilgate/protocol";
import { MAX_BATCHED_PASSES, toBatchTypedData } from "@veilgate/protocol/internal/gate";
import type { Browser } from "playwright-core";
import { type Address, getAddress, keccak256, slice, toHex } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import type { start } from "./command.js";
import { type VisitOptions, visit } from "./visit.js";

/** Opens the page of a running `veilgate admin` with the last code that it printed. `heard` has each answer's text. */
export async function openAdmin(browser: Browser, command: ReturnType<typeof start>, options?: VisitOptions) {
  const { stdout } = command.output;
  const [url] = /http:\S+/.exec(stdout);
  const tab = await visit(browser, url, options);
  const { page } = tab;
  const heard: Promise<string>[] = [];
  page.on("response", (response) => heard.push(response.text().catch(() => "")));
  await page.getByLabel("Code").fill(stdout.match(/\b\w{4}(?:-\w{4}){3}\b/g).at(-1));
  await tab.button("Sign in").click();
  const goTo = (name: string) => page.getByRole("link", { name, exact: true }).click();
  await goTo("Overview");
  const dialog = page.getByRole("dialog").last();
  return {
    ...tab,
    url,
    heard,
    goTo,
    dialog,
    rows: page.locator("main tbody tr"),
    /** Presses a button of the dialog that was opened last. */
    press: (name: string) => dialog.getByRole("button", { name, exact: true }).click(),
    async search(label: string, text: string) {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.keyboard.press("Enter");
    },
  };
}

export const crowdMember = (number: number): Address => getAddress(slice(keccak256(toHex(number)), 12));

/** Admits many people under an off-chain policy, through the real gate. It takes the gateway's place as pass signer. */
export async function admitCrowd(
  stack: LocalStack,
  policy: string,
  from: number,
  count: number,
  options = 0,
) {
  const { chainId, contracts } = stack.info;
  const gate = createGateClient(stack.owner, contracts.gate);
  const signer = privateKeyToAccount(generatePrivateKey());
  await gate.setPassSigner(signer.address);
  const provedAt = Number((await stack.chain.reader.getBlock()).timestamp);
  const deadline = BigInt(provedAt + 900);
  for (let first = from, end = from + count; first < end; first += MAX_BATCHED_PASSES) {
    const passes = Array.from({ length: Math.min(MAX_BATCHED_PASSES, end - first) }, (_, at) =>
      packPass({ user: crowdMember(first + at), provedAt, expiresAt: 0, options, nullifier: 0n }),
    );
    const batch = { chainId, gate: contracts.gate, policy, revision: 1, passes, deadline };
    const signature = await signer.signTypedData(toBatchTypedData(batch));
    const receipt = await gate.admitBatch(policy, 1, passes, deadline, signature);
    await stack.rollup.waitForInput(inputIndexOf(receipt));
  }
}
