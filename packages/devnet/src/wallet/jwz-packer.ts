import {
  type CircuitId,
  DataPrepareHandlerFunc,
  PROTOCOL_CONSTANTS,
  type ProofService,
  ZKPPacker,
  type ZKPPackerParams,
} from "@0xpolygonid/js-sdk";
import { Header, type ProvingMethod, ProvingMethodAlg, Token } from "@iden3/js-jwz";
import type { Prover } from "./prover.js";

const NO_FILE = new Uint8Array();

/**
 * js-sdk's packer for one auth circuit, with a prover of its own. The SDK's takes its proving method from a
 * table that the whole process shares, where a real answer could pick up a simulated one's.
 */
export class JwzPacker extends ZKPPacker {
  readonly #method: ProvingMethod;
  readonly #proofs: ProofService;

  constructor(circuitId: string, proofs: ProofService, prover: Prover) {
    const methodAlg = new ProvingMethodAlg("groth16", circuitId);
    const dataPreparer = new DataPrepareHandlerFunc(proofs.generateAuthInputs.bind(proofs));
    super(new Map([[methodAlg.toString(), { dataPreparer, provingKey: NO_FILE, wasm: NO_FILE }]]), new Map());
    this.#proofs = proofs;
    this.#method = {
      methodAlg,
      alg: methodAlg.alg,
      circuitId,
      prove: (inputs) => prover.generate(inputs, circuitId),
      verify: () => Promise.reject(new TypeError("A wallet verifies no proofs.")),
    };
  }

  override async pack(payload: Uint8Array, { senderDID }: ZKPPackerParams): Promise<Uint8Array> {
    const token = new Token(this.#method, new TextDecoder().decode(payload), (hash, circuitId) =>
      this.#proofs.generateAuthInputs(hash, senderDID, circuitId as CircuitId),
    );
    token.setHeader(Header.Type, PROTOCOL_CONSTANTS.MediaType.ZKPMessage);
    return new TextEncoder().encode(await token.prove(NO_FILE, NO_FILE));
  }
}
