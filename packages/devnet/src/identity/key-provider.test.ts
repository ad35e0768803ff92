import { BjjProvider, InMemoryPrivateKeyStore, KmsKeyType } from "@0xpolygonid/js-sdk";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { numberToBytes } from "viem";
import { expect, test } from "vitest";
import { QuickKeyProvider } from "./key-provider.js";

test("gives the keys, signatures and refusals of js-sdk's own provider", async () => {
  const messages = [0n, 12345n, FIELD_ORDER - 1n, FIELD_ORDER].map((value) =>
    numberToBytes(value, { size: 32 }).reverse(),
  );
  async function use(provider) {
    const id = await provider.newPrivateKeyFromSeed(new Uint8Array(32).fill(7));
    const attempts = [
      ...[...messages, new Uint8Array(31)].map((message) => provider.sign(id, message)),
      provider.newPrivateKeyFromSeed(new Uint8Array(31)),
    ];
    return [await Promise.allSettled(attempts), id, await provider.publicKey(id), await provider.list()];
  }
  const theirs = new BjjProvider(KmsKeyType.BabyJubJub, new InMemoryPrivateKeyStore());
  expect(await use(new QuickKeyProvider())).toEqual(await use(theirs));
});
