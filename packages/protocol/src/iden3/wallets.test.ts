import { expect, test } from "vitest";
import { linksToMessage, linksToUri } from "./links.js";
import { parseLink } from "./parse-link.js";
import { linkFor, walletsOf } from "./wallets.js";
import { walletsSchema } from "./wallets-schema.js";

const acme = { name: "Acme ID", url: "https://wallet.acme.example/app" };

test("a deployment that lists no wallets offers Privado ID and Billions, each by its own link", () => {
  const links = linksToUri("https://a.example/r");
  expect(walletsOf({}).map((wallet) => linkFor(wallet, links))).toEqual([
    "https://wallet.privado.id/#request_uri=https%3A%2F%2Fa.example%2Fr",
    "https://wallet.billions.network/#request_uri=https%3A%2F%2Fa.example%2Fr",
  ]);
});

test("a deployment's own list keeps its order, and each link holds the same request", () => {
  const wallets = walletsOf({ wallets: [acme, "billions"] });
  expect(wallets.map(({ name }) => name)).toEqual(["Acme ID", "Billions"]);
  for (const wallet of wallets) {
    const link = linkFor(wallet, linksToMessage({ id: "#1" }));
    expect([link.split("#")[0], parseLink(link)]).toEqual([wallet.url, { message: { id: "#1" } }]);
  }
});

test.each([
  [[]],
  [["metamask"]],
  [[{ ...acme, url: "javascript:alert(1)" }]],
  [[{ ...acme, url: "https://wallet.acme.example/#" }]],
  [[{ url: acme.url }]],
])("the list %j is refused", (wallets) => {
  expect(walletsSchema.safeParse(wallets).success).toBe(false);
});
