import { gateUserAbi } from "@veilgate/protocol";
import { parseEventLogs } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { expect, vi } from "vitest";
import type { Load } from "./load.js";
import type { Topology } from "./topology.js";

const patience = { timeout: 60_000, interval: 250 };

async function expectSent({ chain }: Topology["stack"], address: string, count: number) {
  // Just after a block, anvil may still give the count from before it.
  let sent = 0;
  await vi.waitUntil(async () => {
    sent = await chain.reader.getTransactionCount({ address, blockTag: "pending" });
    return sent >= count;
  }, patience);
  expect(sent).toBe(count);
}

/** Each sign-in is still there, with its token, and none of its parts can be used again. */
export async function auditSignIns({ gateway, signIns }: Load, from = 0) {
  for (const { id, secret, state, wanted, callbackUrl, loser, txHash } of signIns.slice(from)) {
    const own = { bearer: secret };
    expect((await gateway("GET", `/v1/sessions/${id}`, own)).body).toMatchObject({
      status: "verified",
      jwz: state.jwz,
    });
    expect((await gateway("GET", "/v1/me", { bearer: state.token })).body.jti).toBe(id);
    expect((await gateway("POST", callbackUrl, { body: loser })).brief).toBe("409 SESSION_SPENT");
    expect((await gateway("POST", "/v1/sessions", { body: wanted })).brief).toBe("401 SIWE_NONCE_UNKNOWN");
    expect((await gateway("POST", `/v1/sessions/${id}/relay`, own)).body).toEqual({ txHash });
  }
}

/** The relayer paid only for the transactions that it named, each pass was in just one, and the rollup admitted each address. */
export async function auditPasses({ stack, development }: Topology, { signIns }: Load, from = 0) {
  for (const { state, txHash } of signIns.slice(from)) {
    expect(
      (await stack.chain.reader.waitForTransactionReceipt({ hash: txHash, timeout: 60_000 })).status,
    ).toBe("success");
    await expect
      .poll(async () => (await stack.rollup.whitelistStatus(state.address)).admissions, patience)
      .toHaveLength(1);
  }
  const address = privateKeyToAddress(development.VEILGATE_RELAYER_KEY);
  const hashes = [...new Set(signIns.map(({ txHash }) => txHash))];
  await expectSent(stack, address, hashes.length);
  const receipts = await Promise.all(
    hashes.map((hash) => stack.chain.reader.getTransactionReceipt({ hash })),
  );
  const logs = receipts.flatMap((receipt) => receipt.logs);
  expect(parseEventLogs({ abi: gateUserAbi, eventName: "Attested", logs })).toHaveLength(signIns.length);
}

/** The issuer has each credential once, and published each revocation, with one transaction a state. */
export async function auditCredentials({ stack }: Topology, { issuer, credentials, payer }: Load) {
  // Nothing asks it to publish again: it promised to.
  await expect
    .poll(async () => (await issuer("GET", "/state/status")).body.pendingActions, patience)
    .toBe(false);
  const stored = (await issuer("GET", "/credentials")).body.items.map(({ id, revoked, vc }) => ({
    id,
    isRevoked: revoked,
    revNonce: vc.credentialStatus.revocationNonce,
  }));
  const inOrder = (list) => list.toSorted((a, b) => a.revNonce - b.revNonce);
  expect(inOrder(stored)).toEqual(
    inOrder(credentials).map((each) => ({ ...each, id: each.id ?? expect.any(String) })),
  );
  for (const { revNonce, isRevoked } of credentials)
    expect((await issuer("GET", `/credentials/revocation/status/${revNonce}`)).body.mtp.existence).toBe(
      isRevoked,
    );
  const { meta } = (await issuer("GET", "/state/transactions")).body;
  await expectSent(stack, payer, meta.total);
}

/** Each sign-in and revocation was told under one webhook id, however often that was sent. */
export async function auditWebhooks({ receiver }: Topology, { signIns, credentials }: Load) {
  const told = () =>
    [
      ...new Map(
        receiver.taken.map(({ id, type, data }) => [id, `${type} ${data.sessionId ?? data.nonce}`]),
      ).values(),
    ].sort();
  const due = [
    ...signIns.map(({ id }) => `session.verified ${id}`),
    ...credentials
      .filter(({ isRevoked }) => isRevoked)
      .map(({ revNonce }) => `credential.revoked ${revNonce}`),
  ];
  await expect.poll(told, patience).toEqual(due.sort());
}
