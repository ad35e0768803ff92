import { createRequire } from "node:module";
import { inputIndexOf, knownRollups, portalsOf, transact } from "@veilgate/protocol";
import { getAddress, parseAbi } from "viem";
import { deployContract } from "viem/actions";
import { beforeAll, expect, test } from "vitest";
import { machine, newKey, type useDeployWorld } from "../support/deploy-world.js";

const require = createRequire(new URL("../../packages/cli/package.json", import.meta.url));
const portalAbi = parseAbi(["function depositEther(address application, bytes data) payable"]);

/** npm has only contracts 2.2.0, so these tests put those at addresses that Veilgate doesn't know. */
export function testOtherRollups(world: ReturnType<typeof useDeployWorld>) {
  let rollups: object & { inputBox: string; portals: Record<string, string> };
  let strayPortal: string;

  beforeAll(async () => {
    const deployer = await world.chain.accountOf(newKey().address);
    async function deploy(name: string, ...args: string[]) {
      const { abi, bytecode } = require(`@cartesi/rollups/out/${name}.sol/${name}.json`);
      const hash = await deployContract(deployer, { abi, bytecode: bytecode.object, args });
      return getAddress((await world.chain.reader.waitForTransactionReceipt({ hash })).contractAddress);
    }
    const inputBox = await deploy("InputBox");
    const portals = {};
    for (const name of ["Ether", "ERC20", "ERC721", "ERC1155Single", "ERC1155Batch"])
      portals[name.replace(/^E(RC)?/, (start) => start.toLowerCase())] = await deploy(
        `${name}Portal`,
        inputBox,
      );
    const factories = [await deploy("AuthorityFactory"), await deploy("ApplicationFactory")];
    const selfHostedApplicationFactory = await deploy("SelfHostedApplicationFactory", ...factories);
    rollups = {
      version: "2.9.9",
      inputBox,
      portals,
      applicationFactory: factories[1],
      selfHostedApplicationFactory,
    };
    strayPortal = await deploy("EtherPortal", knownRollups["2.2.0"].inputBox);
  });

  test("a wrong setting is refused before anything is sent", async () => {
    const project = await world.newProject();
    for (const [wrong, message] of [
      ["3.0", /rollups.*"2.2.0" or "3.0.0-alpha.10", or an object/],
      ["3.0.0-alpha.10", /lacks Cartesi's contracts \(Rollups 3.0.0-alpha.10\): InputBox[\s\S]*only 2.2.0/],
      [
        { ...rollups, portals: { ...rollups.portals, ether: strayPortal } },
        /EtherPortal .* sends its deposits to/,
      ],
      [{ ...rollups, portals: { ...rollups.portals, ether: rollups.portals.erc20 } }, /five different/],
      [{ ...rollups, selfHostedApplicationFactory: rollups.inputBox }, /is no SelfHostedApplicationFactory/],
    ] as const) {
      await project.configure({ rollups: wrong });
      await project.expectRefusal(message, ["--deploy-missing"]);
    }
  });

  test("a dApp is deployed, admits, refunds and is examined there", async () => {
    const project = await world.newProject();
    await project.configure({ rollups });
    const VEILGATE_PORTALS = Object.values(rollups.portals).join();
    expect((await project.run(["deploy"])).stdout).toContain(
      `VEILGATE_PORTALS=${VEILGATE_PORTALS} cartesi build`,
    );
    // From here on, the deployment file alone says which contracts they are.
    await project.configure();
    expect(await project.run(["deploy", "--template-hash", machine(1)])).toMatchObject({ code: 0 });
    const { deployment } = await project.read();
    expect({ ...deployment.rollups, inputBox: deployment.contracts.inputBox }).toEqual(rollups);

    const node = await project.startNode({ VEILGATE_PORTALS });
    const user = newKey().address;
    expect(await project.attest(node, user, "7")).toBeUndefined();
    const receipt = await transact(await world.chain.accountOf(user), {
      address: portalsOf(deployment).ether,
      abi: portalAbi,
      functionName: "depositEther",
      args: [deployment.contracts.application, "0x"],
      value: 5n,
    });
    await node.rollup.waitForOutputs(inputIndexOf(receipt));
    await project.configure(node.urls);
    const refund = await project.run(["refund", String(inputIndexOf(receipt)), "--json"]);
    expect(JSON.parse(refund.stdout)).toMatchObject({ status: "paid", depositor: user });
    expect(await project.examine()).toMatchObject({
      contracts: expect.stringMatching(/^ok .*Rollups 2.9.9/),
      binding: expect.stringMatching(/^ok /),
      backend: expect.stringMatching(/^ok /),
    });
    await node.stop();

    const forgetful = await project.startNode();
    await project.configure(forgetful.urls);
    expect((await project.examine()).backend).toMatch(
      /^fail The backend does not know the network's portals/,
    );
    const upgrade = ["--upgrade", "--template-hash", machine(2)];
    await project.run(["deploy", "--upgrade", "--whitelist-only"]);
    const { stdout } = await project.run(["deploy", ...upgrade, "--prepare"]);
    const { application } = await project.read();
    const next = await project.startNode(await project.build(), {
      ...application,
      address: /--address (0x\w+)/.exec(stdout)[1],
    });
    await project.configure(next.urls);
    await project.expectRefusal(/not built with the network's portals/, upgrade);
    for (const each of [forgetful, next]) await each.stop();
    await project.configure({ rollups: "2.2.0" });
    await project.expectRefusal(/not the InputBox of Rollups 2.2.0[\s\S]*can't move/, ["--upgrade"]);
  });
}
