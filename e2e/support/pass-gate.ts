import { connectLocalChain, installInputBox, startAnvil } from "@veilgate/devnet/internal";
import { createGateClient, deployGate, planSync } from "@veilgate/on-chain-verification";
import { getAddress } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import type { useGatewayWorld } from "./gateway-world.js";

const APPLICATION = getAddress(`0x${"a9".repeat(20)}`);

/** A gate that takes the world's passes, on a chain of its own that has none of iden3's contracts. */
export async function startPassGate(world: ReturnType<typeof useGatewayWorld>, names = ["sign-in", "mixed"]) {
  const anvil = await startAnvil(0);
  const chain = connectLocalChain(anvil.url);
  const owner = await chain.account("owner");
  const inputBox = await installInputBox(chain);
  const address = await deployGate(owner, { inputBox });
  const gate = createGateClient(owner, address);
  const relayer = privateKeyToAccount(world.settings.VEILGATE_RELAYER_KEY);
  await chain.control.setBalance({ address: relayer.address, value: 10n ** 18n });
  await chain.control.setCode({ address: APPLICATION, bytecode: "0x00" });
  await gate.bindApplication(APPLICATION);
  await gate.setPassSigner(privateKeyToAccount(world.settings.VEILGATE_PASS_KEY).address);
  // The gate has "mixed" without its on-chain query, which leaves the digest of its pass the same.
  const policies = world.stack.project.policies
    .filter(({ name }) => names.includes(name))
    .map((policy) => ({ ...policy, queries: policy.queries.slice(-1) }));
  const options = {
    gate: address,
    verifier: `0x${"00".repeat(20)}`,
    validators: {},
    verifierDid: world.stack.info.verifierDid,
    now: 0,
    isPublic: false,
  };
  for (const step of await planSync(chain.reader, { name: "Club", policies }, options)) await step.run(owner);

  const settings = {
    VEILGATE_GATE_ADDRESS: address,
    VEILGATE_RPC_URL: anvil.url,
    VEILGATE_RELAYS_PER_PERSON: "9",
  };
  return { chain, gate, inputBox, relayer, settings, stop: anvil.stop };
}
