import type { CredentialSummary, ScanResult } from "@veilgate/devnet";
import type { HolderSummary } from "@veilgate/devnet/internal";
import {
  admit,
  createGatewayClient,
  createRollupClient,
  type ErrorCode,
  type ErrorJson,
  inputIndexOf,
  type SigningClient,
  VeilgateError,
  type WhitelistStatus,
} from "@veilgate/protocol";
import { waitForReceipt } from "@veilgate/protocol/internal/chain";
import {
  type Address,
  createWalletClient,
  type Hash,
  type Hex,
  http,
  isAddressEqual,
  type TransactionReceipt,
} from "viem";
import { openPassSession } from "./pass-session.js";
import type { ProjectInfo } from "./stack-file.js";
import { notRunning, readStackFile } from "./stack-file.js";
import { date, gas, printable, seconds, withProgress } from "./terminal.js";

interface HolderOptions {
  holder: string;
  json?: boolean;
}

export async function issue(
  options: HolderOptions & {
    type: string;
    context?: string;
    set?: Record<string, string>;
    expires?: number;
    reference?: string;
  },
): Promise<void> {
  const { holder, type, context, set: fields = {}, expires: expiration } = options;
  const stack = await readStackFile();
  const credential = await withProgress(
    "Issuing, and proving to the issuer's agent that the offer is theirs",
    () =>
      post<CredentialSummary>(stack, "credentials", {
        holder,
        type,
        context,
        fields,
        expiration,
        personRef: options.reference,
      }),
  );
  const { did, address } = await post<HolderSummary>(stack, "holders", { holder });
  print(options, { holder, did, address, credential }, [
    `The development issuer gave ${holder} a ${credential.type}${expiration ? `, which expires ${date(expiration)}` : ""}.`,
    `  Identity  ${did}`,
    `  Account   ${address}`,
  ]);
}

export async function refresh(options: HolderOptions): Promise<void> {
  const { holder } = options;
  const stack = await readStackFile();
  const credentials = await withProgress("Proving to the issuer that the credentials are theirs", () =>
    post<CredentialSummary[]>(stack, "refresh", { holder }),
  );
  const lines = credentials.map(({ type, issuer }) => `${holder} took a new ${type} from ${issuer}.`);
  print(
    options,
    { holder, credentials },
    lines.length > 0 ? lines : [`Nothing of ${holder}'s has been renewed.`],
  );
}

export async function scan(link: string, options: HolderOptions & { print?: boolean }): Promise<void> {
  const { holder } = options;
  const stack = await readStackFile();
  const result = await prove(stack, { holder, link, post: !options.print });
  if (options.print && !result.signIn)
    console.error("Note: --print does nothing: only a link that has a callback gives a token.");
  if (result.received) {
    return print(
      options,
      result,
      result.received.credentials.map(({ type, issuer }) => `${holder} took a ${type} from ${issuer}.`),
    );
  }
  if (result.signIn) {
    const { did, token, posted } = result.signIn;
    const accepted = `${holder} proved it in ${seconds(result.provingMs)}, and signed in as ${did}.`;
    return print(options, { ...result, token }, [posted ? accepted : token]);
  }
  const [sent] = result.transactions;
  const receipt =
    sent && (await waitForReceipt(clientOf(stack, result.address), { hash: sent.hash as Hash }));
  // On the machine route that transaction was the admission, unless the backend refuses it.
  if (receipt?.to && isAddressEqual(receipt.to, stack.contracts.gate)) {
    const status = await awaitAdmission(stack, result.address, receipt);
    const proved = `${holder} proved it in ${seconds(result.provingMs)}, and the backend verified it.`;
    return print(options, { ...result, status }, [proved, ...describeAdmission(status, receipt)]);
  }
  const [policy = "POLICY"] =
    Object.entries(stack.links).find(([, links]) => Object.values(links).includes(link)) ?? [];
  print(options, result, [
    `${holder} proved it in ${seconds(result.provingMs)}, and the verifier accepted it from ${result.address}.`,
    ...result.transactions.map(({ hash, gasUsed }) => `  ${hash}  ${gas(gasUsed)}`),
    `To be admitted: veilgate wallet admit ${policy} --holder ${JSON.stringify(holder)}`,
  ]);
}

