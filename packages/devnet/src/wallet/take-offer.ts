import { FetchHandler, PackageManager, PlainPacker, type W3CCredential } from "@0xpolygonid/js-sdk";
import { type ErrorJson, VeilgateError } from "@veilgate/protocol";
import type { Holder } from "./holder.js";
import { JwzPacker } from "./jwz-packer.js";
import type { Prover } from "./prover.js";
import { createProofService, explainFailure } from "./proving.js";
import type { ScannedOffer } from "./read-link.js";
import { requireOwnDid } from "./respond.js";

/** js-sdk reads an agent's refusal as a message, and reports only that it is none. */
class RefusalKeeper extends PackageManager {
  refusal: VeilgateError | undefined;

  override unpack(envelope: Uint8Array): ReturnType<PackageManager["unpack"]> {
    const { code, message, hint }: Partial<ErrorJson> = JSON.parse(new TextDecoder().decode(envelope));
    if (code && message) this.refusal = new VeilgateError(code, message, { hint });
    return super.unpack(envelope);
  }
}

/** Fetches an offer's credentials from its agent, proving for each that this wallet is their subject. */
export async function takeOffer(
  holder: Holder,
  prover: Prover,
  authCircuit: string,
  offer: ScannedOffer,
): Promise<W3CCredential[]> {
  await requireOwnDid(holder, offer.to);
  const packers = new RefusalKeeper();
  packers.registerPackers([
    new PlainPacker(),
    new JwzPacker(authCircuit, createProofService(holder, { prover, force: false }), prover),
  ]);
  const fetched = await explainFailure(holder, () =>
    new FetchHandler(packers)
      .handleCredentialOffer(new TextEncoder().encode(JSON.stringify(offer)))
      .catch((error) => Promise.reject(packers.refusal ?? error)),
  );
  await holder.credentials.saveAll(fetched);
  return fetched;
}
