import { readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import path from "node:path";
import { developmentIssuerDid, developmentKey } from "@veilgate/devnet/internal";
import { createGateClient, deployGate } from "@veilgate/on-chain-verification";
import { portals } from "@veilgate/protocol";
import { startGateway } from "@veilgate/server";
import { stringToHex, zeroAddress, zeroHash } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { cache } from "../support/databases.js";
import { ISSUER, machine, newKey, policies, RPC_KEY, useDeployWorld } from "../support/deploy-world.js";
import { scratchFolder } from "../support/projects.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import { serve } from "../support/servers.js";

const SIMULATED = "credentialAtomicQueryMTPV2OnChain";
const world = useDeployWorld({ generation: "legacy", isSimulated: (id: string) => id === SIMULATED });
let project: Awaited<ReturnType<typeof world.newProject>>;
let node: Awaited<ReturnType<typeof project.startNode>>;
let written: { deployment: { contracts: Record<string, `0x${string}`> } };
let gate: ReturnType<typeof createGateClient>;

const serveJson = (read: (path: string) => object) =>
  serve((request, response) => response.end(JSON.stringify(read(request.url))));
const serveList = (list: object) =>
  serveJson(() => ({ reports: [{ payload: stringToHex(JSON.stringify(list)) }] }));

beforeAll(async () => {
  project = await world.newProject();
  project.network.validators = [world.iden3.validators.credentialAtomicQuerySigV2OnChain];
  await project.configure();
  await project.run(["deploy", "--deploy-missing"]);
  await project.run(["deploy", "--template-hash", machine(1)]);
  node = await project.startNode();
  const relayer = newKey();
  await world.chain.control.setBalance({ address: relayer.address, value: 10n ** 18n });
  const gateway = await startGateway(
    {
      PORT: "0",
      LOG_LEVEL: "silent",
      VEILGATE_WORKERS: "1",
      VEILGATE_SESSIONS_PER_MINUTE: "0",
      VEILGATE_DATA_DIR: await scratchFolder(),
      VEILGATE_DEPLOYMENT_FILE: project.file,
      VEILGATE_POLICY_FILE: path.join(project.folder, "veilgate.yaml"),
      VEILGATE_ISSUER_DID: ISSUER,
      VEILGATE_PASS_KEY: project.passSigner.key,
      VEILGATE_RELAYER_KEY: relayer.key,
    },
    { cache },
  );
  world.stops.push(gateway.stop);
  const frontend = await serve((_, response) => response.end(readFileSync(project.file)));
  Object.assign(project.network, node.urls, { gateway: gateway.url, frontend });
  await project.configure();
  await project.run(["deploy"]);
  written = await project.read();
  gate = createGateClient(project.ownerClient, written.deployment.contracts.gate);
});
afterEach(async () => {
  world.proxy.intercept = undefined;
  await project.writeJson(project.file, written);
  await project.configure();
});

async function examine(change = {}, env = {}) {
  await project.configure(change);
  return project.examine(env);
}

const matching = (patterns: Record<string, RegExp>) =>
  Object.fromEntries(
    Object.entries(patterns).map(([check, pattern]) => [check, expect.stringMatching(pattern)]),
  );
const rewrite = (change: object, contracts = {}) =>
  project.writeJson(project.file, {
    ...written,
    deployment: {
      ...written.deployment,
      ...change,
      contracts: { ...written.deployment.contracts, ...contracts },
    },
  });

test("a sound deployment fails only for its URLs on loopback, with no key at hand", async () => {
  expect(await examine({}, { VEILGATE_OWNER_KEY: "" })).toEqual(
    matching({
      contracts: /^ok .*this release's, on UniversalVerifier 1.1.1 \(legacy\), State 2.6.3 and Rollups 2.2.0/,
      binding: /^ok .*of the machine 0x1{64}/,
      policies: /^ok .*adult, unique/,
      verifier: /^ok .*prove again, so people renew with no roll/,
      node: /^warn The node keeps no snapshots.*set 0x\w+ snapshot_policy EVERY_EPOCH\n$/,
      archive: /^ok Your RPC answers a call at block \d+/,
      backend: /^ok /,
      whitelist: /^ok .*what the gate's first 2 inputs give/,
      snapshot: /^skip .*never been upgraded/,
      gateway: /^ok .*\(database, gate\).*\nok The relayer has 1 of .* a backlog of 0/,
      issuer: /^skip /,
      page: /^ok The page has/,
      urls: /^fail A phone can't use publicRpcUrl: http:\/\/127.0.0.1:\d+ is not on the internet/,
      contexts: /^skip .*their own copies/,
      keys: /^ok /,
    }),
  );
  expect((await project.run(["doctor"])).stdout).toMatch(
    /^ok +contracts +The gate[\s\S]*\nFAIL +urls .*\n +Fix: Give[\s\S]*\n\n5 failures, 1 warning.\n$/,
  );
});

test("a context that nobody hosts fails, and a deploy that pins nothing only notes it", async () => {
  const { contexts } = await examine({ unhostedContexts: undefined });
  expect(contexts).toMatch(/^fail A phone can't fetch the context of KYCAgeCredential.*--base-url/);
  expect(await project.run(["deploy"])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Note: A phone can't fetch/),
  });
});

test("without the chain, the gate or the policy file, what can be checked still is", async () => {
  world.proxy.intercept = ({ id }) => ({ id, error: { code: -32_000, message: "down" } });
  expect(await examine()).toMatchObject(
    matching({ chain: /^fail The chain failed/, binding: /^skip It needs the chain/, gateway: /^ok/ }),
  );
  world.proxy.intercept = undefined;
  expect(await examine({ gate: world.iden3.state }, { VEILGATE_ISSUER_DID: "" })).toMatchObject(
    matching({
      contracts: /^fail .*has no gate at/,
      policies: /^fail .*VEILGATE_ISSUER_DID.*veilgate check/,
    }),
  );
});

test("contracts: another gate, with another InputBox, of another build, and unbound; and a missing portal", async () => {
  const { control, reader } = world.chain;
  const other = await deployGate(project.ownerClient, { ...world.iden3, inputBox: world.iden3.state });
  await control.setCode({ address: other, bytecode: `${await reader.getCode({ address: other })}0badc0de` });
  const bytecode = await reader.getCode({ address: portals.erc721 });
  await control.setCode({ address: portals.erc721, bytecode: "0x" });
  onTestFinished(() => control.setCode({ address: portals.erc721, bytecode }));
  expect(await examine({ gate: other })).toMatchObject(
    matching({
      contracts:
        /^fail .*another gate.*\nfail .*ERC721Portal.*--deploy-missing\nfail .*not the InputBox.*\nwarn .*another build/,
      binding: /^fail .*bound to no application.*--template-hash/,
    }),
  );
  await createGateClient(project.ownerClient, other).bindApplication(world.iden3.state);
  expect((await examine({ gate: other })).binding).toMatch(/^fail .*which is no application/);
  await control.setCode({ address: portals.erc721, bytecode });
  await rm(project.file);
  expect((await project.run(["deploy"])).stderr).toMatch(/not the InputBox of Rollups 2.2.0/);
  const misbound = await deployGate(project.ownerClient, written.deployment.contracts);
  await createGateClient(project.ownerClient, misbound).bindApplication(world.iden3.state);
  await project.configure({ gate: misbound });
  expect((await project.run(["deploy"])).stderr).toMatch(/no Cartesi application under an Authority/);
});

test("a stale deployment file, and a page that serves another", async () => {
  await rewrite({ inspect: undefined }, { application: world.iden3.state });
  const frontend = await serveJson(() => ({ ...written, development: {} }));
  expect(await examine({ frontend })).toMatchObject(
    matching({
      binding: /^fail .*the page is told.*veilgate deploy/,
      page: /^fail .*no inspect.*\nfail .*not this deployment's.*\nfail .*development wallet/,
    }),
  );
  await rewrite({ rpc: await serveJson(() => ({ result: "0x1" })) });
  expect((await examine()).page).toMatch(/^fail The page's RPC does not serve chain 84532/);
});

test("drift between the policy file, the gate, the gateway and the page", async () => {
  onTestFinished(() => project.writeJson("veilgate.yaml", { name: "The Club", policies }));
  const unique = JSON.parse(JSON.stringify(policies.unique).replace("18", "21"));
  await project.writeJson("veilgate.yaml", {
    name: "The Club",
    policies: { unique, added: { ...unique, onePerPerson: false } },
  });
  expect(await examine()).toMatchObject(
    matching({
      policies:
        /^fail The gate must pin unique.*veilgate sync --network base-sepolia\n[\s\S]*retire adult[\s\S]*page asks for "adult"/,
      gateway: /^fail .*unique asks other things.*Restart.*\nfail .*does not describe the policy added/,
    }),
  );
});

test("a gateway that serves only on-chain requests must know their policies, the gate and the DID", async () => {
  onTestFinished(() => project.writeJson("veilgate.yaml", { name: "The Club", policies }));
  const { adult } = policies;
  await project.writeJson("veilgate.yaml", { name: "The Club", policies: { adult, added: adult } });
  expect((await examine({ verifierDid: ISSUER })).gateway).toMatch(
    /^fail .*does not describe the policy added.*\nfail The gateway asks as/,
  );
  const gateless = await serveJson(() => ({ checks: [], requestUri: "http://10.0.0.5/v1/requests/1" }));
  expect((await examine({ gateway: gateless })).gateway).toMatch(/^fail .*knows no gate/);
});

test("an on-chain issuer on a network whose states no contract here can learn", async () => {
  const VEILGATE_ISSUER_DID = "did:receptor:redbelly:testnet:31K82iKCtE6ciDc7oAr3T5EpjZb4S1EFM7c4xJaWkM2";
  expect((await examine({}, { VEILGATE_ISSUER_DID })).policies).toMatch(
    /\nfail The policy adult allows the issuer did:receptor.*route: offChain/,
  );
});

test("a node that is down, lags, has stopped the application or doesn't know it", async () => {
  expect(
    await examine({ rollupRpc: `http://127.0.0.1:1/${RPC_KEY}`, inspect: `http://127.0.0.1:1/${RPC_KEY}` }),
  ).toMatchObject(
    matching({ node: /^fail Could not fetch.*Start Cartesi's node/, backend: /^fail .*not answering/ }),
  );
  const proxy = await startRpcProxy(node.rollupRpc);
  const execution_parameters = { snapshot_policy: "EVERY_EPOCH" };
  const report = (change: object) => {
    proxy.intercept = async (_, forward) => ({
      result: { data: { ...(await forward()).result.data, execution_parameters, ...change } },
    });
    return examine({ rollupRpc: proxy.url });
  };
  const ofContracts3 = { state: undefined, enabled: true, status: "OK", foreclose_block: "0x0" };
  expect((await report(ofContracts3)).node).toMatch(/^ok The node has run 2 of 2 inputs/);
  expect((await report({ ...ofContracts3, enabled: false })).node).toMatch(/^fail .*as DISABLED/);
  expect((await report({ ...ofContracts3, status: "CORRUPTED", foreclose_block: "0x9" })).node).toMatch(
    /^fail .*as CORRUPTED.*\nfail .*foreclosed/,
  );
  expect((await report({ processed_inputs: "0x1" })).node).toMatch(
    /^ok .*1 of 2 inputs. The rest are not final/,
  );
  await world.chain.control.mine({ blocks: 70 });
  await world.chain.control.setBalance({ address: project.claimer.address, value: 0n });
  onTestFinished(async () => void (await world.chain.accountOf(project.claimer.address)));
  expect((await report({ processed_inputs: "0x1", state: "INOPERABLE", reason: "no disk" })).node).toMatch(
    /^fail .*INOPERABLE: no disk.*\nfail The node lags: it has run 1 of 2 final inputs.*\nwarn .*no funds/,
  );
  proxy.intercept = () => ({ error: { code: -32_001, message: "Application not found" } });
  expect((await examine({ rollupRpc: proxy.url })).node).toMatch(/^fail The node does not know.*Register/);
});

test("an RPC that has forgotten old blocks: the operator's, or the node's own", async () => {
  const head = await world.chain.reader.getBlockNumber();
  const pruned = ({ id, method, params }) =>
    method === "eth_call" &&
    Number(params[1]) < head &&
    params[0].to === written.deployment.contracts.inputBox
      ? { id, error: { code: -32_000, message: "missing trie node" } }
      : undefined;
  world.proxy.intercept = pruned;
  expect((await examine()).archive).toMatch(/^warn Your RPC can't answer .*VEILGATE_NODE_RPC_URL/);
  expect((await examine({ nodeRpcUrl: world.chain.url })).archive).toMatch(/^ok The node's RPC/);
  expect((await examine({}, { VEILGATE_NODE_RPC_URL: project.network.rpcUrl })).archive).toMatch(
    /^fail The node's RPC can't answer a call at block \d+, so it is no archive node/,
  );
  const nodeRpcUrl = await serveJson(() => ({ result: "0x1" }));
  expect((await examine({ nodeRpcUrl })).archive).toMatch(/^fail The node's RPC serves chain 1\./);
});

test("a backend that was built with another gate", async () => {
  const other = await project.startNode({ VEILGATE_GATE_ADDRESS: world.iden3.state });
  onTestFinished(other.stop);
  expect((await examine(other.urls)).backend).toMatch(
    new RegExp(
      `^fail The backend trusts the gate ${world.iden3.state}.*ignores ${written.deployment.contracts.gate}.*--upgrade`,
      "i",
    ),
  );
});

test("a backend that guards with a mistyped policy", async () => {
  const other = await project.startNode({ VEILGATE_POLICY: "uniqe" });
  onTestFinished(other.stop);
  expect((await examine(other.urls)).backend).toMatch(
    /^warn The backend guards with uniqe, which the gate has not set/,
  );
});

test("services that are down, degraded or unnamed, and a gateway with no gate, a private link and another DID", async () => {
  const down = "http://127.0.0.1:1";
  expect(await examine({ gateway: down, issuer: down })).toMatchObject(
    matching({ gateway: /^fail .*Start the gateway/, issuer: /^fail .*Start the issuer/ }),
  );
  const described = await (await fetch(`${project.network.gateway}/v1/policies/unique`)).json();
  const answers = {
    "/ready?fresh": { checks: [{ name: "polygon:amoy", ok: false, reason: "no answer" }] },
    "/v1/sessions": { requestUri: "http://10.0.0.5:8080/v1/requests/1" },
    "/v1/requests/1": { from: ISSUER },
  };
  const degraded = await serveJson((url) => answers[url] ?? described);
  expect(await examine({ gateway: degraded, issuer: degraded })).toMatchObject(
    matching({
      gateway:
        /^fail .*"polygon:amoy" fails.*\nfail .*knows no gate.*\nfail .*QR codes: http:\/\/10.0.0.5:8080 .*VEILGATE_PUBLIC_URL.*\nfail The gateway asks as did:iden3:privado:main:2Sc/,
      issuer: /^fail The issuer's check of "polygon:amoy" fails: no answer/,
    }),
  );
  await rewrite({ gateway: undefined, rollupRpc: undefined });
  expect(await examine({ gateway: undefined, rollupRpc: undefined })).toMatchObject(
    matching({ gateway: /^fail .*names no gateway/, node: /^fail .*names no rollup node/ }),
  );
});

test("a service that has only just started is asked again, until its chains have answered", async () => {
  const answers = [
    { name: "chains", ok: false, reason: "they have not answered yet" },
    { name: "polygon:amoy", ok: true },
  ];
  const issuer = await serveJson(() => ({ checks: [answers.shift()] }));
  expect((await examine({ issuer })).issuer).toMatch(/^ok .*polygon:amoy/);
});

test("development keys: in roles, in validators, as an issuer and in the environment", async () => {
  const development = privateKeyToAddress(developmentKey("owner"));
  await gate.setPassSigner(development);
  await gate.transferOwnership(development);
  const { keys } = await examine(
    { validators: [world.iden3.validators[SIMULATED]] },
    {
      VEILGATE_ISSUER_DID: developmentIssuerDid("default"),
      VEILGATE_RELAYER_KEY: developmentKey("owner"),
      VEILGATE_DEVELOPMENT_KEYS: "keys.json",
    },
  );
  expect(keys.trim().split("\n")).toEqual(
    [
      /^fail The gate's next owner/,
      /^fail The pass signer.*revoke-signer/,
      new RegExp(`^fail The validators check ${SIMULATED} under development keys`),
      /^fail The policy adult trusts a development issuer/,
      /^fail The policy unique trusts/,
      /^fail VEILGATE_RELAYER_KEY is a development key/,
      /^fail VEILGATE_DEVELOPMENT_KEYS is set/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("a gate that takes no passes, and a roll that is due, and then overdue", async () => {
  await gate.setPassSigner(zeroAddress);
  for (const status of ["warn", "fail"]) {
    await world.chain.control.increaseTime({ seconds: 86_400 });
    await world.chain.control.mine({ blocks: 1 });
    expect((await examine()).policies).toMatch(
      new RegExp(`^${status} The gate must roll adult.*\nfail The gate takes no passes.*--pass-signer`),
    );
  }
});

test("a backend with no verifier for a policy of the machine route, and without its revision", async () => {
  await gate.pinRules("inside", 60, zeroHash, [1n], "{}");
  const list = { version: 2, gate: written.deployment.contracts.gate, policies: [], unverified: 3 };
  expect((await examine({ inspect: await serveList(list) })).backend).toMatch(
    /^fail .*no verifier.* inside.*\nfail .*3 proofs.*upgrade again.*\nwarn .*revision of adult, unique, inside/,
  );
});

test("a backend of the first version, and a paused gate", async () => {
  await gate.pause();
  const list = { gate: written.deployment.contracts.gate, policies: [] };
  expect(await examine({ inspect: await serveList(list) })).toMatchObject(
    matching({ backend: /^fail .*version 1.*deploy --upgrade/, binding: /^fail .*paused.*whitelist resume/ }),
  );
});
