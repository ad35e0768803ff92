import { writeFile } from "node:fs/promises";
import path from "node:path";
import type { CompiledProject } from "@veilgate/protocol";
import { describe, expect, it } from "vitest";
import { findPolicyFile, loadProject } from "../index.js";
import { limits } from "../limits.js";
import { compile, contexts, policyText, refusal, temporaryFolder } from "../policies.fixture.js";

describe("findPolicyFile", () => {
  it.each(["veilgate.yaml", "veilgate.yml", "veilgate.json"])("finds %s", async (name) => {
    const file = path.join(await temporaryFolder(), name);
    await writeFile(file, "");
    expect(await findPolicyFile(path.dirname(file))).toBe(file);
  });

  it("says where it looked in vain", async () => {
    const folder = await temporaryFolder();
    expect((await refusal(findPolicyFile(folder))).message).toBe(`There is no policy file in ${folder}.`);
    expect((await refusal(findPolicyFile(path.join(folder, "gone")))).code).toBe("POLICY_FILE_UNREADABLE");
  });

  it("does not choose between two", async () => {
    const folder = await temporaryFolder();
    for (const name of ["veilgate.yaml", "veilgate.json"]) await writeFile(path.join(folder, name), "");
    expect((await refusal(findPolicyFile(folder))).message).toContain("veilgate.yaml, veilgate.json");
  });
});

describe("loadProject", () => {
  const text = policyText({ entry: { subjectTitle: "Volljährig ✓" } });

  async function load(content: string | Uint8Array): Promise<CompiledProject> {
    const file = path.join(await temporaryFolder(), "veilgate.yaml");
    await writeFile(file, content);
    return loadProject(file, { variables: {}, contexts });
  }

  it.each([
    ["a byte order mark", `\ufeff${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16LE and no mark", Buffer.from(text, "utf16le")],
    ["UTF-16BE and no mark", Buffer.from(text, "utf16le").swap16()],
  ])("reads a file with %s as it does a clean one", async (_, content) => {
    expect(await load(content)).toEqual(await compile(text));
  });

  it("names the line that is not UTF-8", async () => {
    expect(await refusal(load(Buffer.from(text, "latin1")))).toMatchObject({
      code: "POLICY_FILE_UNREADABLE",
      line: 7,
      hint: "Save it as UTF-8.",
    });
  });

  it("takes 1 MB, and not a byte more", async () => {
    const full = policyText().padEnd(limits.policyBytes, "#");
    expect((await load(full)).name).toBe("Test");
    expect((await refusal(load(`${full}#`))).message).toContain("over 1 MB");
    expect((await refusal(compile(`${full}#`))).message).toContain("over 1 MB");
    expect((await refusal(load(Buffer.from(full, "utf16le")))).message).toContain("over 1 MB");
  });

  it("refuses a missing file and a folder", async () => {
    const folder = await temporaryFolder();
    for (const file of [folder, path.join(folder, "gone.yaml")]) {
      const error = await refusal(loadProject(file, { variables: {}, contexts }));
      expect(error).toMatchObject({ code: "POLICY_FILE_UNREADABLE", message: expect.stringContaining(file) });
    }
  });
});
