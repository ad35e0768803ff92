// Writes iden3's verification keys as a module, so that they ship in dist and in bundles.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

/** A key decides what counts as a proof, so an upgrade of the package that holds them must not change one. */
const pinnedHashes = {
  authV2: "79cf543dd8300c0149454ddd200a0a1ac83eed1df4fb49bdceea4b5ebd2cec96",
  authV3: "fc7bdb092d79b9c26adfa2ed78d44546384c279b68d27ec85d0b801350c62b5c",
  "authV3-8-32": "4d5a03136c528fa5625d2f9bc2747ab59aba259cdaa005e4837ca9637a96646b",
  credentialAtomicQueryMTPV2: "c4f25200625b28f8a91c1ab3b22e0e74d29f906920e7b886607a80ff97e88e77",
  credentialAtomicQueryMTPV2OnChain: "d32bce568db254518cb213221adaf2c28ca6e3ca6bf3e7612ab1b5a58d500427",
  credentialAtomicQuerySigV2: "f90286b8bff8d00ca4ae3b81578108967257f2efa3c103777a7306e1a8b94597",
  credentialAtomicQuerySigV2OnChain: "f5aced3c1e4e1d612568aa6e89f6d3cb22097bfef2314f3a0cd93e6eab641cb5",
  credentialAtomicQueryV3: "303e33602128f274474735525a91bc6c9f4cebbda1cc1f7de94a5db7b3b9110a",
  "credentialAtomicQueryV3-16-16-64": "b3a6813b470294f5e375005b99ba5fc76c3c8b2e2a6900d43c9942267b0152d3",
  "credentialAtomicQueryV3-beta.1": "7dd54e88a4a6447126bb53da058e0b26a0efdc0aa1d116789126120f7cb520a0",
  credentialAtomicQueryV3OnChain: "2f37091fc452094718d203c82899b63a7a876255b6afebf42b095890823eccb3",
  "credentialAtomicQueryV3OnChain-16-16-64-16-32":
    "489a26bb2aa3bc193259e01d399568ae8c1438094bfb443b1c8ecefe74f0a92f",
  "credentialAtomicQueryV3OnChain-beta.1": "274a44befadb0402f0f893594c6a7a9cc811eeea2e2dd3d37e1522b25f013bc5",
  linkedMultiQuery: "4efd98f8e6a000832c363624fe4398453ce68ef3c5a6c178c7c7ef05463f558e",
  "linkedMultiQuery10-beta.1": "e9abd7da8e2ddf83d117a661eb6cd43ce986cdfaa32387151cdf7e1af37d7c89",
  linkedMultiQuery3: "d4c7f3ae8efeabb4b8ed30a929c3abf328c7968d7107900ad0f8bd227dd54a4e",
  linkedMultiQuery5: "e7a8bb621b2cdfbf672651828a49eafb15cbff039de0583a59b8e2efdb975e17",
};

const room = path.resolve(import.meta.dirname, "..");
const circuitsFolder = path.join(room, "node_modules/@iden3/js-iden3-auth/circuits");

const entries = Object.entries(pinnedHashes).map(([circuitId, pinned]) => {
  const file = path.join(circuitsFolder, circuitId, "verification_key.json");
  const text = readFileSync(file, "utf8");
  const hash = createHash("sha256").update(text).digest("hex");
  if (hash !== pinned) throw new Error(`${file} has the SHA-256 ${hash}, but ${pinned} is pinned.`);
  const { vk_alpha_1, vk_beta_2, vk_gamma_2, vk_delta_2, IC } = JSON.parse(text);
  const key = { vk_alpha_1, vk_beta_2, vk_gamma_2, vk_delta_2, IC };
  return `  ${JSON.stringify(circuitId)}: ${JSON.stringify(key)},`;
});

const source = `// Generated from the circuits folder of @iden3/js-iden3-auth (MIT or Apache-2.0). Do not edit.
import type { VerificationKeys } from "../groth16/verification-key.js";

/**
 * The verification keys of iden3's circuits, by circuit id. A verifier uses them unless you give it others.
 *
 * @example
 * import { createVerifier, officialKeys, type VerificationKey } from "@veilgate/verifier";
 *
 * declare const ownKey: VerificationKey;
 *
 * const verifier = await createVerifier({ keys: { ...officialKeys, authV2: ownKey } });
 */
export const officialKeys: VerificationKeys = {
${entries.join("\n")}
};
`;
mkdirSync(path.join(room, "src/generated"), { recursive: true });
writeFileSync(path.join(room, "src/generated/official-keys.ts"), source);
