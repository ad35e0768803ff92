import { decodeRefusal, type RefusalReport } from "@veilgate/protocol";
import { type Hex, isAddress } from "viem";
import type { AdvanceRequest, AdvanceStatus, RollupApp, Voucher } from "../rollup-app.js";

/**
 * What the backend did with one input of a test.
 *
 * @example
 * const succeeded = ({ status, refusal }: TestOutcome) => status === "accept" && !refusal;
 */
export interface TestOutcome {
  /** A refused input is accepted, with a report. A rejected one leaves no output and no report, as on a v2 node. */
  status: AdvanceStatus;
  /** The first report that is a refusal. */
  refusal: RefusalReport | undefined;
  /** What a handler threw. */
  error: unknown;
  notices: Hex[];
  reports: Hex[];
  vouchers: Voucher[];
}

export interface MemoryRollup {
  app: RollupApp;
  advance(request: AdvanceRequest): Promise<TestOutcome>;
  /** Gives the reports. */
  inspect(payload: Hex): Promise<Hex[]>;
}

type Emitted = Pick<TestOutcome, "notices" | "reports" | "vouchers">;

/** A machine sends each output and report through a buffer of this size. */
const BUFFER_BYTES = 2 ** 21;
/** What the ABI adds to a payload, beside padding it to whole words. */
const [NOTICE_ENVELOPE_BYTES, VOUCHER_ENVELOPE_BYTES] = [68, 132];

const nothing = (): Emitted => ({ notices: [], reports: [], vouchers: [] });

/** An app with no server. It tries its handlers in order, as deroll does, and refuses the outputs that a node would. */
export function createMemoryRollup(): MemoryRollup {
  const advanceHandlers: Parameters<RollupApp["addAdvanceHandler"]>[0][] = [];
  const inspectHandlers: Parameters<RollupApp["addInspectHandler"]>[0][] = [];
  let emitted = nothing();
  let isAdvancing = false;
  let outputCount = 0;

  function nextIndex(): number {
    if (!isAdvancing) throw new Error("Only an input can emit a notice or a voucher.");
    return outputCount++;
  }

  const app: RollupApp = {
    addAdvanceHandler: (handler) => void advanceHandlers.push(handler),
    addInspectHandler: (handler) => void inspectHandlers.push(handler),
    async createNotice({ payload }): Promise<number> {
      checkOutput(payload, NOTICE_ENVELOPE_BYTES);
      const index = nextIndex();
      emitted.notices.push(payload);
      return index;
    },
    async createVoucher(voucher): Promise<number> {
      checkOutput(voucher.payload, VOUCHER_ENVELOPE_BYTES);
      checkValue(voucher.value);
      if (!isAddress(voucher.destination, { strict: false })) {
        throw new TypeError("A voucher's destination must be an address.");
      }
      const index = nextIndex();
      emitted.vouchers.push({ ...voucher });
      return index;
    },
    async createReport({ payload }): Promise<void> {
      checkOutput(payload, 0);
      emitted.reports.push(payload);
    },
  };

  return {
    app,
    async advance(request): Promise<TestOutcome> {
      [emitted, isAdvancing] = [nothing(), true];
      let status: AdvanceStatus = "reject";
      let error: unknown;
      for (const handler of advanceHandlers) {
        try {
          status = await handler(request);
        } catch (thrown) {
          error ??= thrown;
        }
        if (status === "accept") break;
      }
      isAdvancing = false;
      const kept = status === "accept" ? emitted : nothing();
      return { status, error, refusal: kept.reports.map(decodeRefusal).find(Boolean), ...kept };
    },
    async inspect(payload): Promise<Hex[]> {
      emitted = nothing();
      for (const handler of inspectHandlers) await handler({ payload });
      return emitted.reports;
    },
  };
}

function checkOutput(payload: Hex, envelopeBytes: number): void {
  if (!/^0x[0-9a-fA-F]*$/.test(payload) || payload.length % 2 !== 0) {
    throw new TypeError("A payload must be whole bytes in hex, beginning with 0x.");
  }
  const [bytes, room] = [payload.length / 2 - 1, Math.floor((BUFFER_BYTES - envelopeBytes) / 32) * 32];
  if (bytes > room)
    throw new RangeError(`The payload has ${bytes} bytes, and a machine takes at most ${room}.`);
}

function checkValue(value: Hex | undefined): void {
  if (value === undefined || /^0x(?:[0-9a-fA-F]{2}){1,32}$/.test(value)) return;
  throw new TypeError(
    "A voucher's value must be 1 to 32 whole bytes in hex. Write it as toHex(wei, { size: 32 }), or leave it out.",
  );
}
