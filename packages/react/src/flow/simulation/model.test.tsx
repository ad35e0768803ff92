import { renderToStaticMarkup } from "react-dom/server";
import { createClient, custom, pad, toHex } from "viem";
import { expect, test, vi } from "vitest";
import type { VisitState } from "../../state.js";
import { GateView } from "../../view/gate-view.js";
import { browser, CHAIN, POLL, useFakeBrowser } from "../session.fixture.js";
import { createSession } from "../session.js";
import { createWorld, routes } from "./world.fixture.js";

const SEEDS = Number(process.env.VEILGATE_WIDGET_SEEDS ?? 24);
const RANDOM_MOVES = 120;
const accounts = ["0x01", "0x02"].map((hex) => pad(hex, { size: 20 }));

useFakeBrowser();

/** Mulberry32. */
function randomFrom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Has each timer run in the tab that set it. */
function keepTimersInTheirTabs(): void {
  const { setTimeout } = globalThis;
  vi.stubGlobal("setTimeout", (run, ms) => {
    const tab = window;
    return setTimeout(() => {
      browser.bringToFront(tab);
      run();
    }, ms);
  });
}

const drawn = new Set<string>();

/** A screen that asks nothing of the visitor must say what it is waiting for. */
function expectWayOn(state: VisitState, actions: object): void {
  const { status, step, stage, isBusy, isClosed, isReconnecting, signIn, withheld, problem } = state;
  const isWaiting = status === "loading" || step === "done" || stage || isBusy || isClosed || isReconnecting;
  const screen = JSON.stringify([
    status,
    step,
    signIn,
    withheld,
    problem?.code,
    state.canAdmit,
    !state.scanning,
  ]);
  if (isWaiting || drawn.has(screen)) return;
  drawn.add(screen);
  expect(renderToStaticMarkup(<GateView gate={{ ...state, ...actions }} />), screen).toMatch(/<button|<a /);
}

/**
 * A visitor with two accounts and up to two tabs. They click whatever a page offers, and a page that they have just
 * opened makes them forget what they approved. They lie to no page, and see when their wallet is asking something.
 */
function createVisitor(world: ReturnType<typeof createWorld>, random: () => number) {
  const pick = <Item,>(items: Item[]): Item | undefined => items[Math.floor(random() * items.length)];
  const wallet = { account: accounts[0], chainId: CHAIN };
  /** The proofs that the identity wallet is making. */
  const proving: string[] = [];
  const approvedAt = new Map<string, number>();
  const pages = [];

  function openPage(tab = browser.openTab()) {
    browser.bringToFront(tab);
    let isGone = false;
    const connection = world.connect(
      () =>
        new Promise((resolve) => {
          browser.bringToFront(tab);
          setTimeout(() => isGone || resolve(), random() * 150);
        }),
    );
    const sessions = new Map();
    let unsubscribe = () => {};
    const page = {
      tab,
      /** Does what the provider and the hook do for the connected account. */
      follow() {
        browser.bringToFront(tab);
        unsubscribe();
        const { account: address } = wallet;
        const session =
          sessions.get(address) ??
          createSession(connection, { policy: "adult", address, pollingInterval: POLL });
        sessions.set(address, session);
        const request = async ({ method }) => (method === "eth_chainId" ? toHex(wallet.chainId) : null);
        unsubscribe = session.subscribe(() => expectWayOn(session.getState(), session.actions));
        session.signWith(createClient({ account: address, transport: custom({ request }) }));
        Object.assign(page, { session, since: Date.now() });
      },
      close() {
        browser.bringToFront(tab);
        isGone = true;
        unsubscribe();
        tab.closeChannels();
        pages.splice(pages.indexOf(page), 1);
      },
      isBusy: () => [...sessions.values()].some((session) => session.getState().isBusy),
    };
    page.follow();
    pages.push(page);
  }

  const isUnderWay = (user) =>
    proving.includes(user) ||
    world.transactions.some(
      (each) => each.user === user && ["unmined", "mined"].includes(each.state) && each.payer === "visitor",
    );

  /** What the visitor may do on this screen. The first leads on. */
  function movesOn(page): (() => unknown)[] {
    const { actions } = page.session;
    const state: VisitState = page.session.getState();
    const { step, scanning, withheld, address: user, credentials: [credential] = [] } = state;
    const maySend = world.prompts.length === 0 && !pages.some((each) => each.isBusy());
    const isRequest = step === "on-chain" && scanning && state.signIn !== "asked";
    const approve = () => {
      proving.push(user);
      approvedAt.set(user, Date.now());
    };
    return [
      state.wrongChainId && (() => Object.assign(wallet, { chainId: CHAIN })),
      step === "credentials" &&
        (state.enrolment || !credential.isHeld) &&
        (() => actions.declareHeld(credential.key)),
      step === "credentials" && (state.isReviewing || state.enrolment) && actions.back,
      step === "off-chain" && !scanning && actions.prove,
      scanning && !isRequest && (() => world.answerSession(scanning.deepLink)),
      isRequest && (!isUnderWay(user) || page.since > approvedAt.get(user)) && approve,
      withheld && (withheld === "no-sign-in" || !isUnderWay(user)) && actions.proceed,
      state.canAdmit && maySend && actions.admit,
      state.canPay && maySend && actions.pay,
      step === "credentials" && (() => actions[pick(["enrol", "declareMissing"])](credential.key)),
      scanning && (() => actions[pick(["review", "lookForProof", "signInAgain"])]()),
      scanning && !isUnderWay(user) && actions.giveUp,
    ].filter(Boolean);
  }

  function act(isEager: boolean): void {
    const page = pick(pages);
    browser.bringToFront(page.tab);
    const moves = movesOn(page);
    const isWaiting = page.session.getState().scanning && isUnderWay(wallet.account);
    if (!isEager) (random() < 0.7 ? moves[0] : pick(moves))?.();
    else if (!isWaiting || moves.length > 1) moves[0]?.();
  }

  openPage();
  return {
    wallet,
    pages,
    proving,
    pick,
    act,
    reload() {
      const page = pick(pages);
      page.close();
      openPage(page.tab);
    },
    changeTabs() {
      if (pages.length > 1) return pick(pages).close();
      if (random() < 0.3) pages[0].close();
      openPage();
    },
    switchAccount() {
      wallet.account = accounts.find((account) => account !== wallet.account);
      for (const page of pages) page.follow();
    },
  };
}

