import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { AGE_SCHEMA, refused } from "../support/issuer-world.js";
import { AGE } from "../support/projects.js";
import type { Suite } from "./suite.js";

const type = "Iden3BasicDisplayMethodV1";
const png = (side: number) => PNG.sync.write(new PNG({ width: side, height: side }));
const svg = (side: number) =>
  Buffer.from(
    `<?xml version="1.0"?>\n<svg width="${side}" height="${side}px"><script>alert(1)</script></svg>`,
  );
const inline = (bytes: Buffer) => `data:image/png;base64,${bytes.toString("base64")}`;

export function testDisplay({ shared }: Suite) {
  test("they are created, listed, changed and deleted, and one on another host is not fetched", async () => {
    const [issuer, other] = [await shared.a.create(), await shared.a.create()];
    const create = (name: string) =>
      issuer.send("POST", "/display-method", { name, url: `https://cards.veilgate.example/${name}` });
    const [{ body }] = [await create("b"), await create("a")];
    expect(await create("a")).toEqual(refused(409, "ALREADY_EXISTS", "name"));
    expect(await issuer.call("GET", "/display-method?sort=-name&max_results=1")).toEqual({
      items: [{ id: body.id, name: "b", url: "https://cards.veilgate.example/b", type }],
      meta: { total: 2, page: 1, max_results: 1 },
    });
    await issuer.call("PATCH", `/display-method/${body.id}`, { url: "https://cards.veilgate.example/c" });
    expect(await issuer.call("GET", `/display-method/${body.id}`)).toMatchObject({
      name: "b",
      url: "https://cards.veilgate.example/c",
    });
    expect((await other.send("DELETE", `/display-method/${body.id}`)).status).toBe(404);
    await issuer.call("DELETE", `/display-method/${body.id}`);
    expect((await issuer.send("GET", `/display-method/${body.id}`)).status).toBe(404);
  });

  test("metadata and its images are hosted, and an image can run no script", async () => {
    const issuer = await shared.a.create();
    const plain = {
      title: "<b>Adult</b>",
      description: "é".repeat(119),
      issuerName: "Club",
      backgroundColor: "#1a2B3c",
      titleTextColor: "#fff",
    };
    const metadata = {
      ...plain,
      backgroundImageUrl: inline(png(64)),
      logo: { uri: inline(svg(32)), alt: "Logo" },
    };
    const { id } = await issuer.call("POST", "/display-method", { name: "card", metadata });
    const method = await issuer.call("GET", `/display-method/${id}`);
    await issuer.call("PATCH", `/display-method/${id}`, method);
    const served = await (await fetch(method.url)).json();
    expect(served).toEqual({
      ...plain,
      backgroundImageUrl: `${method.url}/background`,
      logo: { uri: `${method.url}/logo`, alt: "Logo" },
    });
    expect(Buffer.from(await (await fetch(served.backgroundImageUrl)).arrayBuffer())).toEqual(png(64));
    const { headers } = await fetch(served.logo.uri);
    expect([headers.get("content-type"), headers.get("content-security-policy")]).toEqual([
      "image/svg+xml",
      expect.stringMatching(/^sandbox;/),
    ]);
  });

  test("wrong metadata is refused by its field, inline or on an allowed host", async () => {
    const issuer = await shared.a.create();
    const { site } = shared;
    site.files.set("/large.png", png(33));
    const faults = [
      [{ description: "x".repeat(120) }, "description"],
      [{ backgroundColor: "red" }, "backgroundColor"],
      [{ issuerTextColor: "#12345" }, "issuerTextColor"],
      [{ backgroundImageUrl: "javascript:alert(1)" }, "backgroundImageUrl"],
      [{ backgroundImageUrl: "https://cards.veilgate.example/photo.jpg" }, "backgroundImageUrl"],
      ...[inline(png(31)), inline(svg(64)), inline(Buffer.from("GIF89a")), `${site.url}/large.png`].map(
        (uri) => [{ logo: { uri } }, "logo.uri"],
      ),
    ];
    for (const [metadata, field] of faults) {
      site.files.set("/card.json", metadata);
      expect(await issuer.send("POST", "/display-method", { name: "n", metadata })).toEqual(
        refused(400, expect.any(String), `metadata.${field}`),
      );
      expect(
        await issuer.send("POST", "/display-method", { name: "n", url: `${site.url}/card.json` }),
      ).toEqual(refused(400, expect.any(String), `url.${field}`));
    }
    for (const wrong of [{}, { metadata: { titel: "x" } }, { metadata: {}, type: "Other" }]) {
      expect((await issuer.send("POST", "/display-method", { name: "n", ...wrong })).status).toBe(400);
    }
  });

  test("a credential gets the one that it names, or its schema's, with the context", async () => {
    const issuer = await shared.a.create();
    const context = "https://schema.iden3.io/core/jsonld/displayMethod.jsonld";
    expect((await issuer.issue()).vc["@context"]).not.toContain(context);
    const { id: displayMethodID } = await issuer.call("POST", "/display-method", {
      name: "card",
      metadata: {},
    });
    const schema = await issuer.call("POST", "/schemas", {
      url: AGE_SCHEMA,
      schemaType: AGE.type,
      displayMethodID,
    });
    expect((await issuer.issue()).vc.displayMethod).toEqual({
      id: `${shared.a.url}/display-methods/${displayMethodID}`,
      type,
    });
    const displayMethod = { id: "ipfs://QmS8eY8ZCiAAW8qgx3T6SQ3HDGeddwLZsjPXNAZExQwRY4", type };
    expect((await issuer.issue({ displayMethod })).vc).toMatchObject({
      displayMethod,
      "@context": expect.arrayContaining([context]),
    });
    await issuer.call("PATCH", `/schemas/${schema.id}`, { displayMethodID: null });
    expect((await issuer.issue()).vc.displayMethod).toBeUndefined();
  });
}
