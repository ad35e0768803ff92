import { linksToMessage, type SigningClient, VeilgateError } from "@veilgate/protocol";
import { createClient, custom, UserRejectedRequestError } from "viem";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { Connection } from "./connection.js";
import { address, admissionFrom, NOW, policy, VALID_FOR, whitelistWith } from "./gate.fixture.js";
import { createSession } from "./session.js";
import type { AccountFacts } from "./standing.js";
import type { GateStatus } from "./state.js";

const POLL = 1000;
const signer: SigningClient = createClient({ account: address, transport: custom({ request: vi.fn() }) });
const nodeDown = new VeilgateError("NODE_UNAVAILABLE", "ECONNREFUSED", { cause: new Error() });
const revoked = whitelistWith({ ended: [{ policy: "adult", reason: "revoked" }] });

beforeEach(() => void vi.useFakeTimers({ now: NOW * 1000 }));
afterEach(() => void vi.useRealTimers());

const polls = (count: number) => vi.advanceTimersByTimeAsync(count * POLL);

function start(initial: Partial<AccountFacts> = {}) {
  const world = { policy, provedAt: undefined, whitelist: whitelistWith(), ...initial };
  const connection = {
    readPolicy: vi.fn(async () => ({ ...world.policy })),
    linksTo: () => linksToMessage({ id: crypto.randomUUID() }),
    readAccount: vi.fn(async () => ({ provedAt: world.provedAt, whitelist: world.whitelist })),
    sendAdmit: vi.fn<Connection["sendAdmit"]>(async () => ({ txHash: "0x01", inputIndex: 0n })),
    waitForInput: vi.fn<Connection["waitForInput"]>(async () => {
      world.whitelist = whitelistWith({ admissions: [admissionFrom(world.provedAt ?? 0)] });
      return { epoch: 0n, refusal: undefined };
    }),
  };
  const session = createSession(connection, { policy: "adult", address, pollingInterval: POLL });
  session.signWith(signer);
  const seen: GateStatus[] = [];
  const unsubscribe = session.subscribe(() => {
    const { status } = session.getState();
    if (seen.at(-1) !== status) seen.push(status);
  });
  return { world, connection, session, seen, unsubscribe };
}

test("a new proof is sent once, and the visitor is admitted", async () => {
  const { world, connection, session, seen } = start();
  await polls(2);
  world.provedAt = NOW;
  await polls(20);
  expect(seen).toEqual(["not-proved", "proved", "admitting", "admitted"]);
  expect(session.getState()).toMatchObject({ expiresAt: NOW + VALID_FOR, txHash: "0x01" });
  expect(connection.sendAdmit).toHaveBeenCalledExactlyOnceWith(signer, "adult");
});

test("Strict Mode's second mount and an eager click send nothing more", async () => {
  const { connection, session, unsubscribe } = start({ provedAt: NOW });
  connection.sendAdmit.mockReturnValue(new Promise(() => {}));
  unsubscribe();
  session.subscribe(() => {});
  await polls(3);
  await session.admit();
  expect(session.getState().status).toBe("admitting");
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("nothing is read or sent once nobody listens", async () => {
  const { connection, unsubscribe } = start({ provedAt: NOW });
  unsubscribe();
  await polls(5);
  expect(connection.readPolicy).toHaveBeenCalledOnce();
  expect(connection.sendAdmit).not.toHaveBeenCalled();
});

test("a refused signature is asked for again only by the visitor", async () => {
  const { connection, session } = start({ provedAt: NOW });
  connection.sendAdmit.mockRejectedValueOnce(new UserRejectedRequestError(new Error()));
  await polls(5);
  expect(session.getState()).toMatchObject({ status: "proved", problem: { code: "SIGNATURE_REFUSED" } });
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
  await session.admit();
  expect(session.getState()).toMatchObject({ status: "admitted", problem: undefined });
});

test("the backend's refusal is shown, and stays", async () => {
  const { connection, session } = start({ provedAt: NOW });
  const refusal = { code: "PROOF_IN_FUTURE", message: "The proof is dated ahead." };
  connection.waitForInput.mockResolvedValue({ epoch: 0n, refusal });
  await polls(5);
  expect(session.getState().problem).toEqual({
    code: "PROOF_IN_FUTURE",
    message: "The dApp refused: The proof is dated ahead.",
  });
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("a retry after the node was lost waits for the input that is already paid for", async () => {
  const { connection, session } = start({ provedAt: NOW });
  connection.waitForInput.mockRejectedValueOnce(nodeDown);
  await polls(2);
  expect(session.getState().problem?.code).toBe("NODE_UNAVAILABLE");
  await session.admit();
  expect(session.getState().status).toBe("admitted");
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("an unreachable node is reported until it answers again", async () => {
  const { connection, session } = start();
  await polls(1);
  connection.readAccount.mockRejectedValueOnce(nodeDown);
  await polls(1);
  expect(session.getState()).toMatchObject({ status: "not-proved", problem: { code: "NODE_UNAVAILABLE" } });
  await polls(1);
  expect(session.getState().problem).toBeUndefined();
});

test("an admission ends by the clock, even while the node is away", async () => {
  const { connection, session } = start({ provedAt: NOW });
  await polls(1);
  connection.readAccount.mockRejectedValue(nodeDown);
  await polls(VALID_FOR + 5);
  expect(session.getState()).toMatchObject({ status: "expired", canAdmit: false });
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("a revoked proof is left alone, and one for renewed requests is sent", async () => {
  const { world, connection, seen } = start({ provedAt: NOW, whitelist: revoked });
  await polls(5);
  expect(connection.sendAdmit).not.toHaveBeenCalled();
  Object.assign(world, { policy: { ...policy, revision: 2 }, provedAt: undefined });
  await polls(1);
  world.provedAt = NOW + 5;
  await polls(5);
  expect(seen).toEqual(["revoked", "not-proved", "proved", "admitting", "admitted"]);
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("the links keep still until the policy is revised", async () => {
  const { world, session } = start();
  await polls(1);
  const first = session.getState();
  await polls(3);
  expect(session.getState()).toBe(first);
  world.policy = { ...policy, revision: 2 };
  await polls(1);
  expect(session.getState().links).not.toEqual(first.links);
});

test("without an account only the policy is read", async () => {
  const { connection } = start();
  const session = createSession(connection, { policy: "adult", address: undefined, pollingInterval: POLL });
  session.subscribe(() => {});
  await polls(1);
  expect(session.getState()).toMatchObject({ status: "disconnected", policy });
});
