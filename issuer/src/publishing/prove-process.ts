// Reads a circuit's inputs, and prints their Groth16 proof. Its arguments are the circuit's program and proving key.
import { json } from "node:stream/consumers";
import { groth16 } from "snarkjs";

const [program = "", provingKey = ""] = process.argv.slice(2);
const { proof } = await groth16.fullProve(await json(process.stdin), program, provingKey);
// snarkjs's workers would keep the process alive.
process.stdout.write(JSON.stringify(proof), () => process.exit());
