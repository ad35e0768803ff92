import { readFileSync } from "node:fs";
import path from "node:path";
// TypeScript 7 has no compiler API.
import ts from "@typescript/typescript6";
import { sourceFiles } from "./fingerprint.js";
import { findRooms } from "./rooms.js";

/**
 * Which of our packages each room's source may import. Tests may import any.
 * @type {Record<string, string[] | "all">}
 */
const allowed = {
  protocol: [],
  policy: ["protocol"],
  verifier: ["protocol"],
  whitelist: ["protocol"],
  guard: ["protocol", "policy", "verifier", "whitelist"],
  react: ["protocol"],
  "on-chain-verification": ["protocol"],
  service: ["protocol"],
  server: ["protocol", "policy", "verifier", "whitelist", "service", "on-chain-verification", "react"],
  issuer: ["protocol", "policy", "verifier", "service"],
  admin: ["protocol"],
  backend: ["protocol", "whitelist", "verifier"],
  frontend: ["protocol", "react"],
  devnet: ["protocol", "policy", "on-chain-verification", "server", "issuer"],
  cli: "all",
  e2e: "all",
  bench: "all",
};

const browserSafe = ["protocol", "react"];

/**
 * One line for each import that goes the wrong way.
 * @param {string} base The workspace's root.
 * @returns {string[]}
 */
export function findWrongImports(base) {
  return findRooms(base).flatMap((room) => {
    const name = path.basename(room);
    const mayImport = allowed[name];
    if (!mayImport) return [`${room} is not in the table of import directions`];
    if (mayImport === "all") return [];
    const folder = path.join(base, room);

    /** @type {(file: string, target: string) => boolean} */
    const isWrong = (file, target) => {
      if (target.startsWith("node:")) return browserSafe.includes(name);
      if (target.startsWith("@veilgate/")) return !mayImport.includes(target.split("/")[1] ?? "");
      return target.startsWith(".") && !path.resolve(file, "..", target).startsWith(folder + path.sep);
    };
    return sourceFiles(folder)
      .filter((file) => /\.[cm]?[jt]sx?$/.test(file))
      .flatMap((file) =>
        ts
          .preProcessFile(readFileSync(file, "utf8"), true, true)
          .importedFiles.filter(({ fileName }) => isWrong(file, fileName))
          .map(({ fileName }) => `${path.relative(base, file)} may not import ${fileName}`),
      );
  });
}
