import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import {
  InMemoryDataSource,
  type Profile,
  VerifiableConstants,
  type W3CCredential,
} from "@0xpolygonid/js-sdk";
import { writeWhole } from "./write-whole.js";

/** What a development wallet can't derive from its holder's name. */
interface KeptWallet {
  name: string;
  credentials: W3CCredential[];
  profiles: Profile[];
}

export interface WalletSources {
  credentials: InMemoryDataSource<W3CCredential>;
  profiles: InMemoryDataSource<Profile>;
}

class ReportingSource<Item> extends InMemoryDataSource<Item> {
  onChange: (items: Item[]) => void = () => undefined;

  override async save(key: string, value: Item, keyName?: string): Promise<void> {
    await super.save(key, value, keyName);
    this.onChange(await this.load());
  }

  override async delete(key: string, keyName?: string): Promise<void> {
    await super.delete(key, keyName);
    this.onChange(await this.load());
  }
}

export function listKeptHolders(folder: string): string[] {
  const files = readdirSync(folder).filter((name) => name.endsWith(".json"));
  return files.map((name) => read(path.join(folder, name)).name);
}

/** js-sdk's storage for one holder, which is written to a file in `folder` at each change. */
export async function openKeptWallet(folder: string, name: string): Promise<WalletSources> {
  // Two names may differ only in case, which some file systems don't tell apart.
  const file = path.join(folder, `${createHash("sha256").update(name).digest("hex").slice(0, 32)}.json`);
  const kept = existsSync(file) ? read(file) : { name, credentials: [], profiles: [] };
  const [credentials, profiles] = [new ReportingSource<W3CCredential>(), new ReportingSource<Profile>()];
  for (const each of kept.credentials) await credentials.save(each.id, each);
  for (const each of kept.profiles) await profiles.save(each.id, each);
  const store = (change: Partial<KeptWallet>): void => writeWhole(file, Object.assign(kept, change));
  // The identity makes the credential of its own key again at each start.
  const isIssued = ({ type }: W3CCredential): boolean =>
    !type.includes(VerifiableConstants.AUTH.AUTH_BJJ_CREDENTIAL_TYPE);
  credentials.onChange = (all) => store({ credentials: all.filter(isIssued) });
  profiles.onChange = (all) => store({ profiles: all });
  return { credentials, profiles };
}

function read(file: string): KeptWallet {
  return JSON.parse(readFileSync(file, "utf8"));
}
