import { DID, Id } from "@iden3/js-iden3-core";
import { forgeResponse } from "@veilgate/devnet/internal";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { expect, test } from "vitest";
import { AGE, createProject, queryOf } from "../support/projects.js";

export function testNetworks(world, database: () => Promise<object>) {
  test("an issuer of another DID method is noticed at the start, and verifies once its network is set", async () => {
    const { rpc, chainId, contracts } = world.stack.info;
    const { people } = world.stack;
    const credential = { holder: "rob", ...AGE, fields: { birthday: "19960424" }, issuer: "genesis" };
    const { issuer: issuerDid } = await people.issue(credential);
    // That issuer's genesis state is the genesis state of this id too, which has Redbelly's two bytes.
    const id = new Id(Uint8Array.of(131, 131), DID.idFromDID(DID.parse(issuerDid)).bytes.slice(2, 29));
    const redbelly = `did:receptor:redbelly:testnet:${id.string()}`;
    const { query } = queryOf(AGE, { birthday: { $minAge: 18 } });
    const asked = { ...query, allowedIssuers: [issuerDid, redbelly], skipClaimRevocationCheck: true };
    const queries = [{ circuitId: "credentialAtomicQuerySigV2", query: asked }];
    const project = await createProject({ name: "Club", policies: { adult: { validFor: "1d", queries } } });

    async function signIn(networks: object) {
      const gateway = await world.start({
        ...(await database()),
        VEILGATE_POLICY_FILE: `${project}/veilgate.yaml`,
        VEILGATE_NETWORKS: JSON.stringify({ ...JSON.parse(world.settings.VEILGATE_NETWORKS), ...networks }),
      });
      const session = await gateway.scan({ policy: "adult" });
      const made = await (await people.holder("rob")).respond(session.request, { proofs: "simulated" });
      for (const proof of made.response.body.scope) {
        proof.pub_signals = proof.pub_signals.map((each) =>
          BigInt(each) === didToId(issuerDid) ? `${id.bigInt()}` : each,
        );
      }
      const { brief } = await gateway.post(session, await forgeResponse(made, session.request));
      const checks = () => gateway.succeed("GET", "/ready").then((ready) => ready.checks);
      await expect.poll(checks).toContainEqual(expect.objectContaining({ name: "redbelly:testnet" }));
      const { ok } = (await checks()).find(({ name }) => name === "redbelly:testnet");
      return { brief, ok, isLogged: gateway.log.join().includes("Proofs will be refused") };
    }

    expect(await signIn({})).toEqual({ brief: "400 NETWORK_UNSUPPORTED", ok: false, isLogged: true });
    const bytes = { networkFlag: 131, method: "receptor", methodByte: 131 };
    const network = { rpcUrl: rpc, chainId, stateAddress: contracts.state, ...bytes };
    expect(await signIn({ "redbelly:testnet": network })).toEqual({
      brief: "200 ok",
      ok: true,
      isLogged: false,
    });
  });
}
