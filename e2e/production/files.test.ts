import { spawnSync } from "node:child_process";
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { exampleEnv, prepareCompose, readCompose, readServices } from "../support/compose.js";
import { readDockerignore, readStages } from "../support/dockerfile.js";
import { canTest, findProgram } from "../support/programs.js";
import { scratchFolder } from "../support/projects.js";
import { runbookBlocks } from "../support/runbook.js";
import { checkout } from "../support/stack.js";

const GATE = `0x${"9a7E".repeat(10)}`;
const read = (file: string) => readFile(path.join(checkout, file), "utf8");

test.each([
  [GATE, "adult", undefined],
  [GATE, `v1.2_~-${"a".repeat(57)}`, undefined],
  ["", "adult", "VEILGATE_GATE_ADDRESS"],
  [`0x${"0".repeat(40)}`, "adult", "VEILGATE_GATE_ADDRESS"],
  [GATE.slice(0, -1), "adult", "VEILGATE_GATE_ADDRESS"],
  [`${GATE}${"1".repeat(24)}`, "adult", "VEILGATE_GATE_ADDRESS"],
  [`${GATE}\n${GATE}`, "adult", "VEILGATE_GATE_ADDRESS"],
  [GATE, "", "VEILGATE_POLICY"],
  [GATE, 'a "b"', "VEILGATE_POLICY"],
  [GATE, "a".repeat(65), "VEILGATE_POLICY"],
])("the machine's build, for the gate %j and the policy %j, blames %s", (gate, policy, blamed) => {
  const { text } = readStages()
    .get("machine")
    .instructions.find(({ word, text }) => word === "RUN" && text.includes("$VEILGATE_GATE_ADDRESS"));
  const env = { PATH: process.env.PATH, VEILGATE_GATE_ADDRESS: gate, VEILGATE_POLICY: policy };
  const { status, stderr } = spawnSync("sh", ["-c", text], { env, encoding: "utf8" });
  expect([status, /VEILGATE_\w+/.exec(stderr)?.[0]]).toEqual([blamed ? 1 : 0, blamed]);
});

test.each([
  ["", 0, []],
  ["snapshots/a b.snapshot", 0, ["whitelist.snapshot"]],
  ["snapshots/missing.snapshot", 1, []],
  ["snapshots", 1, []],
  ["README.md", 1, []],
])("the machine's build, for the snapshot %j, exits %i and adds %j", async (snapshot, code, files) => {
  const [project, workdir] = [await scratchFolder(), await scratchFolder()];
  await mkdir(path.join(project, "snapshots"));
  await writeFile(path.join(project, "snapshots/a b.snapshot"), "VEILGATE and its rows");
  await writeFile(path.join(project, "README.md"), "# A project");
  const { instructions } = readStages().get("machine");
  const { text } = instructions.find(({ flags }) => flags.mount === "type=bind,target=/project");
  const env = { PATH: process.env.PATH, VEILGATE_SNAPSHOT: snapshot };
  const { status } = spawnSync("sh", ["-c", text.replaceAll("/project", project)], { env, cwd: workdir });
  expect([status, await readdir(workdir)]).toEqual([code, files]);
  expect(readDockerignore()("snapshots/sepolia.snapshot")).toBe(false);
});

test("cartesi.toml names the machine's stage and its arguments", async () => {
  const toml = await read("cartesi.toml");
  const [target, args] = ["target", "build_args"].map((key) =>
    JSON.parse(new RegExp(`^${key} = (.*)`, "m").exec(toml)[1]),
  );
  const declared = readStages()
    .get(target)
    .instructions.filter(({ word, text }) => word === "ARG" && text.startsWith("VEILGATE_"));
  expect(declared.map(({ text }) => text.split("=")[0])).toEqual(args);
});

