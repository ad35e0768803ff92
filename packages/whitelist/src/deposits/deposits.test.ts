import { addressRelayV1, portals, portalsV1, VeilgateError } from "@veilgate/protocol";
import {
  type Address,
  concat,
  encodeAbiParameters,
  encodeFunctionData,
  encodePacked,
  getAddress,
  type Hex,
  pad,
  parseAbi,
  parseAbiParameters,
  slice,
  toFunctionSelector,
  toHex,
} from "viem";
import { describe, expect, test, vi } from "vitest";
import { ACCEPTED, REJECTED, refused, startDapp, VOTE } from "../dapp.fixture.js";
import { ALICE, attest, BOB, DAY, encodeGateCall, GATE, onAddress, T0 } from "../gate.fixture.js";
import { createMemoryApp } from "../memory-app.fixture.js";
import type { GuardedDeposit } from "../types.js";
import { createWhitelist } from "../whitelist.js";
import { IndexSet } from "./index-set.js";

const APP = getAddress(`0x${"0a99".repeat(10)}`);
const TOKEN = getAddress(`0x${"70ce".repeat(10)}`);
const NAMES = Object.keys(portals) as (keyof typeof portals)[];
type Name = (typeof NAMES)[number];

function fail(): never {
  throw new Error("a secret of the dApp");
}

function payloadOf(name: Name, v2: boolean, from: Address, data: Hex = "0x"): Hex {
  const word = (value: number) => toHex(value, { size: 32 });
  const layers = encodeAbiParameters(parseAbiParameters("bytes, bytes"), ["0x01", data]);
  const lists = encodeAbiParameters(parseAbiParameters("uint256[], uint256[], bytes, bytes"), [
    [7n, 8n],
    [3n, 4n],
    "0x",
    data,
  ]);
  const parts: Record<Name, Hex[]> = {
    ether: [from, word(7), data],
    erc20: [v2 ? "0x" : "0x01", TOKEN, from, word(7), data],
    erc721: [TOKEN, from, word(7), layers],
    erc1155Single: [TOKEN, from, word(7), word(3), layers],
    erc1155Batch: [TOKEN, from, lists],
  };
  return concat(parts[name]);
}

function voucherOf(name: Name, v2: boolean, to: Address = ALICE) {
  if (name === "ether" && v2) return { destination: to, payload: "0x", value: pad("0x07") };
  const [signature, ...args] = (
    {
      ether: ["withdrawEther(address, uint256)", to, 7n],
      erc20: ["transfer(address, uint256)", to, 7n],
      erc721: ["safeTransferFrom(address, address, uint256, bytes)", APP, to, 7n, "0x"],
      erc1155Single: ["safeTransferFrom(address, address, uint256, uint256, bytes)", APP, to, 7n, 3n, "0x"],
      erc1155Batch: [
        "safeBatchTransferFrom(address, address, uint256[], uint256[], bytes)",
        APP,
        to,
        [7n, 8n],
        [3n, 4n],
        "0x",
      ],
    } as const
  )[name];
  const payload = encodeFunctionData({ abi: parseAbi([`function ${signature}`] as string[]), args });
  return { destination: name === "ether" ? APP : TOKEN, payload, ...(v2 && { value: pad("0x00") }) };
}

/** A dApp that has admitted Alice, on either version. */
async function start(v2: boolean, ...setUp: Parameters<typeof startDapp>) {
  const dapp = await startDapp(...setUp);
  await dapp.fromGate(attest(T0));
  let inputCount = 0;
  const send = (sender: Address, payload: Hex, now = T0) => {
    const rest = v2 ? { block_timestamp: now, app_contract: APP.toLowerCase() } : { timestamp: now };
    return dapp.deliver("advance_state", {
      metadata: { msg_sender: sender.toLowerCase(), input_index: inputCount++, ...rest },
      payload,
    });
  };
  return {
    ...dapp,
    send,
    /** The index that the next input gets. */
    nextIndex: () => inputCount,
    reclaim: (index: number, portal: Address, deposit: Hex) =>
      send(GATE, encodeGateCall({ functionName: "reclaim", args: [BigInt(index), portal, deposit] })),
    relay: () => send(addressRelayV1, APP),
    deposit: (name: Name, from: Address = ALICE, now = T0) =>
      send((v2 ? portals : portalsV1)[name], payloadOf(name, v2, from), now),
  };
}

