import { VeilgateError } from "@veilgate/protocol";
import { setting } from "./settings.js";

/** In gwei, by chain id. The key `all` is for the chains that have no entry. */
export type FeeCaps = Partial<Record<number | "all", number>>;

const WEI_PER_GWEI = 1e9;

/** Gas is priced in each chain's own coin, so no one number suits them all. */
const defaultCaps: [gwei: number, chainIds: number[]][] = [
  // Polygon and its test network charge in POL.
  [2000, [137, 80_002]],
  // Base, Optimism and Arbitrum, each with its test network.
  [2, [8453, 84_532, 10, 11_155_420, 42_161, 421_614]],
];
/** For Ethereum, and for any chain that is not listed above. */
const DEFAULT_CAP_GWEI = 30;

/** Reads `50`, or `1=50,137=3000`, or both forms together. */
export const feeCapsSetting = setting.readBy((text): FeeCaps => {
  const caps: FeeCaps = {};
  for (const entry of text.split(",")) {
    const [, chainId, gwei] = /^(?:([1-9]\d{0,14})\s*=\s*)?(\d{1,9}(?:\.\d{1,9})?)$/.exec(entry.trim()) ?? [];
    const key = chainId === undefined ? "all" : Number(chainId);
    if (!Number(gwei) || key in caps) throw new RangeError("An entry is malformed, zero or repeated.");
    caps[key] = Number(gwei);
  }
  return caps;
}, "must be a number of gwei above 0, or one for each chain id, as in 1=50,137=3000");

type FeeSettings = { VEILGATE_MAX_FEE_GWEI?: FeeCaps | undefined };

/** The most that a service may offer for a unit of gas on this chain, in wei. */
export function feeCapOf({ VEILGATE_MAX_FEE_GWEI: caps }: FeeSettings, chainId: number): bigint {
  const usual = defaultCaps.find(([, chainIds]) => chainIds.includes(chainId))?.[0] ?? DEFAULT_CAP_GWEI;
  return BigInt(Math.round((caps?.[chainId] ?? caps?.all ?? usual) * WEI_PER_GWEI));
}

/**
 * Throws `FEE_TOO_HIGH` if a transaction with these fees could pay more for its gas than the operator allows.
 * Call it with the very fees that will be signed, those of a replacement too.
 */
export function requireFeeWithinCap(
  settings: FeeSettings,
  chainId: number,
  { maxFeePerGas }: { maxFeePerGas: bigint },
  hint = "Wait for fees to fall, or raise the cap.",
): void {
  const cap = feeCapOf(settings, chainId);
  if (maxFeePerGas <= cap) return;
  throw new VeilgateError(
    "FEE_TOO_HIGH",
    `Gas on chain ${chainId} costs up to ${Number(maxFeePerGas) / WEI_PER_GWEI} gwei now, and VEILGATE_MAX_FEE_GWEI allows ${Number(cap) / WEI_PER_GWEI}.`,
    { hint },
  );
}
