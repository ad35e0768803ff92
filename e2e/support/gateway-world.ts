import path from "node:path";
import type { LocalStack } from "@veilgate/devnet";
import { forgeResponse } from "@veilgate/devnet/internal";
import { startGateway } from "@veilgate/server";
import { createSiweMessage } from "viem/siwe";
import { afterAll, beforeAll, expect, onTestFinished, vi } from "vitest";
import { start } from "./command.js";
import { cache } from "./databases.js";
import { type Client, clientOf } from "./gateway-client.js";
import { AGE, createProject, queryOf, scratchFolder } from "./projects.js";
import { pinSampleContext, SAMPLE_CONTEXT, sampleFields } from "./sample-credentials.js";
import { checkout, startTestStack } from "./stack.js";

/** Nothing is sent there: `clientOf` puts a replica in its place. */
export const PUBLIC_URL = "https://gateway.example";
export const ORIGIN = "https://app.example";
export const API_KEY = "a-development-api-key-for-these-tests";
export const ADMIN_KEY = "a-development-admin-key-for-these-tests";

const now = () => Math.floor(Date.now() / 1000);

const ADULT = { birthday: { $minAge: 18 } };
const SAMPLE = { context: SAMPLE_CONTEXT, type: "Merklized" };
const offChain = (credential: object, subject: object, more = {}) => ({
  ...queryOf(credential, subject),
  circuitId: "credentialAtomicQuerySigV2",
  ...more,
});
const v3 = { circuitId: "credentialAtomicQueryV3" };

export const policies = {
  adult: { validFor: "90d", followCredential: false, queries: [queryOf(AGE, ADULT)] },
  "sign-in": {
    validFor: "90d",
    followCredential: false,
    queries: [offChain(AGE, ADULT, { subjectTitle: "18 or older" })],
  },
  brief: { validFor: "5m", queries: [offChain(AGE, { birthday: { $minAge: 19 } }, v3)] },
  named: {
    validFor: "1d",
    queries: [
      offChain(SAMPLE, { label: {} }, v3),
      offChain(AGE, { birthday: { $lt: 19000101 } }, { ...v3, optional: true }),
      offChain(SAMPLE, { count: {} }, { ...v3, id: 77 }),
      offChain(SAMPLE, { count: {} }, { circuitId: "credentialAtomicQueryV3-beta.1" }),
    ],
  },
  unique: { validFor: "1d", onePerPerson: true, queries: [offChain(AGE, ADULT, v3)] },
  "plain-unique": {
    validFor: "1d",
    queries: [offChain(AGE, { birthday: { $minAge: 20 } }, v3)],
    onePerPerson: true,
  },
  plain: { validFor: "1d", queries: [offChain(AGE, { birthday: { $minAge: 20 } }, v3)] },
  lenient: {
    validFor: "1d",
    queries: [queryOf(AGE, ADULT), offChain(AGE, { birthday: { $lt: 19000101 } }, { ...v3, optional: true })],
  },
  mixed: { validFor: "1d", queries: [queryOf(AGE, ADULT), offChain(SAMPLE, { member: { $eq: true } }, v3)] },
};