test.each(Array.from({ length: SEEDS }, (_, seed) => [seed, routes[seed % routes.length]]))(
  "seed %i, on the route %s: nobody pays twice, and every screen leads on to admission",
  async (seed, route) => {
    keepTimersInTheirTabs();
    const random = randomFrom(seed);
    const world = createWorld(route, random() < 0.7);
    const visitor = createVisitor(world, random);
    const { pick, proving, wallet } = visitor;
    const withUnmined = (change) => () => {
      const transaction = pick(world.transactions.filter(({ state }) => state === "unmined"));
      if (transaction) change(transaction);
    };
    const progress = [
      () => proving.length > 0 && world.sendProof(proving.shift()),
      () => world.prompts.shift()?.answer(true),
      withUnmined(world.mine),
      world.runInput,
    ];
    const mishaps = [
      visitor.reload,
      visitor.reload,
      visitor.changeTabs,
      () => random() < 0.5 && visitor.switchAccount(),
      () => Object.assign(wallet, { chainId: random() < 0.3 ? 1 : CHAIN }),
      () => world.down.add(pick(["chain", "limit", "node", "gateway", "relayer", "paused"])),
      () => world.down.clear(),
      () => world.down.clear(),
      () => world.prompts.shift()?.answer(false),
      withUnmined(world.speedUp),
      withUnmined((each) =>
        Object.assign(each, { state: each.payer === "visitor" ? pick(["cancelled", "dropped"]) : "dropped" }),
      ),
      // A tab sleeps for longer than the widget waits for anything, though no proof takes so long to make.
      () => random() < 0.3 && proving.length === 0 && vi.setSystemTime(Date.now() + 40 * 60_000),
    ];

    function expectOnePaymentEach(): void {
      for (const user of accounts) {
        const paid = world.transactions.filter(
          (each) =>
            each.user === user && each.payer === "visitor" && ["unmined", "mined"].includes(each.state),
        );
        const asked = [
          ...paid.map(({ kind }) => kind),
          ...world.prompts.filter((prompt) => prompt.user === user).map(() => "input"),
          ...proving.filter((each) => each === user).map(() => (route === "machine" ? "input" : "proof")),
        ];
        expect(asked).toEqual([...new Set(asked)]);
      }
      for (const { session } of visitor.pages) {
        const { status, address } = session.getState();
        if (status === "admitted") expect(world.admissionOf(address)).toBeDefined();
      }
    }

    for (let move = 0; move < RANDOM_MOVES; move++) {
      const roll = random();
      if (roll < 0.45) visitor.act(false);
      else pick(roll < 0.65 ? progress : mishaps)();
      await vi.advanceTimersByTimeAsync(random() * 3 * POLL);
      expectOnePaymentEach();
    }

    world.down.clear();
    const isThrough = () => visitor.pages.every(({ session }) => session.getState().status === "admitted");
    for (let round = 0; round < 60 && !isThrough(); round++) {
      visitor.act(true);
      for (const step of progress) step();
      // A transaction that vanished unseen is given up only after ten minutes.
      if (round % 20 === 19) vi.setSystemTime(Date.now() + 11 * 60_000);
      await vi.advanceTimersByTimeAsync(4 * POLL);
      expectOnePaymentEach();
    }
    expect(visitor.pages.map(({ session }) => session.getState())).toMatchObject(
      visitor.pages.map(() => ({ status: "admitted" })),
    );
  },
);