describe.each([
  ["v2", true],
  ["v1.5", false],
])("on %s", (_, v2) => {
  async function startReady(...setUp: Parameters<typeof startDapp>) {
    const dapp = await start(v2, ...setUp);
    if (!v2) await dapp.relay();
    return dapp;
  }
  const refunded = (code: string, name: Name = "ether", depositor: Address = ALICE) => ({
    ...ACCEPTED,
    vouchers: [voucherOf(name, v2, depositor)],
    reports: [expect.objectContaining({ code, depositor, refund: "issued" })],
  });

  test.each(NAMES)("guardDeposit judges the depositor of %s", async (name) => {
    const handler = vi.fn<(input: GuardedDeposit) => void>();
    const dapp = await startReady((whitelist) => whitelist.guardDeposit("adult", handler));
    await dapp.fromGate(onAddress("addToWhiteList", (v2 ? portals : portalsV1)[name]));
    expect(await dapp.deposit(name, BOB)).toEqual(refunded("NOT_ADMITTED", name, BOB));
    expect(await dapp.deposit(name)).toEqual(ACCEPTED);
    expect(await dapp.deposit(name, ALICE, T0 + DAY)).toEqual(refunded("ADMISSION_EXPIRED", name));
    expect(await dapp.send(ALICE, payloadOf(name, v2, ALICE))).toEqual(REJECTED);
    expect(handler.mock.calls).toMatchObject([
      [{ sender: ALICE, deposit: { depositor: ALICE }, admission: { userId: "42" } }],
    ]);
  });

  test.each([
    ["there is no handler", () => {}],
    ["unknown inputs are refused", (whitelist) => whitelist.refuseUnknownInputs()],
    ["a guard takes all else", (whitelist) => whitelist.guard("adult", () => {})],
    ["a plain handler passes", (_, app) => app.addAdvanceHandler(async () => "reject")],
  ] as [string, Parameters<typeof startDapp>[0]][])("every kind goes back when %s", async (_, setUp) => {
    const dapp = await startReady(setUp);
    for (const name of NAMES) expect(await dapp.deposit(name)).toEqual(refunded("DEPOSIT_UNCLAIMED", name));
  });

  const reclaim = (dapp, index: number, name: Name = "ether") =>
    dapp.reclaim(index, (v2 ? portals : portalsV1)[name], payloadOf(name, v2, ALICE));

  test.each([
    ["TOO_LITTLE", () => ({ code: "TOO_LITTLE", message: "Send more." })],
    ["BANNED", () => new VeilgateError("BANNED", "No.")],
  ])("a handler's refusal, %s, refunds what the portal brought", async (code, refuse) => {
    const dapp = await startReady((whitelist) =>
      whitelist.guardDeposit("adult", ({ deposit }) => {
        Object.assign(deposit, { amount: 1000n, depositor: BOB });
        return refuse();
      }),
    );
    expect(await dapp.deposit("ether")).toEqual(refunded(code));
  });

  test.each([
    ["throws", fail],
    ["rejects", () => "reject"],
    ["returns something else", () => false],
    ["refuses with what JSON can't hold", () => ({ code: "NO", message: "No.", toJSON: fail })],
    [
      "refuses after an output",
      (app) => app.createNotice({ payload: "0x" }).then(() => ({ code: "NO", message: "" })),
    ],
  ])("a handler that %s has the input rejected, and the deposit is reclaimed once", async (_, end) => {
    const later = vi.fn(async () => "accept" as const);
    const dapp = await startReady(
      (whitelist, app) => {
        whitelist.guardDeposit("adult", () => end(app));
        app.addAdvanceHandler(later);
      },
      { broadcastAdvanceRequests: true },
    );
    later.mockClear();
    const index = dapp.nextIndex();
    const { status, vouchers, reports } = await dapp.deposit("ether");
    expect([status, vouchers, reports]).toEqual(["reject", undefined, []]);
    expect(later).not.toHaveBeenCalled();
    expect(await reclaim(dapp, index)).toEqual(refunded("DEPOSIT_RECLAIMED"));
    expect(await reclaim(dapp, index)).toEqual(refused("DEPOSIT_SETTLED"));
  });

  test.each([
    ["throws", fail],
    ["rejects", () => "reject" as const],
  ])("a plain handler that pays and %s has the input rejected", async (_, end) => {
    const dapp = await startReady((whitelist, app) => {
      app.addAdvanceHandler(async ({ metadata }) => {
        if (getAddress(metadata.msg_sender) === addressRelayV1) return "reject";
        await app.createVoucher({ destination: ALICE, payload: "0x" });
        return end();
      });
      whitelist.guardDeposit("adult", () => {});
    });
    expect(await dapp.deposit("erc721")).toMatchObject({ status: "reject", reports: [] });
  });

  test.each(NAMES)("a rejected deposit of %s is reclaimed, even from a former application", async (name) => {
    const dapp = await startReady((whitelist) => whitelist.guardDeposit("adult", fail));
    const index = dapp.nextIndex();
    expect(await dapp.deposit(name)).toEqual(REJECTED);
    await dapp.fromGate({ functionName: "supersede", args: [BOB] });
    expect(await reclaim(dapp, index, name)).toEqual(refunded("DEPOSIT_RECLAIMED", name));
  });

  test("a deposit that was kept or refunded can't be reclaimed, and neither can what is no deposit", async () => {
    const dapp = await startReady((whitelist) => whitelist.guardDeposit("adult", () => {}));
    const index = dapp.nextIndex();
    expect(await dapp.deposit("ether")).toEqual(ACCEPTED);
    expect(await dapp.deposit("ether", BOB)).toEqual(refunded("NOT_ADMITTED", "ether", BOB));
    const payload = payloadOf("ether", v2, ALICE);
    expect(await dapp.send(ALICE, payload)).toEqual(REJECTED);
    for (const settled of [index, index + 1])
      expect(await reclaim(dapp, settled)).toEqual(refused("DEPOSIT_SETTLED"));
    for (const sender of [ALICE, addressRelayV1]) {
      expect(await dapp.reclaim(index + 2, sender, payload)).toEqual(refused("NOT_A_DEPOSIT"));
    }
    expect(await reclaim(dapp, dapp.nextIndex())).toEqual(refused("NOT_A_DEPOSIT"));
    const forged = encodeGateCall({
      functionName: "reclaim",
      args: [BigInt(index + 2), portals.ether, payload],
    });
    expect(await dapp.send(ALICE, forged)).toEqual(refused("SENDER_NOT_GATE"));
  });

  test.each(NAMES)("a deposit of %s whose data the gate has cut is reclaimed whole", async (name) => {
    const dapp = await startReady();
    await dapp.send(ALICE, "0x");
    const cut = slice(
      payloadOf(name, v2, ALICE, `0x${"ee".repeat(name.startsWith("erc1155B") ? 64_750 : 65_020)}`),
      0,
      65_056,
    );
    expect(await dapp.reclaim(dapp.nextIndex() - 1, (v2 ? portals : portalsV1)[name], cut)).toEqual(
      refunded("DEPOSIT_RECLAIMED", name),
    );
  });

  test.each([false, true])(
    "a plain handler's accept keeps it (broadcast: %s)",
    async (broadcastAdvanceRequests) => {
      const dapp = await startReady(
        (whitelist, app) => {
          app.addAdvanceHandler(async () => "accept");
          app.addAdvanceHandler(fail);
          whitelist.refuseUnknownInputs();
        },
        { broadcastAdvanceRequests },
      );
      expect(await dapp.deposit("ether", BOB)).toEqual(ACCEPTED);
    },
  );

  test("a kept deposit's outputs go out", async () => {
    const dapp = await startReady((whitelist, app) =>
      whitelist.guardDeposit("adult", async () => {
        await app.createNotice({ payload: "0x01" });
        await app.createVoucher({ destination: BOB, payload: "0x02" });
      }),
    );
    const vouchers = [{ destination: BOB, payload: "0x02" }];
    expect(await dapp.deposit("ether")).toEqual({ ...ACCEPTED, notices: ["0x01"], vouchers });
  });

  test.each([VOTE, "function ban(address)"])(
    "a deposit that begins like %s is no call",
    async (signature) => {
      const dapp = await startReady((whitelist) => whitelist.guardCall("adult", VOTE, () => {}));
      const depositor = getAddress(pad(toFunctionSelector(signature), { dir: "right", size: 20 }));
      expect(await dapp.deposit("ether", depositor)).toEqual(
        refunded("DEPOSIT_UNCLAIMED", "ether", depositor),
      );
    },
  );

  test("a refund outlives the failure of its voucher or its report", async () => {
    const dapp = await startReady();
    dapp.failOutput(1);
    expect(await dapp.deposit("ether")).toEqual({
      ...ACCEPTED,
      reports: [expect.objectContaining({ refund: "deferred" })],
    });
    dapp.failOutput(3);
    const vouchers = [voucherOf("ether", v2), voucherOf("erc20", v2)];
    expect(await dapp.deposit("erc20")).toEqual({ ...ACCEPTED, vouchers });
  });
});

