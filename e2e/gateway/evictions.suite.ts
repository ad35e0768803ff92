import { registerPolicy } from "@veilgate/on-chain-verification";
import { admitWithPass } from "@veilgate/protocol";
import { decodeJwt } from "jose";
import { zeroAddress } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { beforeAll, expect, test } from "vitest";
import { databaseKinds, newDatabase } from "../support/databases.js";
import { connectApp, ENDED, oidcSettings, startLogoutReceiver, WORKING } from "../support/oidc.js";
import { startPassGate } from "../support/pass-gate.js";
import type { World } from "./suite.js";

/** The gate is on a chain of its own, and no backend runs. The tests run in order. */
export function testEvictions(world: World) {
  let bare: Awaited<ReturnType<typeof startPassGate>>;
  let gateway: Awaited<ReturnType<World["start"]>>;

  const policyNamed = (name: string) => world.stack.project.policies.find((each) => each.name === name);
  /** Pins the queries of a policy in the file as the next revision of `sign-in`. */
  async function pin(like: string, options: object) {
    const registry = {
      gate: bare.settings.VEILGATE_GATE_ADDRESS,
      verifier: zeroAddress,
      validators: {},
      now: 0,
    };
    const policy = { ...policyNamed("sign-in"), queries: policyNamed(like).queries };
    await registerPolicy(await bare.chain.account("owner"), policy, { ...registry, ...options });
    // The gateway asks the chain at most every 10 s.
    gateway.time.ahead += 10;
    const { timestamp } = await bare.chain.reader.getBlock();
    return Number(timestamp) + (options.grace ?? 0);
  }
  const moveTo = (time: number) => Object.assign(gateway.time, { ahead: time - Date.now() / 1000 });
  const me = async ({ token }) => (await gateway.call("GET", "/v1/me", { bearer: token })).brief;

  beforeAll(async () => {
    bare = await startPassGate(world, ["sign-in", "plain"]);
    gateway = await world.startShared({ ...(await newDatabase(databaseKinds.at(-1))), ...bare.settings });
    return async () => {
      await gateway.stop();
      await bare.stop();
    };
  });

  test("earlier tokens last through a grace period and no longer, and an earlier pass admits nobody new", async () => {
    const account = privateKeyToAccount(generatePrivateKey());
    const visitor = { address: account.address, signMessage: (message) => account.signMessage({ message }) };
    const withPass = await world.signIn(gateway, {
      policy: "sign-in",
      siwe: await world.siwe(gateway, visitor),
    });
    const [anonymous, ofOtherPolicy] = [
      await world.signIn(gateway),
      await world.signIn(gateway, { policy: "plain" }),
    ];
    const unanswered = await gateway.scan({ policy: "sign-in" });
    const endsAt = await pin("sign-in", { evict: true, grace: 100 });

    await expect(admitWithPass(await bare.chain.account("stranger"), withPass.pass)).rejects.toThrow(
      /revision/i,
    );
    await gateway.post(unanswered, await world.quickToken(unanswered));
    expect(decodeJwt((await gateway.read(unanswered)).token)).toMatchObject({ revision: 1, exp: endsAt });
    const renewed = await world.signIn(gateway);
    const answers = () => Promise.all([withPass, anonymous, renewed, ofOtherPolicy].map(me));
    moveTo(endsAt - 5);
    expect(await answers()).toEqual(Array(4).fill("200 ok"));
    moveTo(endsAt);
    expect(await answers()).toEqual(["401 TOKEN_REVOKED", "401 TOKEN_REVOKED", "200 ok", "200 ok"]);
  });

  test("a gateway that still has the earlier file gives tokens only up to the end of the grace period", async () => {
    await bare.chain.control.increaseTime({ seconds: 100 });
    const endsAt = await pin("plain", { evict: true, grace: 60 });
    expect(decodeJwt((await world.signIn(gateway)).token)).toMatchObject({ revision: 2, exp: endsAt });
    const unanswered = await gateway.scan({ policy: "sign-in" });
    moveTo(endsAt);
    expect([
      (await gateway.post(unanswered, await world.quickToken(unanswered))).body.code,
      (await gateway.call("POST", "/v1/sessions", { json: { policy: "sign-in" } })).body.code,
    ]).toEqual(["GATE_MISMATCH", "GATE_MISMATCH"]);
  });

  test("an OpenID Connect sign-in lasts through a grace period and no longer, and its client is told", async () => {
    const receiver = await startLogoutReceiver();
    const clients = oidcSettings({ shop: { policy: "sign-in", backchannelLogoutUri: receiver.url } });
    await pin("sign-in", {});
    const own = await world.start({
      ...(await newDatabase(databaseKinds.at(-1))),
      ...bare.settings,
      ...clients,
    });
    const app = await connectApp(world, own, "shop");
    const earlier = await app.signIn();
    const endsAt = await pin("sign-in", { evict: true, grace: 100 });
    own.time.ahead = endsAt - 50 - Date.now() / 1000;
    expect((await app.refresh(earlier)).expires_in).toBeLessThanOrEqual(50);
    const later = await app.signIn();
    own.time.ahead += 50;
    expect([await app.use(earlier), await app.use(later)]).toEqual([ENDED, WORKING]);
    await receiver.expectLogout(own, earlier);
    expect(await app.use(later)).toEqual(WORKING);
  });
}
