import { randomBytes, randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { developmentVerificationKeys, type LocalStack } from "@veilgate/devnet";
import { developmentKey, didOfAccount } from "@veilgate/devnet/internal";
import { simulateTransition } from "@veilgate/devnet/internal/simulator";
import { startIssuer } from "@veilgate/issuer";
import { createIssuerClient } from "@veilgate/issuer/client";
import { didToId, fromLittleEndian, parseLink } from "@veilgate/protocol/internal/iden3";
import { hexToBytes, parseAbi, toHex } from "viem";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { cache } from "./databases.js";
import { AGE, createProject, queryOf, scratchFolder } from "./projects.js";
import { pinSampleContext } from "./sample-credentials.js";
import { startTestStack } from "./stack.js";

export const AUTH = "operator:a password: for tests";
export const BASIC = { authorization: `Basic ${btoa(AUTH)}` };
export const AGE_SCHEMA = "https://veilgate.example/schemas/kyc-age-v1.json";
export const SIGNATURE = "BJJSignature2021";
export const MERKLE = "Iden3SparseMerkleTreeProof";

export const someDid = () => didOfAccount(toHex(randomBytes(20)));

/** A request for an adult's credential, with `fields` in its subject and `more` beside that. */
export function ageRequest(more: object = {}, fields: object = {}) {
  const credentialSubject = { id: someDid(), birthday: 19960424, ...fields };
  return { credentialSchema: AGE_SCHEMA, type: AGE.type, credentialSubject, ...more };
}

/** Matches the answer to a refused request. */
export function refused(status: number, code: string, field?: string) {
  const named =
    field === undefined ? {} : { field, message: expect.stringContaining(field.split(".").at(-1)) };
  return { status, body: expect.objectContaining({ code, ...named }) };
}

export async function messageOf(link: string) {
  return (await fetch(parseLink(link).requestUri)).json();
}

/** `send` gives any answer's status and body. `call` throws a refusal. */
export function issuerAt(url: string, auth = AUTH) {
  const client = createIssuerClient(url, { auth, timeoutMs: 60_000 });
  async function send(
    method: string,
    route: string,
    body?: unknown,
    headers: object = { authorization: `Basic ${btoa(auth)}` },
  ) {
    const response = await fetch(url + route, {
      method,
      headers,
      body: typeof body === "object" ? JSON.stringify(body) : body,
    });
    const isJson = response.headers.get("content-type")?.includes("json");
    return { status: response.status, body: await (isJson ? response.json() : response.text()) };
  }
  function identity(did: string) {
    const api = client.identity(did);
    const read = (id: string) => api.call("GET", `/credentials/${id}`);
    return {
      ...api,
      read,
      send: (method: string, route: string, ...rest: unknown[]) =>
        send(method, `/v2/identities/${did}${route}`, ...rest),
      issue: async (more?: object, fields?: object) =>
        read((await api.call("POST", "/credentials", ageRequest(more, fields))).id),
      offer: async ({ id }) => (await api.call("GET", `/credentials/${id}/offer`)).universalLink,
      revoke: ({ vc }) => api.call("POST", `/credentials/revoke/${vc.credentialStatus.revocationNonce}`),
      status: (nonce: unknown) => api.call("GET", `/credentials/revocation/status/${nonce}`),
      isPending: async () => (await api.call("GET", "/state/status")).pendingActions,
      states: async () => (await api.call("GET", "/state/transactions?sort=publishDate")).items,
      newKey: async () => (await api.call("POST", "/keys", { keyType: "babyjubJub", name: randomUUID() })).id,
    };
  }
  async function create(type = "BJJ", more: object = {}) {
    const didMetadata = { method: "iden3", blockchain: "local", network: "dev", type };
    const created = await client.call("POST", "/v2/identities", { didMetadata, ...more });
    return { ...identity(created.identifier), created };
  }
  return { url, call: client.call, send, identity, create };
}

const stateAbi = parseAbi(["function getStateInfoById(uint256) view returns (uint256, uint256)"]);

/** A local stack whose wallets simulate, and the issuers that one file's tests start on its chain. */
export function useIssuerWorld(
  policies: object = { adult: { validFor: "1d", queries: [queryOf(AGE, { birthday: { $minAge: 18 } })] } },
) {
  let stack: LocalStack;
  let settings: Record<string, string>;
  const stops: (() => Promise<unknown>)[] = [];

  const networksAt = (rpcUrl: string) =>
    JSON.stringify({
      "local:dev": { rpcUrl, chainId: 31337, stateAddress: stack.info.contracts.state, networkFlag: 0xf1 },
    });

  beforeAll(async () => {
    const [samples, project] = [await scratchFolder(), await createProject({ name: "Club", policies })];
    await pinSampleContext(samples);
    stack = await startTestStack({
      policyFile: path.join(project, "veilgate.yaml"),
      contextFolders: [samples],
      simulate: true,
    });
    await stack.chain.account("tests' publisher");
    const keys = Object.entries(developmentVerificationKeys()).filter(([id]) =>
      /^(?:authV2|authV3-8-32|credentialAtomicQueryV3(?:-16-16-64)?)$/.test(id),
    );
    await writeFile(path.join(samples, "keys.json"), JSON.stringify(Object.fromEntries(keys)));
    settings = {
      PORT: "0",
      VEILGATE_ISSUER_AUTH: AUTH,
      VEILGATE_SECRET: "a development secret, for tests only".replaceAll(" ", "-"),
      VEILGATE_CONTEXT_DIRS: `${path.join(project, "contexts")},${samples}`,
      VEILGATE_NETWORKS: networksAt(stack.info.rpc),
      VEILGATE_DEVELOPMENT_KEYS: path.join(samples, "keys.json"),
      VEILGATE_PUBLISHER_KEY: developmentKey("tests' publisher"),
      // So that a test decides when a revocation is published.
      VEILGATE_REVOCATION_BATCH_SECONDS: "3600",
      VEILGATE_REQUESTS_PER_MINUTE: "0",
      VEILGATE_SESSIONS_PER_MINUTE: "0",
    };
  });
  afterAll(async () => {
    await Promise.all(stops.map((stop) => stop()));
    await stack?.stop();
  });

  /** An issuer in this process, whose clock a test can put ahead. */
  async function start(env: object, development: object = {}) {
    const log: string[] = [];
    let stoppedAt: number | undefined;
    const time = {
      ahead: 0,
      /** For the rest of this test only `ahead` moves the clock, so nothing falls due by itself. */
      stop() {
        stoppedAt = Date.now();
        onTestFinished(() => {
          stoppedAt = undefined;
        });
      },
    };
    const { url, stop } = await startIssuer(
      { ...settings, ...env },
      {
        cache,
        clock: () => (stoppedAt ?? Date.now()) + time.ahead * 1000,
        log: { write: (line) => log.push(line) },
        development: {
          fund: stack.chain.accountOf,
          proveTransition: async (inputs) => simulateTransition(inputs),
          ...development,
        },
      },
    );
    stops.push(stop);
    return { ...issuerAt(url), stop, log, time };
  }

  /** An identity's latest state in the State contract, as the API writes one. */
  async function stateOnChain(did: string) {
    const call = { address: stack.info.contracts.state, abi: stateAbi, args: [didToId(did)] };
    // One call, since anvil's answers can go back a block while it mines.
    const info = await stack.chain.reader
      .readContract({ ...call, functionName: "getStateInfoById" })
      .catch((error) => (/Identity does not exist/.test(error.message) ? undefined : Promise.reject(error)));
    if (!info) return undefined;
    return fromLittleEndian(hexToBytes(toHex(info[1], { size: 32 })))
      .toString(16)
      .padStart(64, "0");
  }

  return {
    get stack() {
      return stack;
    },
    get settings() {
      return settings;
    },
    networksAt,
    start,
    stateOnChain,
    holder: (name: string = randomUUID()) => stack.people.holder(name),
    /** The chain has the issuer's last state, and nothing waits. */
    async expectAgreement(identity) {
      expect(await identity.isPending()).toBe(false);
      const { state } = await identity.call("GET", "");
      expect([await stateOnChain(identity.did), (await identity.status(1)).issuer.state]).toEqual([
        state.state,
        state.state,
      ]);
    },
  };
}