/** A local stack whose wallets simulate off-chain proofs, for the tests of one file. */
export function useGatewayWorld(ofProject: object = policies) {
  let stack: LocalStack;
  let settings: object;
  const stops: (() => Promise<unknown>)[] = [];
  const issued = new Map();
  const responses = new Map();

  beforeAll(async () => {
    const samples = await scratchFolder();
    await pinSampleContext(samples);
    const policyFile = path.join(await createProject({ name: "Club", policies: ofProject }), "veilgate.yaml");
    stack = await startTestStack({ policyFile, contextFolders: [samples], simulate: true });
    settings = {
      ...(await stack.gatewaySettings(await scratchFolder())),
      PORT: "0",
      VEILGATE_WORKERS: "1",
      VEILGATE_PUBLIC_URL: PUBLIC_URL,
      VEILGATE_ORIGINS: ORIGIN,
      VEILGATE_API_KEYS: API_KEY,
      VEILGATE_ADMIN_KEY: ADMIN_KEY,
      VEILGATE_REQUESTS_PER_MINUTE: "0",
      VEILGATE_SESSIONS_PER_MINUTE: "0",
    };
  });
  afterAll(async () => {
    await Promise.all(stops.map((stop) => stop()));
    await stack?.stop();
  });

  /** A gateway in this process, whose clock a test can put ahead. */
  async function startShared(env: object, ahead = 0) {
    const log: string[] = [];
    const time = { ahead };
    const { url, stop } = await startGateway(
      { ...settings, ...env },
      { cache, clock: () => Date.now() + time.ahead * 1000, log: { write: (line) => log.push(line) } },
    );
    stops.push(stop);
    return { ...clientOf(url), stop, log, time };
  }

  function issueOnce(holder: string, credential: typeof AGE, fields: Record<string, string>) {
    const key = `${holder} ${credential.type}`;
    issued.set(key, issued.get(key) ?? stack.people.issue({ holder, ...credential, fields }));
    return issued.get(key);
  }

  async function adult(name: string, hasSample: boolean) {
    await issueOnce(name, AGE, { birthday: "19960424" });
    if (hasSample) await issueOnce(name, SAMPLE, sampleFields("Merklized"));
    return stack.people.holder(name);
  }

  /** An adult who holds every sample credential. */
  const holder = (name: string) => adult(name, true);

  async function respond(name: string, request: object) {
    const wallet = await adult(name, JSON.stringify(request).includes(SAMPLE_CONTEXT));
    return wallet.respond(request, { proofs: "simulated" });
  }

  /** Gives a function that gives the wallet's response, with its proofs dated at the time of that call. */
  async function respondOnce(name: string, request: object) {
    const from = now();
    const made = await respond(name, request);
    const to = now();
    return () => {
      const copy = structuredClone(made);
      const time = String(now());
      for (const proof of copy.response.body.scope)
        proof.pub_signals = proof.pub_signals.map((each) =>
          Number(each) >= from && Number(each) <= to ? time : each,
        );
      return copy;
    };
  }

  /** A token for a request of required queries. The wallet runs only the first time that it is asked them. */
  async function quickToken({ request }, name = "ada") {
    const key = JSON.stringify([name, request.body.scope.map(({ id: _, ...query }) => query)]);
    responses.set(key, responses.get(key) ?? respondOnce(name, request));
    return forgeResponse((await responses.get(key))(), request);
  }

  async function finish(client: Client, session, token: string) {
    expect((await client.post(session, token)).body).toEqual({});
    return { ...session, ...(await client.read(session)) };
  }

  return {
    get stack() {
      return stack;
    },
    get settings() {
      return settings;
    },
    startShared,
    /** For one test. */
    async start(env: object, ahead = 0) {
      const gateway = await startShared(env, ahead);
      onTestFinished(gateway.stop);
      return gateway;
    },
    /** A gateway as its own process. */
    async spawn(env: object) {
      const program = start(
        process.execPath,
        [path.join(checkout, "server/bin/veilgate-gateway.js")],
        checkout,
        {
          ...settings,
          ...env,
        },
      );
      onTestFinished(program.stop);
      const ready = await vi.waitUntil(
        () => /^.*"msg":"Ready".*$/m.exec(program.output.stdout) ?? program.output.stderr,
        60_000,
      );
      expect(program.output.stderr).toBe("");
      return { ...clientOf(JSON.parse(ready[0]).url), ...program };
    },
    holder,
    respond,
    quickToken,
    /** A whole sign-in, and the session's state after it. */
    async signIn(client: Client, json: object = { policy: "sign-in" }, name = "ada") {
      const session = await client.scan(json);
      return finish(client, session, await quickToken(session, name));
    },
    /** The same, with new proofs from the wallet. */
    async prove(client: Client, json: object, name = "ada", options = {}) {
      const session = await client.scan(json, options);
      return finish(client, session, (await respond(name, session.request)).token);
    },
    /** Signs in with Ethereum, on the listed origin unless `fields` say otherwise. */
    async siwe(client: Client, signer, fields = {}) {
      const { nonce } = await client.succeed("POST", "/v1/siwe/nonce");
      const usual = {
        address: signer.address,
        chainId: stack.info.chainId,
        domain: new URL(ORIGIN).host,
        uri: ORIGIN,
      };
      const message = createSiweMessage({ ...usual, nonce, version: "1", ...fields });
      return { message, signature: await signer.signMessage(message) };
    },
  };
}
