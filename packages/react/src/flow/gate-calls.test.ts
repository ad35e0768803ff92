import { inputBoxAbi } from "@veilgate/protocol";
import { createClient, custom, encodeAbiParameters, encodeEventTopics, zeroHash } from "viem";
import { expect, test } from "vitest";
import { address } from "../gate.fixture.js";
import { createAdmission } from "./admission.js";
import { gateCalls } from "./gate-calls.js";
import { rememberUnder } from "./memory.js";

const CURRENT = "0x00000000000000000000000000000000000000c1";
const FORMER = "0x00000000000000000000000000000000000000f1";

test.each([
  [CURRENT, { stage: "finality", isPending: true }],
  [FORMER, { stage: undefined, isPending: false }],
])(
  "after an upgrade, only an input of the current application is awaited: %s",
  async (appContract, state) => {
    const log = {
      topics: encodeEventTopics({
        abi: inputBoxAbi,
        eventName: "InputAdded",
        args: { appContract, index: 7n },
      }),
      data: encodeAbiParameters([{ type: "bytes" }], ["0x"]),
    };
    const calls = gateCalls({
      deployment: { contracts: { application: CURRENT } },
      chain: createClient({ transport: custom({ request: async () => ({ status: "0x1", logs: [log] }) }) }),
      rollup: { readInput: async () => undefined },
    });
    const findAttestation = async () => ({ txHash: zeroHash, provedAt: 1 });
    const admission = createAdmission({ ...calls, findAttestation }, rememberUnder("test"), "adult", address);
    await admission.poll();
    expect({ stage: admission.stage(), isPending: admission.isPending() }).toEqual(state);
    expect(admission.problem()).toBeUndefined();
  },
);
