import { type BasicMessage, ContractRequestHandler, PackageManager, PlainPacker } from "@0xpolygonid/js-sdk";
import { type SigningClient, VeilgateError } from "@veilgate/protocol";
import { ZK_MESSAGE } from "@veilgate/protocol/internal/iden3";
import { VoidSigner } from "ethers";
import type { ScanResult } from "./api-types.js";
import { chooseAuthCircuit } from "./authorization-request.js";
import type { Holder } from "./holder.js";
import { JwzPacker } from "./jwz-packer.js";
import { withoutLacking } from "./optional-queries.js";
import type { Provers } from "./prover.js";
import { createProofService, explainFailure, requireCredentials } from "./proving.js";
import type { ScannedRequest } from "./read-link.js";
import { refreshForQueries } from "./refresh.js";
import { requireOwnDid } from "./respond.js";
import type { SimulatingSubmitter } from "./submitter.js";

/** Proves a scanned contract-invoke request, and sends the proofs to its contract. */
export async function submit(
  holder: Holder,
  provers: Provers,
  request: ScannedRequest,
  { submitter, sender, force }: { submitter: SimulatingSubmitter; sender: SigningClient; force: boolean },
): Promise<Omit<ScanResult, "address">> {
  const { scope, transaction_data, accept } = request.body;
  if (transaction_data.chain_id !== sender.chain?.id) {
    const message = `The request is for chain ${transaction_data.chain_id}, and the development wallet works on chain ${sender.chain?.id} only.`;
    throw new VeilgateError("REQUEST_INVALID", message, { field: "body.transaction_data.chain_id" });
  }
  let provingMs = 0;
  const prover = provers.stack;
  const proofs = createProofService(holder, { prover, force, onProof: (ms) => (provingMs += ms) });
  const packers = new PackageManager();
  const authPackers = accept?.some((profile) => profile.includes(ZK_MESSAGE))
    ? [new JwzPacker(chooseAuthCircuit(accept, prover), proofs, prover)]
    : [];
  packers.registerPackers([new PlainPacker(), ...authPackers]);
  const handler = new ContractRequestHandler(packers, proofs, submitter);
  // A request with no `to` is for whoever scans it, but the SDK wants to be named.
  const senderDid = await requireOwnDid(holder, request.to ?? holder.did.string());
  await explainFailure(holder, async () => {
    let answered = scope;
    if (!force) {
      await refreshForQueries(holder, prover, scope);
      answered = await withoutLacking(holder, scope);
      // js-sdk would pay for a transaction that holds no proof at all.
      await requireCredentials(
        holder,
        answered.length === 0 ? scope : scope.filter(({ optional }) => !optional),
      );
      await submitter.requireSubmittable(request);
    }
    const message = { ...request, to: senderDid.string(), body: { ...request.body, scope: answered } };
    await handler.handle(message as BasicMessage, {
      senderDid,
      ethSigner: new VoidSigner(sender.account.address),
    });
  });
  const transactions = submitter.receipts.map((mined) => ({
    hash: mined.transactionHash,
    gasUsed: Number(mined.gasUsed),
  }));
  const isSimulated = scope.some(({ circuitId }) => provers.isSimulated(circuitId));
  return { provingMs: Math.round(provingMs), transactions, ...(isSimulated && { simulated: true }) };
}
