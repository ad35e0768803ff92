import { deployGate, gateAbi, registerPolicy } from "@veilgate/on-chain-verification";
import { compileProject, openContexts } from "@veilgate/policy";
import { didOfVerifier, readPinnedPolicy, readRules } from "@veilgate/protocol";
import { createPublicClient, getAddress, http } from "viem";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { inputBox } from "../../packages/cli/dist/deploy/cartesi-contracts.js";
import { connectGate } from "../../server/dist/passes/gate.js";
import { CHAIN_ID, ISSUER, machine, newKey, policies, type useDeployWorld } from "../support/deploy-world.js";
import earlyGate from "./early-gate.json" with { type: "json" };

/** It needs a chain that has Cartesi's contracts. */
export function testEarlyGate(world: ReturnType<typeof useDeployWorld>) {
  let project: Awaited<ReturnType<typeof world.newProject>>;
  let contracts: { gate: `0x${string}`; verifier: `0x${string}` };
  const inside = { ...policies.adult, queries: [{ ...policies.adult.queries[0], route: "machine" }] };

  async function compile(policy: Record<string, object>) {
    const contexts = await openContexts({ folder: `${project.folder}/contexts` });
    const text = JSON.stringify({ name: "The Club", policies: policy });
    return (await compileProject(text, { variables: { VEILGATE_ISSUER_DID: ISSUER }, contexts })).policies[0];
  }

  beforeAll(async () => {
    project = await world.newProject();
    const { verifier } = world.iden3;
    const args = [verifier, inputBox.address, project.owner.address];
    const hash = await project.ownerClient.deployContract({
      abi: gateAbi,
      bytecode: earlyGate.bytecode,
      args,
    });
    const { contractAddress } = await world.chain.reader.waitForTransactionReceipt({ hash });
    contracts = { gate: getAddress(contractAddress), verifier };
    Object.assign(project.network, { gate: contracts.gate });
    await project.configure();
  });

  test("is bound, given its policies and kept in step", async () => {
    const { code, stderr } = await project.run(["deploy", "--template-hash", machine(1)]);
    expect(code, stderr).toBe(0);
    expect((await project.run(["deploy", "--check"])).stdout).toBe("There is nothing to deploy.\n");
    expect((await project.run(["sync", "--check"])).stdout).toBe("The chain matches the file.\n");
  });

  test("is read by a page and by the gateway", async () => {
    const { reader, url } = world.chain;
    expect((await readPinnedPolicy(reader, contracts, "adult")).requests).toHaveLength(1);
    const gateway = connectGate({
      VEILGATE_GATE_ADDRESS: contracts.gate,
      VEILGATE_CHAIN_ID: CHAIN_ID,
      VEILGATE_RPC_URL: url,
      VEILGATE_PASS_KEY: project.passSigner,
      VEILGATE_VERIFIER_DID: didOfVerifier(contracts.verifier),
    });
    expect((await gateway.readPassTerms(await compile({ unique: policies.unique }))).revision).toBe(1);
    expect((await gateway.readOnChainPart("unique")).pinned).toMatchObject({ revision: 1, requests: [] });
  });

  test("is obeyed by the backend, and doctor only warns of it", async () => {
    const node = await project.startNode();
    onTestFinished(node.stop);
    await project.configure(node.urls);
    const [ada, second] = [newKey().address, newKey().address];
    expect(await project.attest(node, ada, "1")).toBeUndefined();
    await project.run(["whitelist", "ban", ada]);
    expect(await project.attest(node, second, "1", 5)).toBe("BANNED");

    const { findings } = JSON.parse((await project.run(["doctor", "--json"])).stdout);
    expect(findings.slice(0, 5)).toMatchObject([
      { check: "contracts", status: "warn", message: expect.stringMatching(/earlier release/) },
      ...["binding", "policies", "node", "backend"].map((check) => ({ check, status: "ok" })),
    ]);
  });

  test("refuses another machine and the machine route, before anything is sent", async () => {
    const before = await project.sent();
    const stderrOf = async (...args: string[]) => (await project.run(args)).stderr;
    expect(await stderrOf("deploy", "--upgrade", "--template-hash", machine(2))).toMatch(
      /DEPLOY_REFUSED.*earlier release.*\n.*new gate/,
    );
    expect(await stderrOf("deploy", "--template-hash", machine(2))).toMatch(/another machine.*\n.*new gate/);
    await project.writeJson("veilgate.yaml", { name: "The Club", policies: { inside, ...policies } });
    for (const command of ["deploy", "sync"])
      expect(await stderrOf(command)).toMatch(/SYNC_REFUSED.*no machine route.*inside.*\n.*another route/);
    const options = { ...contracts, validators: {}, now: 0 };
    await expect(registerPolicy(project.ownerClient, await compile({ inside }), options)).rejects.toThrow(
      /no machine route/,
    );
    expect(await project.sent()).toBe(before);
  });

  test("is not what an RPC's failure is taken for", async () => {
    const gate = await deployGate(project.ownerClient, { ...contracts, inputBox: inputBox.address });
    const client = createPublicClient({ transport: http(world.proxy.url, { retryCount: 0 }) });
    // viem makes a revert of this code.
    const error = { code: -32_603, message: "overloaded" };
    for (const ofCode of [undefined, { error }, { result: "0x" }]) {
      world.proxy.intercept = ({ id, method }) => (method === "eth_call" ? { id, error } : ofCode);
      await expect(readRules(client, gate, "adult")).rejects.toThrow(/overloaded/);
    }
  });
}
