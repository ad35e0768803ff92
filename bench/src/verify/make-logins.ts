// Has development wallets sign in with real proofs, and writes the logins to the file that is named.
import { randomInt, randomUUID } from "node:crypto";
import { mkdir, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import type { LocalStack } from "@veilgate/devnet";
import { startSampleStack } from "../sample-stack.js";
import type { Login } from "./logins.js";

const birthdays = { ada: "19851210", bo: "19960424", cy: "20010703", di: "19720229" };

async function makeLogin({ people, info }: LocalStack, holder: string, birthday: string): Promise<Login> {
  const type = "KYCAgeCredential";
  await people.issue({ holder, type, fields: { birthday } });
  const id = randomUUID();
  const query = {
    allowedIssuers: [info.issuerDid],
    context: "https://veilgate.example/contexts/kyc-age-v1.jsonld",
    type,
    credentialSubject: { birthday: { $lt: 20060101 } },
  };
  const request = {
    id,
    thid: id,
    type: "https://iden3-communication.io/authorization/1.0/request",
    from: info.issuerDid,
    body: {
      callbackUrl: `https://veilgate.example/callback/${id}`,
      reason: "Sign in",
      scope: [{ id: randomInt(1, 2 ** 32), circuitId: "credentialAtomicQuerySigV2", query }],
    },
  } as Login["request"];
  const wallet = await people.holder(holder);
  const { token } = await wallet.respond(request, { proofs: "real" });
  return { request, token, did: wallet.did, madeAt: Math.floor(Date.now() / 1000) };
}

const [file] = process.argv.slice(2);
if (!file) throw new TypeError("Name the file to write.");

const stack = await startSampleStack();
try {
  const people = Object.entries(birthdays);
  const logins: Login[] = [];
  for (const [holder, birthday] of people) {
    console.error(`Proving login ${logins.length + 1} of ${people.length}, once…`);
    logins.push(await makeLogin(stack, holder, birthday));
  }
  await mkdir(path.dirname(file), { recursive: true });
  await writeFile(`${file}.part`, JSON.stringify(logins));
  await rename(`${file}.part`, file);
} finally {
  await stack.stop();
}
