import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, vi } from "vitest";
import { databaseKinds, newDatabase } from "../support/databases.js";
import { SIGNATURE, useIssuerWorld } from "../support/issuer-world.js";
import { NO_LIMITS } from "./hosted-rpc.js";
import { testSeeds } from "./runner.js";

const world = useIssuerWorld();
/** Of the issuer's seconds. After the first, the RPC loses no more transactions. */
const [UNLUCKY_SECONDS, MOST_SECONDS] = [300, 3000];

testSeeds(
  "an issuer's publishes",
  { chain: () => world.stack.chain, seeds: "1-2" },
  async ({ random, rpc }) => {
    // The issuer and the RPC share a clock that only this test moves on. `skipWaits` would make the issuer's jobs spin.
    const realNow = Date.now;
    let seconds = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => realNow() + seconds * 1000);
    onTestFinished(() => clock.mockRestore());
    async function passTimeUntil(holds: () => Promise<boolean> | boolean) {
      while (!(await holds())) {
        const calls = rpc.calls.length;
        await sleep(60);
        // The clock stands while the issuer is at work, or a slow machine would give it another run.
        if (rpc.calls.length > calls) continue;
        seconds += seconds > UNLUCKY_SECONDS ? 20 : random.pick([1, 1, 3, 8]);
        if (seconds > UNLUCKY_SECONDS) rpc.limits = { ...rpc.limits, faulty: 0 };
        expect(
          seconds,
          `It never finished. ${issuer.log.filter((line) => /"warn"/.test(line)).join("")}`,
        ).toBeLessThan(MOST_SECONDS);
      }
    }

    /** A call may wait out a rate limit, so time passes meanwhile. */
    async function statusOf(calling: Promise<{ status: number }>) {
      let isAnswered = false;
      void Promise.allSettled([calling]).then(() => (isAnswered = true));
      await passTimeUntil(() => isAnswered);
      return (await calling).status;
    }

    const { limits } = rpc;
    rpc.limits = NO_LIMITS;
    const env = {
      VEILGATE_NETWORKS: world.networksAt(rpc.url),
      VEILGATE_REVOCATION_BATCH_SECONDS: "1",
      // The RPC cancels with a tip of 50 gwei, which anvil then suggests until another block comes.
      VEILGATE_MAX_FEE_GWEI: "1000",
    };
    const issuer = await world.start({ ...(await newDatabase(databaseKinds.at(-1))), ...env });
    try {
      // Two BJJ identities share one account, and so its nonces.
      const identities = [await issuer.create("BJJ"), await issuer.create(random.pick(["BJJ", "ETH"]))];
      if (identities[1].created.address) await identities[1].publish();
      rpc.limits = limits;
      const noneWaits = async () =>
        !(await Promise.all(identities.map(({ isPending }) => isPending()))).includes(true);

      for (const revNonce of [1, 2]) {
        for (const { issue, send } of identities) {
          await issue({ revNonce, proofs: [SIGNATURE] });
          // A 503 says that the revocation is stored, and can't be published just now.
          expect([202, 503]).toContain(await statusOf(send("POST", `/credentials/revoke/${revNonce}`)));
          if (random.chance(0.5))
            expect([200, 202, 503]).toContain(await statusOf(send("POST", "/state/publish")));
        }
        await passTimeUntil(noneWaits);
        // Only a reorganisation may make a report of success untrue.
        const onChain = await Promise.all(identities.map(({ did }) => world.stateOnChain(did)));
        const reported = await Promise.all(
          identities.map(async ({ status }) => (await status(1)).issuer.state),
        );
        if (!rpc.events.some((event) => event.startsWith("reorganise"))) expect(onChain).toEqual(reported);
      }

      // The issuer looks at the chain once a minute, and mends by itself what a reorganisation has undone.
      await rpc.settle();
      rpc.limits = { ...limits, faulty: 0 };
      async function isTrue({ did, states }) {
        const { state, status, txID } = (await states()).at(-1);
        const receipt = await world.stack.chain.reader
          .getTransactionReceipt({ hash: txID })
          .catch(() => undefined);
        const { blockNumber } = (await issuer.identity(did).call("GET", "")).state;
        return (
          status === "published" &&
          state === (await world.stateOnChain(did)) &&
          receipt?.status === "success" &&
          Number(receipt.blockNumber) === blockNumber
        );
      }
      await passTimeUntil(
        async () => (await noneWaits()) && !(await Promise.all(identities.map(isTrue))).includes(false),
      );
      for (const identity of identities) {
        await world.expectAgreement(identity);
        for (const nonce of [1, 2]) expect((await identity.status(nonce)).mtp.existence).toBe(true);
        for (const { txID } of await identity.states())
          expect((await world.stack.chain.reader.getTransactionReceipt({ hash: txID })).status).toBe(
            "success",
          );
      }
      expect(issuer.log.filter((line) => /INTERNAL_ERROR|DATABASE_BEHIND/.test(line))).toEqual([]);
    } finally {
      rpc.limits = NO_LIMITS;
      seconds += 60;
      await issuer.stop();
    }
  },
);
