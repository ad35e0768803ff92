import { walletActionsL1 } from "@cartesi/viem";
import { connectLocalChain } from "@veilgate/devnet/internal";
import { freeErc20Abi, freeErc20Bytecode } from "@veilgate/on-chain-verification/internal/development";
import {
  admitWithPass,
  createRollupClient,
  executeOutput,
  inputIndexOf,
  portals,
  type SigningClient,
  sendInput,
  toPassTypedData,
  transact,
} from "@veilgate/protocol";
import { waitForReceipt } from "@veilgate/protocol/internal/chain";
import { encodeFunctionData, getContractAddress, type PublicActions, parseAbi, publicActions } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { beforeAll, describe, expect, test } from "vitest";
import { VEILGATE } from "../rehearsal/world.js";
import { start } from "../support/command.js";
import { newKey } from "../support/deploy-world.js";
import type { Club } from "./club.js";

const NETWORK = "local-staging";
const member = newKey().address;
/** The backend lists it before it is there: it is the member's first contract. */
export const TOKEN = getContractAddress({ from: member, nonce: 0n });

/** The runbook's jobs that need `deploy`, which the local stack doesn't take. */
export function testOnStaging(club: Club) {
  describe("on a staging chain", () => {
    let env: Record<string, string>;
    let account: SigningClient & PublicActions & ReturnType<ReturnType<typeof walletActionsL1>>;
    let passKey: ReturnType<typeof privateKeyToAccount>;

    const readDeployment = async () => JSON.parse(await club.read(`deployments/${NETWORK}.json`)).deployment;
    const rollupOf = (deployment) => createRollupClient(deployment, { pollingInterval: 50 });
    const veilgate = (line: string) => club.follow(`npx veilgate ${line} --network "$NETWORK"`, env);
    const listed = async () =>
      JSON.parse(await veilgate("whitelist list --json")).admissions.map(({ address }) => address);
    const balance = () =>
      account.readContract({ address: TOKEN, abi: freeErc20Abi, functionName: "balanceOf", args: [member] });

    /** As the gateway would, or a thief of its key. */
    async function admit(user: string, nullifier: string, signer = passKey) {
      const deployment = await readDeployment();
      const { chainId, contracts } = deployment;
      const now = Number((await account.getBlock()).timestamp);
      const terms = { chainId, gate: contracts.gate, policy: "member", revision: 1, userId: "0" };
      const pass = { ...terms, user, nullifier, provedAt: now, deadline: now + 900 };
      const signature = await signer.signTypedData(toPassTypedData(pass));
      const receipt = await admitWithPass(account, { ...pass, signature });
      expect((await rollupOf(deployment).waitForInput(inputIndexOf(receipt))).refusal).toBeUndefined();
    }

    async function deposit(deployment, amount: bigint) {
      const { application } = deployment.contracts;
      const hash = await account.depositERC20Tokens({
        application,
        token: TOKEN,
        amount,
        execLayerData: "0x",
      });
      const index = inputIndexOf(await waitForReceipt(account, { hash }));
      return { index, ...(await rollupOf(deployment).waitForInput(index)) };
    }

    beforeAll(async () => {
      const staging = start(process.execPath, [VEILGATE, "staging"], club.folder);
      await staging.ready();
      const variablesOf = async (role: string) => {
        const lines = (await club.read(`.veilgate/staging/${role}.env`)).matchAll(/^export (\w+)='(.*)'$/gm);
        return Object.fromEntries([...lines].map(([, name, value]) => [name, value]));
      };
      const { VEILGATE_PASS_KEY, VEILGATE_RELAYER_KEY } = await variablesOf("gateway");
      passKey = privateKeyToAccount(VEILGATE_PASS_KEY);
      env = { ...(await variablesOf("owner")), NETWORK, VEILGATE_REFUND_KEY: VEILGATE_RELAYER_KEY };

      await veilgate("deploy --deploy-missing");
      env.GATE = (await readDeployment()).contracts.gate;
      const build = 'VEILGATE_GATE_ADDRESS="$GATE" VEILGATE_POLICY=member npx veilgate staging machine';
      await veilgate(`deploy --template-hash "$(${build})"`);

      const { rpc, chainId } = await readDeployment();
      const chain = connectLocalChain(rpc, chainId);
      account = (await chain.accountOf(member)).extend(walletActionsL1()).extend(publicActions);
      const hash = await account.deployContract({ abi: freeErc20Abi, bytecode: freeErc20Bytecode });
      await waitForReceipt(account, { hash });
      const token = { address: TOKEN, abi: freeErc20Abi };
      await transact(account, { ...token, functionName: "mint", args: [50n] });
      await transact(account, { ...token, functionName: "approve", args: [portals.erc20, 50n] });
      return staging.stop;
    });

    test("issuer rotate asks the network for its issuer, and not the local stack", async () => {
      const { stderr } = await club.run("issuer", "rotate", `--network=${NETWORK}`);
      expect(stderr).toContain("names no issuer");
    });

    test("a stolen pass key loses what it gave, and the new one admits", async () => {
      const [replace] = club.blocks("The pass key");
      const [thief, stolen, next] = [newKey().address, passKey, newKey()];
      await admit(thief, "666");
      expect(await listed()).toEqual([thief]);
      const said = await club.follow(replace, {
        ...env,
        OLD_SIGNER: stolen.address,
        NEW_SIGNER: next.address,
      });
      expect(said).toContain("Restart the gateway");
      expect(said).not.toContain("app register");
      await expect(admit(thief, "667", stolen)).rejects.toMatchObject({ code: "CONTRACT_REFUSED" });
      await admit(member, "1", next);
      expect(await listed()).toEqual([member]);
    });

    test("after an upgrade, a member is still admitted, and gets their funds from the former application", async () => {
      const [snapshot, build, prepare, move, doctor, refund] = club.blocks("An upgrade with funds");
      const former = await readDeployment();
      expect((await deposit(former, 30n)).refusal).toBeUndefined();

      await club.follow(snapshot, env);
      const cartesi =
        "cartesi() { case $1 in build) npx veilgate staging machine > hash;; hash) cat hash;; esac; }";
      env.HASH = (await club.follow(`${cartesi}\n${build}`, env)).trim();
      await club.follow(prepare + move, env);
      const present = await readDeployment();
      expect(present.contracts.application).not.toBe(former.contracts.application);
      await expect.poll(listed).toEqual([member]);
      // It exits 1, as on any staging chain, and here no gateway runs either.
      const { stdout } = await club.terminal(doctor, env);
      for (const check of ["binding", "snapshot", "whitelist"]) {
        const statuses = stdout.match(new RegExp(`^\\w+(?= +${check} )`, "gm"));
        expect(new Set(statuses), stdout).toEqual(new Set(["ok"]));
      }

      const late = await deposit(former, 20n);
      expect([late.refusal.code, await balance()]).toEqual(["APPLICATION_REPLACED", 0n]);
      const again = { ...env, INPUT: `${late.index}`, FORMER: former.contracts.application };
      await expect.poll(() => club.follow(refund, again).then(balance), { interval: 500 }).toBe(20n);

      const payload = encodeFunctionData({ abi: parseAbi(["function withdraw(address)"]), args: [TOKEN] });
      const withdraw = async ({ contracts }) => inputIndexOf(await sendInput(account, contracts, payload));
      const { refusal } = await rollupOf(present).waitForInput(await withdraw(present));
      expect(refusal.code).toBe("NOTHING_TO_WITHDRAW");
      const [voucher] = await rollupOf(former).waitForOutputs(await withdraw(former));
      await executeOutput(account, former.contracts, voucher);
      expect(await balance()).toBe(50n);
    });
  });
}
