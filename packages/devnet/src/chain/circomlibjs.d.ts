declare module "circomlibjs" {
  export const poseidonContract: { createCode(inputs: number): `0x${string}` };
}
