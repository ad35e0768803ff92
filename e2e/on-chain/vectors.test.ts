import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import {
  connectLocalChain,
  deployIden3,
  encodeProof,
  installInputBox,
  startAnvil,
  toSolidityPoints,
  verifierAbi,
} from "@veilgate/devnet";
import { createGateClient, deployGate } from "@veilgate/on-chain-verification";
import { transact } from "@veilgate/protocol";
import { encodeAbiParameters, parseAbi, parseAbiParameters, zeroHash } from "viem";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { attestationIn } from "../support/dapp.js";
import { hasVectors, vectorsFolder } from "../support/vectors.js";

const folder = path.join(vectorsFolder, "onchain");
const scenarios = (hasVectors ? readdirSync(folder) : [])
  .filter((file) => file.endsWith(".json"))
  .map((file) => JSON.parse(readFileSync(path.join(folder, file), "utf8")));

const stateAbi = parseAbi([
  "function setDefaultIdType(bytes2 idType)",
  "function transitState(uint256 id, uint256 oldState, uint256 newState, bool isGenesis, uint256[2] a, uint256[2][2] b, uint256[2] c)",
]);
const toBigInts = (value) => {
  if (Array.isArray(value)) return value.map(toBigInts);
  if (value instanceof Object)
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, toBigInts(each)]));
  return typeof value === "string" && /^\d+$/.test(value) ? BigInt(value) : value;
};

async function deployAll(url: string) {
  const chain = connectLocalChain(url);
  const owner = await chain.account("owner");
  const iden3 = await deployIden3(owner, { allAuthMethods: true });
  const inputBox = await installInputBox(chain);
  const gate = createGateClient(owner, await deployGate(owner, { ...iden3, inputBox }));
  // Any contract will do: nothing reads the inputs here but this test.
  await gate.bindApplication(inputBox);
  return { chain, owner, gate, ...iden3 };
}

describe.runIf(hasVectors)("iden3's on-chain scenarios, under the official keys", () => {
  let world: Awaited<ReturnType<typeof deployAll>>;

  beforeAll(async () => {
    const anvil = await startAnvil(0, { timestamp: 1_642_000_000 });
    world = await deployAll(anvil.url);
    return anvil.stop;
  });

  async function callVerifier(from, functionName: string, ...args: unknown[]) {
    const client = await world.chain.accountOf(from);
    return transact(client, { address: world.verifier, abi: verifierAbi(), functionName, args });
  }
  const callState = (functionName: string, ...args: unknown[]) =>
    transact(world.owner, { address: world.state, abi: stateAbi, functionName, args });

  const operations = {
    async setTime({ timestamp }) {
      await world.chain.control.setNextBlockTimestamp({ timestamp: BigInt(timestamp) });
      await world.chain.control.mine({ blocks: 1 });
    },
    transitState({ zkp: { proof, pub_signals } }) {
      const [id, oldState, newState, isGenesis] = pub_signals.map(BigInt);
      return callState("transitState", id, oldState, newState, isGenesis === 1n, ...toSolidityPoints(proof));
    },
    setRequests: ({ from, requests }) =>
      callVerifier(
        from,
        "setRequests",
        requests.map(({ requestId, metadata, validator, paramsAbi, params }) => ({
          requestId: BigInt(requestId),
          metadata,
          validator: world.byName[validator],
          params: encodeAbiParameters(parseAbiParameters(paramsAbi), [toBigInts(params)]),
          creator: from,
        })),
      ),
    setMultiRequest: ({ from, ...multi }) =>
      callVerifier(from, "setMultiRequest", { ...toBigInts(multi), metadata: "0x" }),
    submitResponse: ({ from, authMethod, authProof, authBytes = "0x", responses }) =>
      callVerifier(
        from,
        "submitResponse",
        { authMethod, proof: authProof ? encodeProof(authProof) : authBytes },
        responses.map(({ requestId, zkp, metadata }) => ({
          requestId: BigInt(requestId),
          proof: encodeProof(zkp),
          metadata,
        })),
        "0x",
      ),
  };

  /** Pins these requests as one policy. Gives the attestation for a sender, or the gate's error. */
  async function attest(requests, sender) {
    const roles = requests.map(({ validator, params }) => ({
      group: Number(params.groupID ?? 0) === 0 ? 0 : 1,
      linked: validator.startsWith("Linked"),
      nullifier: Number(params.nullifierSessionID ?? 0) !== 0,
      optional: false,
    }));
    const terms = { passDigest: zeroHash, nullifierScope: zeroHash, roles, outputs: [] };
    await world.gate.pinTerms(
      "scenario",
      3600,
      requests.map(({ requestId }) => BigInt(requestId)),
      terms,
    );
    return world.gate.admit("scenario", sender).then(attestationIn, ({ field }) => field);
  }

  test("there are 27", () => expect(scenarios).toHaveLength(27));

  test.each(scenarios)("$name", async ({ idType, verifierID, steps, expect: expected }) => {
    const { control } = world.chain;
    const id = await control.snapshot();
    onTestFinished(() => control.revert({ id }));
    await callState("setDefaultIdType", idType);
    await callVerifier(world.owner.account.address, "setVerifierID", BigInt(verifierID));

    const done = steps.slice(0, expected.atStep);
    for (const step of done) await operations[step.op](step);
    const failing = steps[expected.atStep];
    if (failing) await expect(operations[failing.op](failing)).rejects.toThrow(expected.revert);

    const submissions = (list) => list.filter(({ op }) => op === "submitResponse");
    const batches = done.filter(({ op }) => op === "setRequests").map(({ requests }) => requests);
    for (const sender of new Set([
      world.owner.account.address,
      ...submissions(steps).map(({ from }) => from),
    ])) {
      // A scenario that ends in a revert lists nothing as verified, though an earlier step may have been.
      const isProved = ({ requestId }) =>
        submissions(done).some(
          ({ from, responses }) => from === sender && responses.some((each) => each.requestId === requestId),
        );
      const fieldsOf = ({ requestId }) =>
        expected.verified?.find((each) => each.sender === sender && each.requestId === requestId)?.fields;
      for (const requests of [
        ...batches,
        ...batches.filter((batch) => batch.length > 1).flatMap((batch) => batch.map((request) => [request])),
      ]) {
        const [first] = requests;
        const fields = fieldsOf(first);
        const outcome = await attest(requests, sender);
        if (!requests.every(isProved)) expect(outcome).toBe("NotProved");
        else if (first.validator.startsWith("Linked")) expect(outcome).toBe("LinkedProofAlone");
        else if (!fields) expect(outcome).toMatchObject({ user: sender });
        else {
          const nullifier = BigInt(Number(first.params.nullifierSessionID ?? 0) === 0 ? 0 : fields.nullifier);
          expect(outcome).toMatchObject({
            user: sender,
            userId: BigInt(fields.userID),
            provedAt: BigInt(fields.timestamp),
            nullifier,
          });
        }
      }
    }
  });
});
