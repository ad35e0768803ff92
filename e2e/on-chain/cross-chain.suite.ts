import { connectLocalChain, deployIden3, installInputBox, startAnvil } from "@veilgate/devnet/internal";
import { createGateClient, deployGate, registerPolicy } from "@veilgate/on-chain-verification";
import { buildContractInvokeRequest } from "@veilgate/protocol";
import { didToId, linksToMessage, SUBMIT_LEGACY_SINGLE } from "@veilgate/protocol/internal/iden3";
import { expect, onTestFinished, test } from "vitest";
import { ADULT, onChain, SAMPLE, type useChainWorld } from "../support/chain-world.js";
import { attestationIn } from "../support/dapp.js";
import { AGE } from "../support/projects.js";

export function testCrossChain(world: ReturnType<typeof useChainWorld>) {
  test.each(["current", "legacy"])(
    "with the %s verifier, by states that a resolver signs",
    async (generation) => {
      // js-sdk takes only a chain id that it knows.
      const chainId = 11_155_111;
      const anvil = await startAnvil(0, { chainId });
      onTestFinished(anvil.stop);
      const chain = connectLocalChain(anvil.url, chainId);
      const [owner, from] = [await chain.account("owner"), await chain.account("visitor")];
      const iden3 = await deployIden3(owner, { generation, idType: "0x0123", isSimulated: () => true });
      const inputBox = await installInputBox(chain);
      const address = await deployGate(owner, { ...iden3, inputBox });
      const far = createGateClient(owner, address);
      await far.bindApplication(inputBox);
      const { policies } = await world.compile({
        far: { queries: [onChain(AGE, ADULT), onChain(SAMPLE, { count: { $gte: 1 } })] },
      });
      const policy = await registerPolicy(owner, policies[0], {
        ...iden3,
        gate: address,
        now: Date.now() / 1000,
      });
      const link = (options = {}) =>
        linksToMessage(buildContractInvokeRequest({ chainId, contracts: iden3 }, policy, options)).deepLink;

      const ada = await world.holder("ada");
      if (generation === "legacy") {
        await expect(ada.scan(link({ methodId: SUBMIT_LEGACY_SINGLE }), { from })).rejects.toThrow(
          /Cross-chain .* not found/,
        );
      }
      expect((await ada.scan(link(), { from })).transactions).toHaveLength(1);
      expect(attestationIn(await far.admit("far", from.account.address))).toMatchObject({
        userId: didToId(ada.did),
      });
    },
  );
}