describe("v1.5", () => {
  test("refunds that need the application's address wait for it, and go out once", async () => {
    const dapp = await start(false, (whitelist) => whitelist.refuseUnknownInputs());
    const waiting = NAMES.filter((name) => name !== "erc20");
    const report = {
      code: "DEPOSIT_UNCLAIMED",
      refund: "deferred",
      hint: expect.stringContaining(addressRelayV1),
    };
    for (const name of waiting) {
      expect(await dapp.deposit(name)).toEqual({ ...ACCEPTED, reports: [expect.objectContaining(report)] });
    }
    expect((await dapp.deposit("erc20")).vouchers).toEqual([voucherOf("erc20", false)]);
    expect(await dapp.send(BOB, BOB)).toEqual(refused("INPUT_UNKNOWN"));
    expect(await dapp.relay()).toEqual({
      ...ACCEPTED,
      vouchers: waiting.map((name) => voucherOf(name, false)),
    });
    expect(await dapp.relay()).toEqual(ACCEPTED);
  });

  test.each([
    ["takes it", async () => "accept" as const],
    ["passes", async () => "reject" as const],
  ])("the relay counts when a plain handler %s", async (_, behaviour) => {
    const handler = vi.fn(behaviour);
    const dapp = await start(false, (whitelist, app) => {
      whitelist.guardDeposit("adult", () => ({ code: "NO", message: "No." }));
      app.addAdvanceHandler(handler);
    });
    await dapp.deposit("ether");
    expect(await dapp.relay()).toEqual({ ...ACCEPTED, vouchers: [voucherOf("ether", false)] });
    expect(handler).toHaveBeenCalledOnce();
  });

  test("a failed ERC-20 deposit reaches no handler, and gets nothing back", async () => {
    const handler = vi.fn<() => void>();
    const dapp = await start(false, (whitelist) => whitelist.guardDeposit("adult", handler));
    for (const from of [ALICE, BOB]) {
      const payload = encodePacked(["bool", "address", "address", "uint256"], [false, TOKEN, from, 7n]);
      expect(await dapp.send(portalsV1.erc20, payload)).toEqual(refused("DEPOSIT_NOT_TRANSFERRED"));
    }
    expect(handler).not.toHaveBeenCalled();
  });
});