test("no secret, data or earlier build reaches the build", () => {
  const isIgnored = readDockerignore();
  const kept = [
    ...[".env", "gateway.env", "deploy/issuer.env", "server/.env.local", "server/production.env"],
    ...[
      ".git/config",
      ".veilgate/issuer/keys/a",
      "issuer/.veilgate/a",
      "machines/a/hash",
      "deployments/a.json",
    ],
    ...["node_modules/a", "server/node_modules/a", "backend/dist/index.js", "frontend/out/index.html"],
    "server/src/index.ts",
  ].filter((file) => !isIgnored(file));
  expect(kept).toEqual(["server/src/index.ts"]);
});

describe.runIf(canTest("compose.yaml", { "docker-compose": findProgram("docker-compose") }))(
  "compose.yaml",
  () => {
    test("refuses the example until each secret is filled in", async () => {
      const project = await scratchFolder();
      const secrets = Object.keys(await prepareCompose(project));
      await writeFile(path.join(project, ".env"), await exampleEnv());
      await expect(readServices(project)).rejects.toThrow(/required variable \w+ is missing a value/);
      const uses = [...(await read("compose.yaml")).matchAll(/\$\{(\w+)(:.)?/g)];
      expect(uses.filter(([, name, kind]) => secrets.includes(name) && kind !== ":?")).toEqual([]);
      const listed = [...(await exampleEnv()).matchAll(/^#?(\w+)=/gm)].map(([, name]) => name);
      expect(new Set(uses.map(([, name]) => name))).toEqual(new Set(listed));
    });

    test("takes the policy, contexts, deployment and page from a project of one's own", async () => {
      const [clone, own] = [await scratchFolder(), await scratchFolder()];
      await prepareCompose(clone, { PROJECT_DIR: own });
      await writeFile(path.join(clone, "compose.override.yaml"), await read("deploy/own-page.yaml"));
      const services = await readServices(clone);
      const mountsOf = (name: string) =>
        services[name].volumes
          .filter(({ type }) => type === "bind")
          .map(({ source, target }) => `${path.relative(own, source)} ${target}`);
      expect(["gateway-2", "issuer", "frontend"].map(mountsOf)).toEqual([
        ["veilgate.yaml /app/veilgate.yaml", "contexts /app/contexts", "deployments /app/deployments"],
        ["contexts /app/contexts"],
        ["deployments /app/deployments", "frontend/dist /app/site"],
      ]);
    });

    test("with no rollup, runs no node, and gives the gateway nothing of a gate", async () => {
      const project = await scratchFolder();
      const offered = [...(await exampleEnv("no-rollup.env.example")).matchAll(/^#(VEILGATE_\w+)=/gm)];
      const optional = Object.fromEntries(offered.map(([, name]) => [name, "set"]));
      await prepareCompose(project, { ...optional, VEILGATE_VERIFIER_DID: "did:a" }, "no-rollup.env.example");
      const services = await readServices(project);
      expect(Object.keys(services).join(" ")).toBe(
        "backup gateway-1 gateway-2 issuer postgres proxy restore",
      );
      expect(JSON.stringify(services)).not.toMatch(/unused|deployments/);
      expect(services["gateway-2"]).toEqual(services["gateway-1"]);
      expect(services["gateway-1"].environment).toMatchObject({
        VEILGATE_VERIFIER_DID: "did:a",
        VEILGATE_DEPLOYMENT_FILE: "",
        VEILGATE_ORIGINS: "",
        VEILGATE_OIDC_CLIENTS: "set",
        VEILGATE_PUBLIC_URL: "https://gateway.example",
      });
    });

    test("runs the roller on the gateway's policies, and gives its key to nobody else", async () => {
      const project = await scratchFolder();
      const passKeys = { VEILGATE_PASS_KEY: "pass-key", VEILGATE_FORMER_PASS_KEYS: "former-pass-key" };
      await prepareCompose(project, { VEILGATE_ROLLER_KEY: "roller-key", ...passKeys });
      const { roller, ...others } = await readServices(project);
      expect(others["gateway-1"].environment).toMatchObject(passKeys);
      expect([roller.profiles, roller.environment.VEILGATE_ROLLER_KEY]).toEqual([undefined, "roller-key"]);
      expect(roller.volumes).toEqual(others["gateway-1"].volumes.filter(({ type }) => type === "bind"));
      expect(JSON.stringify(others)).not.toContain("roller-key");
      expect(JSON.stringify(roller)).not.toContain("pass-key");
      expect((await read("compose.yaml")) + (await exampleEnv())).not.toContain("OWNER_KEY");
    });

    test.each([
      [{}, "backups"],
      [{ BACKUP_DIR: "/mnt/other" }, "/mnt/other"],
    ])("with %j, backs PostgreSQL up to %s before the issuer starts", async (settings, place) => {
      const project = await scratchFolder();
      await prepareCompose(project, settings);
      const { services, volumes } = await readCompose(project);
      const { postgres, backup, restore, issuer } = services;
      const sourceOf = ({ volumes }, at: string) => volumes.find(({ target }) => target === at).source;
      for (const service of [backup, restore]) {
        expect([service.image, sourceOf(service, "/backups")]).toEqual([postgres.image, place]);
        expect(sourceOf(service, service.entrypoint[1])).toBe(path.join(project, "deploy/backup.sh"));
      }
      const [socket, data] = [backup.environment.PGHOST, "/var/lib/postgresql/data"];
      expect(sourceOf(backup, socket)).toBe(sourceOf(postgres, socket));
      expect(sourceOf(restore, data)).toBe(sourceOf(postgres, data));
      expect(runbookBlocks("A restore")[0]).toContain(
        `volume rm ${volumes[sourceOf(postgres, data)].name}\n`,
      );
      for (const { environment } of [postgres, restore]) expect(environment.PGDATA).toBe(data);
      expect(sourceOf(backup, "/issuer")).toBe(sourceOf(issuer, "/app/data"));
      expect([backup.profiles, restore.profiles]).toEqual([undefined, ["restore"]]);
      expect(postgres.command).toContain("wal_keep_size=256MB");
      expect(issuer.depends_on.backup.condition).toBe("service_healthy");
    });

    test("gives the proxy's network IPv6, so that Docker passes on each visitor's own address", async () => {
      const project = await scratchFolder();
      await prepareCompose(project, {});
      const { services, networks } = await readCompose(project);
      expect(Object.keys(services.proxy.networks).map((name) => networks[name].enable_ipv6)).toEqual([true]);
    });

    test("opens only the proxy's ports, gives each secret to its own, and runs the SDK's node", async () => {
      const project = await scratchFolder();
      const secrets = await prepareCompose(project, { MORE_ORIGINS: "https://other.example" });
      const services = await readServices(project);
      const namesWhere = (holds) => Object.keys(services).filter((name) => holds(services[name]));
      expect(namesWhere(({ ports }) => ports)).toEqual(["proxy"]);
      const holdersOf = (secret: string) =>
        namesWhere((service) => JSON.stringify(service).includes(secret)).join(" ");
      expect(
        Object.fromEntries(Object.entries(secrets).map(([name, secret]) => [name, holdersOf(secret)])),
      ).toEqual({
        POSTGRES_PASSWORD: "postgres",
        GATEWAY_DATABASE_PASSWORD: "gateway-1 gateway-2 postgres",
        ISSUER_DATABASE_PASSWORD: "issuer postgres",
        NODE_DATABASE_PASSWORD: "node node-database node-schema",
        GATEWAY_SECRET: "gateway-1 gateway-2",
        GATEWAY_ADMIN_KEY: "gateway-1 gateway-2",
        ISSUER_SECRET: "issuer",
        ISSUER_PASSWORD: "issuer",
        NODE_KEY: "node",
      });
      expect(services["gateway-2"].environment.VEILGATE_ORIGINS).toBe(
        "https://app.example,https://other.example",
      );
      expect(await read("cartesi.toml")).toContain(
        `sdk = "cartesi/sdk:${services.node.image.split(":")[1]}"`,
      );
    });
  },
);
