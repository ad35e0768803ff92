import { createInterface } from "node:readline/promises";
import {
  addSigningKey,
  createIssuerClient,
  type IdentityClient,
  listAuthCredentials,
  revokeKeys,
} from "@veilgate/issuer/client";
import { VeilgateError } from "@veilgate/protocol";
import { readStackFile } from "./stack-file.js";
import { printable, withProgress } from "./terminal.js";

export interface RotateOptions {
  revokeOld?: boolean;
  yes?: boolean;
  url?: string;
  did?: string;
  json?: boolean;
}

export async function rotate(options: RotateOptions): Promise<void> {
  const say = (text: string): void => (options.json ? console.error : console.log)(printable(text));
  const identity = await findIdentity(options);
  const added = await withProgress("Adding a key, and publishing it", () => addSigningKey(identity));
  const all = await listAuthCredentials(identity);
  const older = all
    .slice(
      0,
      all.findIndex(({ id }) => id === added),
    )
    .filter(({ status }) => status !== "revoked");
  const signed = older.reduce((sum, { credentials }) => sum + credentials, 0);
  const cost = `Revoking ${count(older.length, "older key")} would invalidate ${count(signed, "credential")}.`;
  say(`${identity.did} has a new key, and it is published. Every credential still holds.`);
  say(
    older.some(({ signs }) => signs)
      ? "The oldest key signs until it is revoked."
      : "It signs from now on, since no older key can.",
  );
  say(options.revokeOld ? cost : `${cost} To do that, add --revoke-old.`);

  const revoked = options.revokeOld && (options.yes || (await confirm())) ? older : [];
  if (revoked.length > 0) {
    await withProgress("Revoking, and publishing that", () => revokeKeys(identity, revoked));
    say(
      `Revoked ${count(revoked.length, "key")}, and the new one signs. Those people need new credentials. Their admissions last until they expire.`,
    );
  } else if (options.revokeOld) say("Nothing was revoked.");
  if (!options.json) return;
  const keys = await listAuthCredentials(identity);
  console.log(
    JSON.stringify({
      did: identity.did,
      added,
      revoked: revoked.map(({ id }) => id),
      invalidated: revoked.length > 0 ? signed : 0,
      keys,
    }),
  );
}

async function findIdentity({ url, did }: RotateOptions): Promise<IdentityClient> {
  if (url === undefined) {
    const stack = await readStackFile();
    return createIssuerClient(stack.issuer, { auth: stack.issuerAuth }).identity(did ?? stack.issuerDid);
  }
  const auth = process.env.VEILGATE_ISSUER_AUTH?.trim();
  if (!auth)
    throw new VeilgateError(
      "SETTING_INVALID",
      "--url needs the issuer's user:password in VEILGATE_ISSUER_AUTH.",
    );
  const client = createIssuerClient(url, { auth });
  if (did) return client.identity(did);
  const [only, ...others] = (await client.call<{ identifier: string }[]>("GET", "/v2/identities")).map(
    ({ identifier }) => identifier,
  );
  if (only && others.length === 0) return client.identity(only);
  throw new VeilgateError(
    "SETTING_INVALID",
    `The issuer has ${only ? "several identities" : "no identity"}.`,
    {
      hint: only && `Name one with --did: ${[only, ...others].join(", ")}.`,
    },
  );
}

/** A script has said what it wants, and is not asked. */
async function confirm(): Promise<boolean> {
  if (!process.stdin.isTTY) return true;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question("This can't be undone. Revoke? [y/N] ").catch(() => "");
  terminal.close();
  return /^y(?:es)?$/i.test(answer.trim());
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
