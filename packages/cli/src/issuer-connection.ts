import { VeilgateError } from "@veilgate/protocol";
import {
  createIssuerClient,
  type IdentityClient,
  type IssuerClient,
} from "@veilgate/protocol/internal/issuer";
import { readStackFile } from "./stack-file.js";

export interface IssuerOptions {
  url?: string;
  did?: string;
}

/** The issuer at `--url`, or else the local stack's, with that stack's own identity. */
export async function connectToIssuer({
  url,
}: IssuerOptions): Promise<{ client: IssuerClient; did?: string }> {
  if (url === undefined) {
    const stack = await readStackFile();
    return { client: createIssuerClient(stack.issuer, { auth: stack.issuerAuth }), did: stack.issuerDid };
  }
  const auth = process.env.VEILGATE_ISSUER_AUTH?.trim();
  if (!auth)
    throw new VeilgateError(
      "SETTING_INVALID",
      "That issuer needs its user:password in VEILGATE_ISSUER_AUTH.",
    );
  return { client: createIssuerClient(url, { auth }) };
}

export async function findIdentity(options: IssuerOptions): Promise<IdentityClient> {
  const { client, did: usual } = await connectToIssuer(options);
  const did = options.did ?? usual;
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
