export interface CredentialField {
  name: string;
  /** The XSD type's full IRI. */
  datatype: string;
  required: boolean;
  title?: string;
  description?: string;
  /** The only values that its schema allows. */
  choices?: string[];
}

export interface CredentialType {
  type: string;
  context: string;
  fields: CredentialField[];
}

export interface HeldCredential {
  id: string;
  type: string;
  issuer: string;
  fields: Record<string, string | number | boolean>;
}

export interface Holder {
  name: string;
  did: string;
  address: string;
  credentials: HeldCredential[];
}

export interface Query {
  type: string;
  credentialSubject?: Record<string, Record<string, unknown>>;
}

export interface ProofRequest {
  id: number | string;
  circuitId: string;
  optional?: boolean;
  params?: { nullifierSessionId?: string | number };
  query: Query;
}

export interface Preview {
  kind: "onChain" | "signIn" | "enrolment" | "offer";
  reason: string;
  /** One of these two gets the proof. */
  contract?: string;
  server?: string;
  scope: ProofRequest[];
  /** What the holder lacks for each of `scope`. */
  lacks?: ("credential" | "issuer" | "condition" | null)[];
  offered?: string[];
  /** Absent where the server can't tell beforehand. */
  simulated?: boolean;
}

export interface ScanResult {
  address: string;
  provingMs: number;
  transactions: { hash: string; gasUsed: number | string }[];
  simulated?: boolean;
  signIn?: { simulated: boolean };
  received?: { credentials: HeldCredential[]; simulated: boolean };
}

/** The development wallet's server, which also serves this file. */
export const api = {
  chain: () => call<{ chainId: number; rpc: string }>("chain"),
  credentialTypes: () => call<CredentialType[]>("credential-types"),
  holder: (holder: string) => call<Holder>("holders", { holder }),
  issue: (holder: string, type: string, fields: Record<string, string>, expiration?: number) =>
    call<HeldCredential>("credentials", { holder, type, fields, expiration }),
  check: (id: string) => call<CredentialType>(`checks/${encodeURIComponent(id)}`),
  declare: (id: string, person: string, fields: Record<string, string>) =>
    call<object>(`checks/${encodeURIComponent(id)}`, { person, fields }),
  preview: (link: string, holder?: string) => call<Preview>("preview", { link, holder }),
  scan: (holder: string, link: string) => call<ScanResult>("scan", { holder, link }),
  sign: (holder: string, message: string) => call<{ signature: string }>("sign", { holder, message }),
  async holderOf(address: string): Promise<Holder | undefined> {
    const response = await send(`accounts/${encodeURIComponent(address)}`);
    return response.status === 404 ? undefined : parse(response);
  },
};

async function call<Answer>(path: string, body?: object): Promise<Answer> {
  return parse(await send(path, body));
}

async function send(path: string, body?: object): Promise<Response> {
  const post = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  try {
    // Not relative to the page: the provider runs in the dApp's.
    return await fetch(new URL(`/api/${path}`, import.meta.url), body && post);
  } catch (cause) {
    throw new Error("The development wallet is not answering. Is the local stack still running?", { cause });
  }
}

async function parse<Answer>(response: Response): Promise<Answer> {
  if (response.ok) return response.json();
  const { message = `The answer was HTTP ${response.status}.`, hint = "" } = await response
    .json()
    .catch(() => ({}));
  throw new Error(`${message} ${hint}`.trim());
}
