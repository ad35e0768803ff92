import { expect, test } from "vitest";
import { parseStatusUrls, statusUrlOf } from "./status-urls.js";

const DID = "did:iden3:billions:main:2VmnvBNtpxCUbiEH3R2DNuXqPxuaBQJsG6mwU1J8PD";

test("an issuer's own URL comes before the one for all, and only a base URL gets the issuer node's route", () => {
  const urls = parseStatusUrls(
    ` https://ours.example/ , ${DID} = https://theirs.example/s?id={did}&n={nonce},`,
  );
  expect([statusUrlOf(urls, DID, 7n), statusUrlOf(urls, "did:other", 7n)]).toEqual([
    `https://theirs.example/s?id=${DID}&n=7`,
    "https://ours.example/v2/identities/did:other/credentials/revocation/status/7",
  ]);
  expect(statusUrlOf(parseStatusUrls(`${DID}=https://theirs.example`), "did:other", 7n)).toBeUndefined();
});

test.each([
  "issuer.example",
  "ftp://issuer.example",
  "https://operator:secret@issuer.example",
  "https://issuer.example/?nonce=",
  "https://issuer.example/#{nonce}",
  "https://a.example,https://b.example",
  "https://a.example https://b.example",
  `${DID}=`,
  `${DID.slice(0, -1)}E=https://issuer.example`,
])("%s is refused", (text) => {
  expect(() => parseStatusUrls(text)).toThrow();
});
