import { expect, test } from "vitest";
import { parseLink } from "./parse-link.js";
import { linksToPolicy, submitMethodsOf } from "./wallet-request.js";

const ADDRESS = "0x1111111111111111111111111111111111111111";
const HOLDER = "did:iden3:privado:main:2ScZb3eQtQXJCmZSznRbE7rpL333NHiRFSF2FVABZz";
const requestsOf = (...ids: (number | string)[]) => ids.map((id) => ({ id, subjectTitle: "18+" }));

test.each([
  [{}, [1], "06c86a91"],
  [{ generation: "legacy" }, [1, 2], "ade09fcd b68967e2"],
  [{ gate: ADDRESS }, [1], "ade09fcd 06c86a91 b68967e2"],
  [{ gate: ADDRESS }, [1, String(2n ** 64n - 1n)], "ade09fcd 06c86a91"],
  [{ gate: ADDRESS }, [1, String(2n ** 64n)], "06c86a91"],
])("%j takes the requests %j by %s", (target, ids, methods) => {
  expect(submitMethodsOf({ ...target, requests: requestsOf(...ids) }).join(" ")).toBe(methods);
});

test("a link names its wallet, whether it holds the request or leads to it", () => {
  const deployment = { chainId: 1, contracts: { verifier: ADDRESS } };
  const policy = { name: "adult", requests: requestsOf(1) };
  const read = (more = {}) =>
    parseLink(linksToPolicy({ ...deployment, ...more }, policy, { to: HOLDER }).deepLink);
  expect(read()).toMatchObject({ message: { to: HOLDER } });
  expect(read({ requests: "https://gateway.example/v1/on-chain" })).toEqual({
    requestUri: `https://gateway.example/v1/on-chain/adult?to=${HOLDER}`,
  });
});
