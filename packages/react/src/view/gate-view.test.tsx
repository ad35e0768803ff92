import { linksToUri } from "@veilgate/protocol/internal/iden3";
import { TIME_CEILING } from "@veilgate/protocol/internal/policy";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test, vi } from "vitest";
import { address, NOW, policy } from "../gate.fixture.js";
import { VeilgateProvider } from "../provider.js";
import type { GateState } from "../state.js";
import { Veilgate } from "../veilgate.js";
import { GateView } from "./gate-view.js";
import { QrCode } from "./qr-code.js";
import { WordsProvider } from "./words.js";

const links = linksToUri("https://example.com/requests/adult");

function render(state: Partial<GateState>): string {
  const gate = { status: "not-proved" as const, address, policy, links, canAdmit: false, ...state };
  return renderToStaticMarkup(<GateView gate={{ ...gate, admit: vi.fn() }}>members only</GateView>);
}

test("a visitor who has not proved sees the criteria, both links and the address", () => {
  const html = render({});
  for (const part of ["18 or older", "<svg", links.deepLink, links.universalLink, address]) {
    expect(html).toContain(part);
  }
});

test("children appear on admission only", () => {
  expect(render({ status: "admitted", expiresAt: NOW })).toContain("members only");
  expect(render({ status: "admitting" })).not.toContain("members only");
});

test.each(["expired", "revoked"] as const)(
  "once %s for good, the way on is the operator and not a QR code",
  (status) => {
    const html = render({ status, needsRoll: true });
    expect(html).toContain("until the operator reopens the gate to it, so ask them");
    expect(html).not.toMatch(/<svg|policy&#x27;s requests/);
  },
);

test("a revoked visitor who need only wait is told until when", () => {
  const html = render({ status: "revoked", provableAt: NOW });
  const time = new Date(NOW * 1000).toLocaleString(undefined, { dateStyle: "long", timeStyle: "medium" });
  expect(html).toContain(`A new proof counts from ${time}.`);
  expect(html).not.toContain("until the operator");
});

test("a partial group of words leaves the others in English", () => {
  const text = { steps: { connect: "Verbinden" }, status: { proved: "Bewiesen" }, scan: undefined };
  const gate = { status: "not-proved" as const, address, policy, links, canAdmit: false, admit: vi.fn() };
  const html = renderToStaticMarkup(
    <WordsProvider text={text} locale="de">
      <GateView gate={gate} />
    </WordsProvider>,
  );
  for (const words of ["Verbinden", "Be admitted", "Waiting for your proof.", "Scan the code"])
    expect(html).toContain(words);
});

test("markup from the chain stays text", () => {
  const markup = "<img src=x>";
  const requests = policy.requests.map((request) => ({ ...request, subjectTitle: markup }));
  const html = render({ policy: { ...policy, requests }, problem: { code: "X", message: markup } });
  expect(html.match(/&lt;img src=x&gt;/g)).toHaveLength(2);
  expect(html).not.toContain(markup);
});

test("a QR code holds 2952 bytes, and says so when it is given more", () => {
  const draw = (bytes: number) => renderToStaticMarkup(<QrCode value={"a".repeat(bytes)} label="" />);
  expect(draw(2952)).toContain("<svg");
  expect(draw(2953)).toContain("too large");
});

test("a server renders the gate in the page's words, and asks nothing of the network", () => {
  const fetch = vi.spyOn(globalThis, "fetch");
  const deployment = { chainId: 1, rpc: "http://127.0.0.1:1", contracts: {} };
  const html = renderToStaticMarkup(
    <VeilgateProvider deployment={deployment} text={{ title: (name) => `Willkommen bei ${name}` }}>
      <Veilgate policy="adult" appName="Club">
        members only
      </Veilgate>
    </VeilgateProvider>,
  );
  expect(html).toContain("Willkommen bei Club");
  expect(html).not.toContain("members only");
  expect(fetch).not.toHaveBeenCalled();
});

test.each([
  [{ birthday: { $lt: 20080101 } }, "That your birthday is before January 1, 2008.", "Your exact birthday"],
  [{ countryCode: { $nin: [1, 2] } }, "That your country code is none of 1, 2.", "Your exact country code"],
  [
    { countryCode: { $nin: [1, ...Array(63).fill(2)] } },
    "That your country code is none of 1, 2.",
    "Your exact country code",
  ],
  [
    { netWorth: { $between: [6, Number.MAX_SAFE_INTEGER] } },
    "That your net worth is over 5.",
    "Your exact net worth",
  ],
  [{ countryCode: { $in: [1] } }, "That your country code is one of 1.", "All else in the credential"],
  [{ member: { $ne: false } }, "That your member is not false.", "All else in the credential"],
  [{ name: {} }, "Your name itself.", "All else in the credential"],
  [undefined, "That you hold the Age credential.", "All else in the credential"],
])(
  "criterion %# says what it reveals, and claims no more privacy than it has",
  (credentialSubject, revealed, hidden) => {
    const requests = policy.requests.map((request) => ({
      ...request,
      query: { ...request.query, credentialSubject },
    }));
    const gate = {
      status: "disconnected" as const,
      policy: { ...policy, requests },
      canAdmit: false,
      admit: vi.fn(),
    };
    const html = renderToStaticMarkup(
      <WordsProvider text={undefined} locale="en-US">
        <GateView gate={gate} />
      </WordsProvider>,
    );
    expect(html).toContain(`<dd>${revealed}</dd>`);
    expect(html).toContain(`<dd>${hidden}`);
  },
);

test("a gate without a provider says what is missing", () => {
  expect(() => renderToStaticMarkup(<Veilgate policy="adult" />)).toThrow("<VeilgateProvider>");
});

test.each([
  ["beside its condition", [{ $gt: "2020-01-31", $lt: TIME_CEILING }]],
  ["in a request of its own", [{ $gt: "2020-01-31" }, { $lt: TIME_CEILING }]],
])("a time's added bound is not shown %s", (_, tests) => {
  const [request] = policy.requests;
  const requests = tests.map((since, id) => ({
    ...request,
    id,
    query: { ...request.query, credentialSubject: { since } },
  }));
  const html = render({ status: "disconnected", policy: { ...policy, requests } });
  expect(html.match(/That your since[^<]*/g)).toEqual(["That your since is over 2020-01-31."]);
});

test.each([
  ["onChain", "with that identifier"],
  ["offChain", "That identifier is not published"],
])("under an %s policy, the visitor is told what the chain shows", (route, words) => {
  expect(render({ criteria: policy.requests.map((request) => ({ ...request, route })) })).toContain(words);
});

test.each([
  [{ expiry: true }, "Its serial number and expiry, so that"],
  [{ expiry: false }, "Its serial number, so that"],
  [undefined, undefined],
])("under followCredential %j, a visitor who has not connected reads %j", (followCredential, words) => {
  const criteria = policy.requests.map((request) => ({ ...request, route: "offChain", followCredential }));
  expect(/Its serial.*?so that/.exec(render({ status: "disconnected", criteria }))?.[0]).toBe(words);
});
