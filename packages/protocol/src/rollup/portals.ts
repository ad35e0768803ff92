import { type Address, decodeAbiParameters, getAddress, type Hex } from "viem";
import { VeilgateError } from "../errors.js";

/**
 * The addresses of one release's five portals.
 *
 * @example
 * const etherPortalOf = (addresses: PortalAddresses) => addresses.ether;
 */
export type PortalAddresses = Record<
  "ether" | "erc20" | "erc721" | "erc1155Single" | "erc1155Batch",
  Address
>;

/** In the order in which `VEILGATE_PORTALS` lists them. */
export const PORTAL_NAMES = ["ether", "erc20", "erc721", "erc1155Single", "erc1155Batch"] as const;

/**
 * The addresses of the portals of Rollups v2 (contracts 2.2.0). They are the same on every chain. A page that may
 * serve a dApp on other contracts uses `portalsOf`.
 *
 * @example
 * import { portals } from "@veilgate/protocol";
 * import { type Address, isAddressEqual } from "viem";
 *
 * const isEtherDeposit = (sender: Address) => isAddressEqual(sender, portals.ether);
 */
export const portals = {
  ether: "0xA632c5c05812c6a6149B7af5C56117d1D2603828",
  erc20: "0xACA6586A0Cf05bD831f2501E7B4aea550dA6562D",
  erc721: "0x9E8851dadb2b77103928518846c4678d48b5e371",
  erc1155Single: "0x18558398Dd1a8cE20956287a4Da7B76aE7A96662",
  erc1155Batch: "0xe246Abb974B307490d9C6932F48EbE79de72338A",
} as const;

/** The portals of contracts 3.0.0-alpha.10. They encode a deposit as those of 2.2.0 do. */
export const portalsAlpha10: PortalAddresses = {
  ether: "0x035b11Be55656c6cfC822D1CaE568C1Af2e497b0",
  erc20: "0x3332DE61a8BB9aC84893b2f552Fe81C9a6dC5419",
  erc721: "0x397c352d18DFf47CC8a6143403142cf7afd5Ff7E",
  erc1155Single: "0x585F56351A66f131E176a345662215C772f80451",
  erc1155Batch: "0xee33550a22e3Cf6Cc265524dC9bcfD99D2307EBe",
};

/**
 * Gives the portals through which people deposit to a dApp. A deposit through another release's portal can go to an
 * InputBox that the dApp's node doesn't read, and is then lost.
 *
 * @example
 * import { type Deployment, portalsOf } from "@veilgate/protocol";
 *
 * declare const deployment: Deployment;
 *
 * const etherPortal = portalsOf(deployment).ether;
 */
export function portalsOf(deployment: {
  rollups?: { portals: PortalAddresses } | undefined;
}): PortalAddresses {
  return deployment.rollups?.portals ?? portals;
}

/**
 * The addresses of the portals of Rollups v1.5 (contracts 1.4). They are the same on every chain.
 *
 * @example
 * import { portalsV1 } from "@veilgate/protocol";
 * import { type Address, isAddressEqual } from "viem";
 *
 * const isEtherDeposit = (sender: Address) => isAddressEqual(sender, portalsV1.ether);
 */
export const portalsV1 = {
  ether: "0xFfdbe43d4c855BF7e0f105c400A50857f53AB044",
  erc20: "0x9C21AEb2093C32DDbC53eEF24B873BDCd1aDa1DB",
  erc721: "0x237F8DD094C0e47f4236f12b4Fa01d6Dae89fb87",
  erc1155Single: "0x7CFB0193Ca87eB6e48056885E026552c3A941FC4",
  erc1155Batch: "0xedB53860A6B52bbb7561Ad596416ee9965B055Aa",
} as const;

/**
 * The address of the DAppAddressRelay of Rollups v1.5. Its input is the only way for a v1.5 backend to learn its
 * application's address.
 *
 * @example
 * import { addressRelayV1 } from "@veilgate/protocol";
 * import { type Address, isAddressEqual } from "viem";
 *
 * const isFromRelay = (sender: Address) => isAddressEqual(sender, addressRelayV1);
 */
export const addressRelayV1 = "0xF5DE34d6BbC0446E2a45719E718efEbaaE179daE";

type Asset =
  | { kind: "ether"; token?: undefined; amount: bigint }
  | {
      kind: "erc20";
      token: Address;
      amount: bigint;
      /** v1.5 sends an input even if the token refuses the transfer. Nothing has moved, so `amount` is 0. */
      failed?: true;
    }
  | { kind: "erc721"; token: Address; tokenId: bigint; baseLayerData: Hex }
  | {
      kind: "erc1155";
      token: Address;
      /** One each, unless it came through the batch portal. */
      tokenIds: readonly bigint[];
      amounts: readonly bigint[];
      batch: boolean;
      baseLayerData: Hex;
    };

