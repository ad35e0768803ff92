declare module "snarkjs" {
  export const groth16: {
    fullProve(inputs: unknown, programFile: string, provingKeyFile: string): Promise<{ proof: object }>;
  };
}
