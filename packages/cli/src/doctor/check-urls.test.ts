import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { checkUrls, whyUnreachable } from "./check-urls.js";

test.each([
  ...["localhost", "App.Localhost.", "gateway", "my-laptop.local", "host.docker.internal"],
  ...["127.0.0.1", "0x7f.1", "10.1.2.3", "172.31.0.1", "192.168.1.20", "100.64.0.1"],
  ...["[::1]", "[fd00::1]", "[::ffff:192.168.0.1]"],
])("%s is not on the internet", (host) => {
  expect(whyUnreachable(`https://${host}:8080/path`)).toBe("is not on the internet");
});

test.each(["gateway.example", "localhost.example", "172.32.0.1", "[2001:db8::1]"])(
  "%s needs only HTTPS",
  (host) => {
    expect([whyUnreachable(`https://${host}`), whyUnreachable(`http://${host}`)]).toEqual([
      undefined,
      "is not HTTPS",
    ]);
  },
);

test("a private URL fails on a named network, and is a warning on the local stack", async () => {
  const network = { rpcUrl: "http://127.0.0.1:1", publicRpcUrl: "https://rpc.example" };
  const statuses = async (patient: object) => (await checkUrls(patient)).map(({ status }) => status);
  expect(await statuses({ network })).toEqual(["ok"]);
  const enrolling = { ...network, enrolUrls: { Age: "http://issuer:3001/enrol" } };
  expect(await statuses({ network: enrolling })).toEqual(["fail"]);
  expect(await statuses({ network: enrolling, stack: {} })).toEqual(["warn"]);
});

test("the local stack's tunnel must lead to its own gateway", async () => {
  const server = createServer(({ url }, response) =>
    response
      .writeHead(url.startsWith("/down") ? 502 : 200)
      .end(JSON.stringify({ keys: [url.startsWith("/other")] })),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const gateway = `http://127.0.0.1:${server.address().port}`;
  const through = (path: string) =>
    checkUrls({ stack: { gateway, tunnel: { from: gateway + path, to: "PORT" } } });
  expect(await through("")).toMatchObject([
    { status: "warn", message: expect.stringMatching(/not on the internet/) },
  ]);
  expect((await through("/other"))[0]).toMatchObject({ status: "fail", fix: "Point the tunnel at PORT." });
  await expect(through("/down")).rejects.toMatchObject({ hint: "Point the tunnel at PORT." });
});