/**
 * A decoded input from a portal. Its addresses are checksummed. The depositor chose `token`, which may be any
 * contract.
 *
 * @example
 * const weiIn = (deposit: Deposit) => (deposit.kind === "ether" ? deposit.amount : 0n);
 */
export type Deposit = Asset & { depositor: Address; execLayerData: Hex };

type PortalName = keyof PortalAddresses;

/**
 * Says whether an input's sender is a portal of a release that Veilgate knows, or one of `others`.
 *
 * @example
 * import { isPortal, portals } from "@veilgate/protocol";
 *
 * isPortal(portals.erc20); // true
 */
export function isPortal(sender: string, others?: PortalAddresses): boolean {
  return nameOf(sender, others) !== undefined;
}

/**
 * Reads a v2 or v1.5 deposit. Gives undefined unless `sender` is a known portal or one of `others`, since anyone can
 * send a payload that looks like a deposit. Throws `INPUT_MALFORMED` for a payload that the portal can't have made.
 *
 * @example
 * import { decodeDeposit } from "@veilgate/protocol";
 * import type { Address, Hex } from "viem";
 *
 * declare const sender: Address, payload: Hex; // An input's msg_sender and payload.
 *
 * const deposit = decodeDeposit(sender, payload);
 * if (deposit?.kind === "ether") console.log(deposit.depositor, deposit.amount);
 */
export function decodeDeposit(sender: string, payload: Hex, others?: PortalAddresses): Deposit | undefined {
  const name = nameOf(sender, others);
  if (!name) return undefined;
  try {
    const fields = readPacked(payload);
    const failed = nameIn(portalsV1, sender) === "erc20" && fields.number(1) === 0n;
    const deposit = readDeposit(name, fields);
    return failed && deposit.kind === "erc20" ? { ...deposit, amount: 0n, failed } : deposit;
  } catch (cause) {
    throw new VeilgateError("INPUT_MALFORMED", `The input is not a deposit of the ${name} portal.`, {
      cause,
    });
  }
}

/** Each known address follows from its portal's code, so nothing else can ever send from one, on any chain. */
function nameOf(sender: string, others: PortalAddresses | undefined): PortalName | undefined {
  const known = nameIn(portals, sender) ?? nameIn(portalsAlpha10, sender) ?? nameIn(portalsV1, sender);
  return known ?? (others && nameIn(others, sender));
}

function nameIn(addresses: PortalAddresses, sender: string): PortalName | undefined {
  const wanted = sender.toLowerCase();
  return PORTAL_NAMES.find((name) => addresses[name].toLowerCase() === wanted);
}

function readDeposit(name: PortalName, { address, number, rest }: ReturnType<typeof readPacked>): Deposit {
  if (name === "ether") return { kind: name, depositor: address(), amount: number(), execLayerData: rest() };
  const parties = { token: address(), depositor: address() };
  if (name === "erc20") return { kind: name, ...parties, amount: number(), execLayerData: rest() };

  if (name === "erc1155Batch") {
    const encoded = rest();
    const [tokenIds, amounts] = decodeAbiParameters([{ type: "uint256[]" }, { type: "uint256[]" }], encoded);
    return { kind: "erc1155", ...parties, tokenIds, amounts, batch: true, ...readLayers(encoded, 2) };
  }
  const tokenId = number();
  const asset =
    name === "erc721"
      ? { kind: name, tokenId }
      : { kind: "erc1155" as const, tokenIds: [tokenId], amounts: [number()], batch: false };
  return { ...asset, ...parties, ...readLayers(rest(), 0) };
}

/** The two ABI `bytes` from parameter `first` on. They are cut out, since decoding 2 MiB would fill the machine's heap. */
function readLayers(encoded: Hex, first: number): { baseLayerData: Hex; execLayerData: Hex } {
  const cut = (start: number, size: number): Hex => readPacked(encoded, start).take(size);
  function readBytes(parameter: number): Hex {
    const start = Number(cut(32 * parameter, 32));
    return cut(start + 32, Number(cut(start, 32)));
  }
  return { baseLayerData: readBytes(first), execLayerData: readBytes(first + 1) };
}

/** Each call takes the next field of an `abi.encodePacked`. */
function readPacked(payload: Hex, start = 0) {
  let position = "0x".length + 2 * start;
  function take(size: number): Hex {
    const digits = payload.slice(position, position + 2 * size);
    if (digits.length < 2 * size) throw new RangeError("The payload is too short.");
    position += digits.length;
    return `0x${digits.toLowerCase()}`;
  }
  return {
    take,
    address: (): Address => getAddress(take(20)),
    number: (size = 32): bigint => BigInt(take(size)),
    rest: (): Hex => take((payload.length - position) / 2),
  };
}