test("a deposit that its handler has counted is not also refunded when an output fails", async () => {
  const dapp = await start(true, (whitelist, app) => {
    whitelist.guardDeposit("adult", async () => void (await app.createNotice({ payload: "0x01" })));
    whitelist.refuseUnknownInputs();
  });
  dapp.failOutput(1);
  expect(await dapp.deposit("ether")).toEqual(REJECTED);
});

test("a deposit with no input index is rejected, since it could not be told from one to reclaim", async () => {
  const dapp = await start(true, (whitelist) => whitelist.guardDeposit("adult", () => {}));
  const metadata = { msg_sender: portals.ether, block_timestamp: T0 };
  expect(await dapp.deliver("advance_state", { metadata, payload: payloadOf("ether", true, ALICE) })).toEqual(
    REJECTED,
  );
});

test("the record of settled deposits tells each index from its neighbours", () => {
  const members = [0, 7, 8, 4095, 4096, 2 ** 32 + 1];
  const set = new IndexSet();
  for (const index of members) set.add(index);
  const near = [...Array(9000).keys(), 2 ** 32, 2 ** 32 + 1];
  expect(near.filter((index) => set.has(index))).toEqual(members);
});

test("a payload that no portal makes is malformed", async () => {
  const dapp = await start(true);
  expect(await dapp.send(portals.ether, ALICE)).toEqual(refused("INPUT_MALFORMED"));
});

test("an app that has no vouchers claims no refund", async () => {
  const { app, advance } = createMemoryApp();
  createWhitelist(app, { gate: GATE });
  await expect(advance(portals.ether, payloadOf("ether", true, ALICE), T0)).rejects.toThrow(
    /no createVoucher/,
  );
});

test("a second guardDeposit, which could never run, is refused", () => {
  const whitelist = createWhitelist(createMemoryApp().app, { gate: GATE });
  whitelist.guardDeposit("adult", () => {});
  expect(() => whitelist.guardDeposit("resident", () => {})).toThrow(/already have a guard/);
});
