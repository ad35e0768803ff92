import { writeFile } from "node:fs/promises";
import path from "node:path";
import { startGateway } from "@veilgate/server";
import { afterAll, beforeAll } from "vitest";
import { freePort } from "../production/containers.js";
import { cache } from "./databases.js";
import { AGE, scratchFolder } from "./projects.js";
import { blocksOf, readPage } from "./runbook.js";
import { checkout } from "./stack.js";
import { AML, SESSION_SECONDS, type useWidgetWorld } from "./widget-world.js";

export const MARKUP = '<img src=x onerror="alert(1)"> & Zoë';
const CLIENT_SECRET = "a-development-secret-of-32-characters";
const OF_A_GATE = /^VEILGATE_(GATE_ADDRESS|CHAIN_ID|RPC_URL|PASS_KEY|RELAYER_KEY|ORIGINS)$/;

const asking = (name: string, credential: object, credentialSubject: object) => ({
  name,
  subjectTitle: `Your ${name}`,
  query: { allowedIssuers: ["${VEILGATE_ISSUER_DID}"], ...credential, credentialSubject },
});
const [name, age] = [asking("name", AML, { name: {} }), asking("age", AGE, { birthday: { $minAge: 18 } })];
const morePolicies = {
  named: { validFor: "1d", route: "offChain", queries: [{ anyOf: [age, name] }] },
  public: { validFor: "1d", route: "onChain", queries: [age] },
};

/** A gateway with no gate beside a widget world's stack, with the manual's policy and the manual's OpenID clients. */
export function useWebWorld(widgetWorld: ReturnType<typeof useWidgetWorld>) {
  const world = { gateway: "", clock: { ahead: 0 }, log: [] as string[], clients: {}, stop: async () => {} };

  beforeAll(async () => {
    const folder = await scratchFolder();
    const policyFile = path.join(folder, "veilgate.yaml");
    const [manual] = blocksOf(readPage("web-app.md"), "yaml");
    const more = Object.entries(morePolicies).map(([key, policy]) => `  ${key}: ${JSON.stringify(policy)}\n`);
    await writeFile(policyFile, manual + more.join(""));

    const entries = [];
    for (const text of blocksOf(readPage("openid-clients.md"), "json")) {
      // On another site than the gateway's, as in production.
      const port = await freePort();
      const url = `http://localhost:${port}`;
      const entry = {
        ...JSON.parse(text.replaceAll("https://app.example", url)),
        clientSecret: CLIENT_SECRET,
      };
      entries.push(entry);
      world.clients[entry.clientId] = {
        APP_URL: url,
        PORT: String(port),
        CLIENT_ID: entry.clientId,
        CLIENT_SECRET,
      };
    }
    const { redirectUris } = entries[0];
    entries.push({ clientId: "marked", name: MARKUP, policy: "named", redirectUris });

    const settings = Object.entries(await widgetWorld.stack.gatewaySettings(folder));
    const started = await startGateway(
      {
        ...Object.fromEntries(settings.filter(([name]) => !OF_A_GATE.test(name))),
        PORT: "0",
        VEILGATE_WORKERS: "1",
        VEILGATE_POLICY_FILE: policyFile,
        VEILGATE_CONTEXT_DIRS: path.join(checkout, "contexts"),
        VEILGATE_SESSION_SECONDS: String(SESSION_SECONDS),
        VEILGATE_REQUESTS_PER_MINUTE: "0",
        VEILGATE_SESSIONS_PER_MINUTE: "0",
        VEILGATE_OIDC_CLIENTS: JSON.stringify(entries),
      },
      {
        cache,
        clock: () => Date.now() + world.clock.ahead * 1000,
        log: { write: (line) => void world.log.push(line) },
      },
    );
    Object.assign(world, { gateway: started.url, stop: started.stop });
  });
  afterAll(() => world.stop());

  return Object.assign(world, {
    /** Revokes each of a holder's credentials, and publishes that. */
    async revoke(holder) {
      const { api } = await widgetWorld.stack.people.issuer("default");
      for (const { id } of await holder.credentials()) {
        const { vc } = await api.call("GET", `/credentials/${id.replace("urn:uuid:", "")}`);
        await api.call("POST", `/credentials/revoke/${vc.credentialStatus.revocationNonce}`);
      }
      await api.publish();
    },
    /** A development wallet with an age credential that gives nullifiers, and that can be followed. */
    async holder(holder: string) {
      const { people } = widgetWorld.stack;
      const credential = { ...AGE, fields: { birthday: "19960424" } };
      await people.issue({ holder, ...credential, profile: "default", statusType: "SparseMerkleTreeProof" });
      return people.holder(holder);
    },
  });
}
