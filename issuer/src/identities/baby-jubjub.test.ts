import { PrivateKey } from "@iden3/js-crypto";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import fc from "fast-check";
import { expect, it } from "vitest";
import { toBabyJubjubKey } from "./baby-jubjub.js";

it("gives the public keys and signatures of iden3's library, byte for byte", () => {
  const property = fc.property(
    fc.uint8Array({ minLength: 32, maxLength: 32 }),
    fc.bigInt(0n, FIELD_ORDER - 1n),
    (secret, message) => {
      const [ours, theirs] = [toBabyJubjubKey(secret), new PrivateKey(secret)];
      expect([ours.publicKey.hex(), ours.sign(message).hex()]).toEqual([
        theirs.public().hex(),
        theirs.signPoseidon(message).hex(),
      ]);
    },
  );
  fc.assert(property, {
    seed: 6,
    numRuns: 12,
    examples: [
      [new Uint8Array(32), 0n],
      [new Uint8Array(32).fill(255), FIELD_ORDER - 1n],
    ],
  });
});
