// An issuer as a process that a test can kill. Its transitions are simulated, or never end if HANG_IN_PROVER is set.
import { simulateTransition } from "@veilgate/devnet/internal/simulator";
import { startIssuer } from "@veilgate/issuer";

async function proveTransition(inputs) {
  if (!process.env.HANG_IN_PROVER) return simulateTransition(inputs);
  console.log("proving");
  return new Promise(() => {});
}

await startIssuer(process.env, { development: { proveTransition } });
