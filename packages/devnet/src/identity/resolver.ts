import { Hash } from "@iden3/js-merkletree";
import { explainRevert } from "@veilgate/protocol";
import { parseRequest } from "@veilgate/protocol/internal/http";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { Router } from "express";
import { type Address, type PublicClient, parseAbi } from "viem";
import { signTypedData } from "viem/accounts";
import { z } from "zod";
import { RESOLVER } from "../chain/iden3-contracts.js";
import { developmentKey } from "../chain/local-chain.js";
import { LOCAL_ID_TYPE } from "./local-network.js";

const stateAbi = parseAbi([
  "function getStateReplacedAt(uint256 id, uint256 state) view returns (uint256)",
  "function getGistRootReplacedAt(bytes2 idType, uint256 root) view returns (uint256)",
]);

const hash = z
  .string()
  .regex(/^[0-9a-f]{64}$/)
  .transform((hex) => Hash.fromHex(hex).bigInt());
const asked = z.union([z.object({ state: hash }), z.object({ gist: hash })]);

/** iden3's cross-chain validator takes signatures for no chain and no contract. */
const domain = {
  name: "StateInfo",
  version: "1",
  chainId: 0,
  verifyingContract: `0x${"0".repeat(40)}`,
} as const;

/**
 * The part of a DID resolver that wallets ask for cross-chain proofs: it signs what the local State contract
 * knows, with a development key.
 */
export function resolverRoutes(reader: PublicClient, address: Address, now: () => number): Router {
  async function describe(
    did: string,
    query: z.output<typeof asked>,
  ): Promise<[type: string, message: Record<string, unknown>]> {
    const contract = { address, abi: stateAbi };
    const timestamp = BigInt(now());
    if ("state" in query) {
      const [id, state] = [didToId(did), query.state];
      const replacedAtTimestamp = await reader.readContract({
        ...contract,
        functionName: "getStateReplacedAt",
        args: [id, state],
      });
      return ["IdentityState", { timestamp, id, state, replacedAtTimestamp }];
    }
    const [idType, root] = [LOCAL_ID_TYPE, query.gist] as const;
    const replacedAtTimestamp = await reader.readContract({
      ...contract,
      functionName: "getGistRootReplacedAt",
      args: [idType, root],
    });
    return ["GlobalState", { timestamp, idType, root, replacedAtTimestamp }];
  }

  return Router().get("/1.0/identifiers/:did", async ({ params, query }, response) => {
    const [primaryType, message] = await describe(params.did, parseRequest(asked, query)).catch(
      explainRevert,
    );
    const fields = Object.keys(message).map((name) => ({
      name,
      type: name === "idType" ? "bytes2" : "uint256",
    }));
    const types: Record<string, unknown> = { [primaryType]: fields };
    const typed = { domain, primaryType, types, message };
    const proofValue = await signTypedData({ ...typed, privateKey: developmentKey(RESOLVER) });
    const eip712 = {
      message: Object.fromEntries(Object.entries(message).map(([name, value]) => [name, String(value)])),
    };
    response.json({
      didResolutionMetadata: { proof: [{ type: "EthereumEip712Signature2021", proofValue, eip712 }] },
    });
  });
}
