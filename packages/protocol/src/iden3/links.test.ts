import fc from "fast-check";
import { expect, it } from "vitest";
import { linksToMessage, linksToUri } from "./links.js";
import { parseLink } from "./parse-link.js";

it("leaves a plain URL readable in a deep link, and encodes it in a universal one", () => {
  expect(linksToUri("https://a.example/r?id=1")).toEqual({
    deepLink: "iden3comm://?request_uri=https://a.example/r?id=1",
    universalLink: "https://wallet.privado.id/#request_uri=https%3A%2F%2Fa.example%2Fr%3Fid%3D1",
  });
});

it("reads back any URL that it linked to", () => {
  const urls = fc.webUrl({ withQueryParameters: true, withFragments: true }).map((url) => new URL(url).href);
  const property = fc.property(urls, (requestUri) => {
    for (const link of Object.values(linksToUri(requestUri))) expect(parseLink(link)).toEqual({ requestUri });
  });
  fc.assert(property, { seed: 1 });
});

it("reads back any message, and so does a wallet that decodes Latin-1", () => {
  const property = fc.property(fc.string({ unit: "binary" }), (reason) => {
    const message = { body: { reason } };
    for (const link of Object.values(linksToMessage(message))) {
      expect(parseLink(link)).toEqual({ message });
      expect(JSON.parse(atob(link.slice(link.indexOf("i_m=") + 4)))).toEqual(message);
    }
  });
  fc.assert(property, { seed: 1 });
});

const message = { a: ">>>???>>>?x" };
const encoded = btoa(JSON.stringify(message));

it.each([
  `iden3comm://?i_m=${encodeURIComponent(encoded)}`,
  `iden3comm://?i_m=${encoded.replaceAll("=", "")}`,
  ` iden3comm:///?i_m=${encoded}\n`,
  `https://wallet.example/#back_url=x&i_m=${encoded}&finish_url=y`,
])("reads %j, as others write it", (link) => {
  expect(parseLink(link)).toEqual({ message });
});

it.each([
  ["", "not an iden3comm link"],
  ["https://a.example/?i_m=e30=", "not an iden3comm link"],
  ["iden3comm://?other=1", "not an iden3comm link"],
  [`iden3comm://?i_m=${encoded.slice(0, 12)}`, "i_m is not JSON"],
  ["iden3comm://?i_m=%", "i_m is not JSON"],
  ["iden3comm://?request_uri=nowhere", "request_uri is not a URL"],
])("refuses %j", (link, reason) => {
  expect(() => parseLink(link)).toThrow(
    expect.objectContaining({ code: "LINK_INVALID", message: expect.stringContaining(reason) }),
  );
});
