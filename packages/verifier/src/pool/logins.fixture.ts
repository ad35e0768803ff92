import type { CompiledRequest } from "@veilgate/protocol";
import { AUTHORIZATION_RESPONSE, didToId, identityOf, ZK_MESSAGE } from "@veilgate/protocol/internal/iden3";
import type { ChainFacts, ChainQuestion } from "../chain-facts.js";
import { toyCircuit } from "../groth16/proofs.fixture.js";
import { challengeOf } from "../wire/token.js";

const auth = toyCircuit("authV2", 3, "toy");
export const keys = { authV2: auth.key };

export function didOf(person: number): string {
  const checksum = 0x01 + 0xa1 + person;
  const identity = identityOf((BigInt(checksum) << 232n) | BigInt((person << 16) | 0xa101));
  if (typeof identity === "string") throw new RangeError("A person is a number below 256.");
  return identity.did;
}

/** A login with no query, under a toy key. Its GIST root is the person's number. */
export function login(person: number, { error = 0n } = {}): [CompiledRequest, { token: string }] {
  const [thid, from, to] = [`session ${person}`, didOf(person), didOf(255)];
  const encode = (json: object): string => Buffer.from(JSON.stringify(json)).toString("base64url");
  const header = encode({ alg: "groth16", circuitId: "authV2", typ: ZK_MESSAGE });
  const sealed = `${header}.${encode({ type: AUTHORIZATION_RESPONSE, thid, from, to, body: {} })}`;
  const signals = [didToId(from), challengeOf(Buffer.from(sealed)), BigInt(person)];
  const { a, b, c } = auth.prove(thid, { signals, error });
  const proof = {
    pi_a: [...a, 1n].map(String),
    pi_b: [...b, [1n, 0n]].map((pair) => pair.map(String)),
    pi_c: [...c, 1n].map(String),
  };
  return [
    { verifierDid: to, thid, message: "", authCircuits: ["authV2"], queries: [] },
    { token: `${sealed}.${encode({ proof, pub_signals: signals.map(String) })}` },
  ];
}

export async function allLatest(questions: readonly ChainQuestion[]): Promise<ChainFacts> {
  return { facts: questions.map((question) => ({ question, answer: { status: "latest" } })) };
}
