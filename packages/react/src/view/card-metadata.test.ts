import { expect, test } from "vitest";
import { toCard } from "./card-metadata.js";

const url = "https://issuer.example/card.json";

test.each([
  ["https://issuer.example/a.png", "https://issuer.example/a.png"],
  ["data:image/png;base64,AAAA", "data:image/png;base64,AAAA"],
  ["ipfs://Qm1/a.png", "https://gateway.example/ipfs/Qm1/a.png"],
  ["ipfs://Qm1/../../admin", undefined],
  ["https://tracker.example/a.png", undefined],
  ["javascript:alert(1)", undefined],
  ["data:text/html;base64,AAAA", undefined],
  [{}, undefined],
])("the image %s is loaded from %s", (uri, loaded) => {
  const card = toCard(
    { backgroundImageUrl: uri, logo: { uri } },
    { url, ipfsGateway: "https://gateway.example/" },
  );
  expect([card.backgroundImage, card.logo?.uri]).toEqual([loaded, loaded]);
});

test("a colour is used only if it is one, and can be read", () => {
  const metadata = {
    backgroundColor: "#fff",
    titleTextColor: "#123",
    descriptionTextColor: "#eee",
    issuerTextColor: "red;top:0",
  };
  expect(toCard(metadata, {}).colors).toEqual({
    background: "#ffffff",
    title: "#112233",
    description: "#000000",
    issuer: "#000000",
  });
});

test("text is cut, loses what could disguise it, and must be text", () => {
  const card = toCard({ title: "a\u202eb", description: "x".repeat(500), issuerName: { toString: 1 } }, {});
  expect(card).toMatchObject({ title: "a b", description: "x".repeat(120), issuerName: undefined });
  expect(toCard(null, {}).title).toBeUndefined();
});
