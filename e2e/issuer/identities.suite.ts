import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { ageRequest, BASIC, refused, someDid } from "../support/issuer-world.js";
import type { Suite } from "./suite.js";

export function testIdentities({ world, shared }: Suite) {
  test("every operator's route needs the password, and refuses as the issuer node does", async () => {
    const { paths } = (await shared.a.send("GET", "/openapi.json")).body;
    const open = [];
    for (const [route, methods] of Object.entries(paths)) {
      for (const method of Object.keys(methods).map((name) => name.toUpperCase())) {
        for (const headers of [{}, { authorization: `Basic ${btoa("operator:wrong")}` }]) {
          const answer = await shared.a.send(method, route.replace(/{\w+}/g, "1"), undefined, headers);
          if (answer.status !== 401 || answer.body !== "Unauthorized") open.push(`${method} ${route}`);
        }
      }
    }
    expect([...new Set(open)].filter((route) => route.includes("/v2/"))).toEqual([
      "POST /v2/identities/{identifier}/credentials/links/callback",
      "POST /v2/identities/{identifier}/credentials/links/{id}/offer",
      "POST /v2/agent",
      "GET /v2/identities/{identifier}/credentials/revocation/status/{nonce}",
      "GET /v2/qr-store",
      "POST /v2/enrolments",
      "GET /v2/enrolments/{id}",
      "POST /v2/enrolments/callback",
    ]);
    const fromPage = (type: string) =>
      shared.a.send(
        "POST",
        "/v2/identities",
        {},
        { ...BASIC, origin: "https://veilgate.example", "content-type": type },
      );
    expect([(await fromPage("text/plain")).status, (await fromPage("application/json")).status]).toEqual([
      401, 400,
    ]);
    const unparsable = await fetch(`${shared.a.url}/v2/identities`, {
      method: "POST",
      headers: BASIC,
      body: "{",
    });
    expect([unparsable.status, unparsable.headers.get("content-type")]).toEqual([
      400,
      "text/plain; charset=utf-8",
    ]);
  });

  test("identities are created, listed and renamed", async () => {
    const displayName = `<b>${randomUUID()}'; --`;
    const { did, created, send } = await shared.a.create("BJJ", { displayName });
    expect(created).toMatchObject({
      identifier: expect.stringMatching(/^did:iden3:local:dev:/),
      keyType: "BJJ",
      displayName,
      credentialStatusType: "Iden3commRevocationStatusV1.0",
      state: { status: "confirmed", claimsTreeRoot: expect.stringMatching(/^[0-9a-f]{64}$/) },
      authCredentialsIDs: [expect.any(String)],
    });
    expect(await shared.b.call("GET", "/v2/identities")).toContainEqual(
      expect.objectContaining({ identifier: did, method: "iden3", blockchain: "local", network: "dev" }),
    );
    await expect(shared.b.create("ETH", { displayName })).rejects.toMatchObject({ code: "ALREADY_EXISTS" });
    await send("PATCH", "", { displayName: `${displayName}2` });
    expect((await send("GET", "")).body.displayName).toBe(`${displayName}2`);
    const didMetadata = { method: "iden3", blockchain: "polygon", network: "amoy", type: "BJJ" };
    expect(await shared.a.send("POST", "/v2/identities", { didMetadata })).toEqual(
      refused(400, "NETWORK_UNSUPPORTED"),
    );
    for (const unknown of [someDid(), "%00"])
      expect(await shared.a.send("GET", `/v2/identities/${unknown}`)).toEqual(refused(404, "NOT_FOUND"));
  });

  test("an ETH identity signs only once it has published", async () => {
    const issuer = await shared.a.create("ETH");
    expect(issuer.created).toMatchObject({ keyType: "ETH", address: expect.stringMatching(/^0x/) });
    expect(await issuer.send("POST", "/credentials", ageRequest())).toEqual(refused(409, "NO_SIGNING_KEY"));
    expect(await issuer.send("POST", "/state/publish")).toMatchObject({
      status: 202,
      body: { txID: expect.stringMatching(/^0x/) },
    });
    await issuer.publish();
    await world.expectAgreement(issuer);
    expect(await issuer.send("POST", "/state/publish")).toEqual({
      status: 200,
      body: { message: "There is nothing to publish." },
    });
    expect((await issuer.send("POST", "/state/retry")).status).toBe(400);
    expect((await issuer.issue()).vc.proof).toHaveLength(1);
  });
}
