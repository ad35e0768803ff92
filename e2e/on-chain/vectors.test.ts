import { zeroHash } from "viem";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { BEFORE_THE_PROOFS, operationsOn, scenarios as scenariosByFile } from "../machine/scenarios.js";
import { type BareGate, startBareGate } from "../support/bare-gate.js";
import { attestationIn } from "../support/dapp.js";
import { hasVectors } from "../support/vectors.js";

const scenarios = Object.values(scenariosByFile);

describe.runIf(hasVectors)("iden3's on-chain scenarios, under the official keys", () => {
  let world: BareGate;
  let operations: ReturnType<typeof operationsOn>;

  beforeAll(async () => {
    world = await startBareGate({ allAuthMethods: true }, { timestamp: BEFORE_THE_PROOFS });
    operations = operationsOn(world);
    return world.stop;
  });

  /** Pins these requests as one policy. Gives the attestation for a sender, or the gate's error. */
  async function attest(requests, sender) {
    const roles = requests.map(({ validator, params }) => ({
      group: Number(params.groupID ?? 0) === 0 ? 0 : 1,
      linked: validator.startsWith("Linked"),
      nullifier: Number(params.nullifierSessionID ?? 0) !== 0,
      optional: false,
      option: 0,
    }));
    const terms = {
      passDigest: zeroHash,
      nullifierScope: zeroHash,
      roles,
      outputs: [],
      anyOf: [],
      optionNames: "",
    };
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
    await operations.begin({ idType, verifierID });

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
