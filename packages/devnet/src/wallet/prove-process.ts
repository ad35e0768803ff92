// Makes one Groth16 proof, and sends it to the parent process.
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { curves, groth16 } from "snarkjs";
import { readCircuitFiles } from "./circuit-files.js";
import { gatherEqualScalars } from "./equal-scalars.js";
import type { ProofJob } from "./real-prover.js";

process.on("disconnect", () => process.exit());
process.once("message", async ({ folders, circuitId, inputs }: ProofJob) => {
  try {
    const { wasm, zkey } = await readCircuitFiles(folders, circuitId);
    const { G1, G2 } = await curves.getCurveFromName("bn128");
    for (const group of [G1, G2]) gatherEqualScalars(group);
    const { proof, publicSignals } = await groth16.fullProve(JSON.parse(inputs), wasm, zkey);
    process.send?.({ proof: { proof, pub_signals: publicSignals } });
  } catch (error) {
    const refused = new VeilgateError(
      "PROVING_FAILED",
      `The circuit refused its inputs: ${reasonOf(error)}`,
      { field: circuitId },
    );
    process.send?.({ error: error instanceof VeilgateError ? error : refused });
  }
});