export async function admitHolder(named: string | undefined, options: HolderOptions): Promise<void> {
  const stack = await readStackFile();
  const policy = named ?? stack.policy;
  const { address } = await post<HolderSummary>(stack, "holders", { holder: options.holder });
  const client = clientOf(stack, address);
  const receipt = await admit(client, stack.contracts, policy, address)
    .catch(async (cause) => {
      if (!(cause instanceof VeilgateError && cause.field === "PassRequired")) throw cause;
      const hash = await relayNewPass(stack, policy, { holder: options.holder, address });
      return waitForReceipt(client, { hash });
    })
    .catch((cause) => {
      if (!(cause instanceof VeilgateError && ["NotProved", "EmptyPolicy"].includes(cause.field ?? "")))
        throw cause;
      const hint = `Prove it first: veilgate wallet scan, with the link that veilgate up prints for ${policy}.`;
      throw new VeilgateError(cause.code, cause.message, { field: cause.field, hint, cause });
    });
  const status = await awaitAdmission(stack, address, receipt);
  print(options, status, describeAdmission(status, receipt));
}

/** The local chain has every development account unlocked. */
function clientOf({ rpc }: ProjectInfo, account: Address): SigningClient {
  return createWalletClient({ account, transport: http(rpc), pollingInterval: 50 });
}

async function awaitAdmission(
  stack: ProjectInfo,
  address: Address,
  receipt: TransactionReceipt,
): Promise<WhitelistStatus> {
  const rollup = createRollupClient(stack, {
    pollingInterval: 50,
    timeoutMs: 1000 * (60 + (stack.finalityDelay ?? 0)),
  });
  const { refusal } = await rollup.waitForInput(inputIndexOf(receipt));
  if (refusal) throw new VeilgateError(refusal.code as ErrorCode, refusal.message, refusal);
  return rollup.whitelistStatus(address);
}

function describeAdmission({ address, admissions }: WhitelistStatus, receipt: TransactionReceipt): string[] {
  const lines = admissions.map(
    (each) => `${address} is admitted as ${each.policy} until ${date(each.expiresAt)}.`,
  );
  return [...lines, `  ${receipt.transactionHash}  ${gas(receipt.gasUsed)}`];
}

async function relayNewPass(
  stack: ProjectInfo,
  policy: string,
  { holder, address }: { holder: string; address: Address },
): Promise<Hash> {
  const gateway = createGatewayClient(stack.gateway);
  const signMessage = async (message: string): Promise<Hex> =>
    (await post<{ signature: Hex }>(stack, "sign", { holder, message })).signature;
  const session = await openPassSession(gateway, stack, policy, { address, signMessage });
  await prove(stack, { holder, link: session.deepLink, post: true });
  return (await gateway.relay(session)).txHash;
}

async function prove(
  stack: ProjectInfo,
  job: { holder: string; link: string; post: boolean },
): Promise<ScanResult> {
  const result = await withProgress("Proving, which takes 10 to 25 s a proof", () =>
    post<ScanResult>(stack, "scan", job),
  );
  if (result.simulated || result.signIn?.simulated || result.received?.simulated)
    console.error("The proof is simulated, under development keys.");
  return result;
}

function print({ json }: HolderOptions, result: object, lines: string[]): void {
  console.log(json ? JSON.stringify(result) : printable(lines.join("\n")));
}

async function post<Answer>(stack: ProjectInfo, route: string, body: object): Promise<Answer> {
  const request = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  const { ok, answer } = await fetch(`${stack.wallet}/api/${route}`, request)
    .then(async (response) => ({ ok: response.ok, answer: await response.json() }))
    .catch(() => Promise.reject(notRunning(`Nothing answers as its wallet at ${stack.wallet}.`)));
  if (ok) return answer as Answer;
  const error = answer as ErrorJson;
  throw new VeilgateError(error.code, error.message, error);
}
