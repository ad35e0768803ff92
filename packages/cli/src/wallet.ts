import type { CredentialSummary, ScanResult } from "@veilgate/devnet";
import type { HolderSummary } from "@veilgate/devnet/internal";
import {
  admit,
  createGatewayClient,
  createRollupClient,
  type ErrorCode,
  inputIndexOf,
  type SigningClient,
  VeilgateError,
  type WhitelistStatus,
} from "@veilgate/protocol";
import { waitForReceipt } from "@veilgate/protocol/internal/chain";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { linksToPolicy } from "@veilgate/protocol/internal/iden3";
import {
  type Address,
  createWalletClient,
  type Hash,
  type Hex,
  http,
  isAddressEqual,
  type TransactionReceipt,
} from "viem";
import type { When } from "./expiry.js";
import { openPassSession } from "./pass-session.js";
import { onStaging } from "./rehearse/staging-wallet.js";
import { callStack } from "./stack-api.js";
import { nowOn } from "./stack-clock.js";
import type { ProjectInfo } from "./stack-file.js";
import { readStackFile } from "./stack-file.js";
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
    expires?: When;
    reference?: string;
  },
): Promise<void> {
  const { holder, type, context, set: fields = {} } = options;
  const stack = await readStackFile();
  const expiration = options.expires?.(await nowOn(stack));
  const credential = await withProgress(
    "Issuing, and proving to the issuer's agent that the offer is theirs",
    () =>
      callStack<CredentialSummary>(stack, "credentials", {
        holder,
        type,
        context,
        fields,
        expiration,
        personRef: options.reference,
      }),
  );
  const { did, address } = await callStack<HolderSummary>(stack, "holders", { holder });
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
    callStack<CredentialSummary[]>(stack, "refresh", { holder }),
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
  const [key = "POLICY"] =
    Object.entries(stack.links).find(([, links]) => Object.values(links).includes(link)) ?? [];
  const [policy] = key.split("/");
  print(options, result, [
    `${holder} proved it in ${seconds(result.provingMs)}, and the verifier accepted it from ${result.address}.`,
    ...result.transactions.map(({ hash, gasUsed }) => `  ${hash}  ${gas(gasUsed)}`),
    `To be admitted: veilgate wallet admit ${policy} --holder ${JSON.stringify(holder)}`,
  ]);
}

export async function admitHolder(
  named: string | undefined,
  options: HolderOptions & { network?: string },
): Promise<void> {
  const stack = options.network ? await onStaging(await readStackFile()) : await readStackFile();
  const policy = named ?? stack.policy;
  const { address } = await callStack<HolderSummary>(stack, "holders", { holder: options.holder });
  const client = clientOf(stack, address);
  if (options.network) await proveOnStaging(stack, policy, { holder: options.holder, client });
  const receipt = await admit(client, stack.contracts, policy, address)
    .catch(async (cause) => {
      if (!(cause instanceof VeilgateError && cause.field === "PassRequired")) throw cause;
      const hash = await relayNewPass(stack, policy, { holder: options.holder, address });
      return waitForReceipt(client, { hash });
    })
    .catch((cause) => {
      if (
        !(
          cause instanceof VeilgateError &&
          ["NotProved", "NoAlternativeProved", "EmptyPolicy"].includes(cause.field ?? "")
        )
      )
        throw cause;
      const hint = `Prove it first: veilgate wallet scan, with the link that veilgate up prints for ${policy}.`;
      throw new VeilgateError(cause.code, cause.message, { field: cause.field, hint, cause });
    });
  const status = await awaitAdmission(stack, address, receipt);
  print(options, status, describeAdmission(status, receipt));
}

/** No link is printed for the staging chain, so this proves the policy's on-chain queries, if it has any. */
async function proveOnStaging(
  stack: ProjectInfo,
  policy: string,
  { holder, client }: { holder: string; client: SigningClient },
): Promise<void> {
  const pinned = await readPinnedPolicy(client, stack.contracts, policy);
  if (pinned.route === "machine") {
    const message = `The development wallet's identities are the local chain's, which the machine route can't take on another.`;
    const hint = `Admit the address by a grant: veilgate whitelist add ${client.account.address} --network local-staging`;
    throw new VeilgateError("REQUEST_INVALID", message, { hint });
  }
  if (pinned.requests.length === 0) return;
  const { chainId, rpc } = stack;
  await prove(stack, {
    holder,
    link: linksToPolicy(stack, pinned).deepLink,
    post: true,
    on: { chainId, rpc },
  });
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
  const { refusal } = await rollup.waitForInput(inputIndexOf(receipt), address);
  if (refusal) throw new VeilgateError(refusal.code as ErrorCode, refusal.message, refusal);
  return rollup.whitelistStatus(address);
}

function describeAdmission({ address, admissions }: WhitelistStatus, receipt: TransactionReceipt): string[] {
  const lines = admissions.map(
    (each) =>
      `${address} is admitted as ${each.policy} until ${date(each.expiresAt)}${each.proved?.length ? `, with ${each.proved.join(", ")}` : ""}.`,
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
    (await callStack<{ signature: Hex }>(stack, "sign", { holder, message })).signature;
  const session = await openPassSession(gateway, stack, policy, { address, signMessage });
  await prove(stack, { holder, link: session.deepLink, post: true });
  return (await gateway.relay(session)).txHash;
}

async function prove(
  stack: ProjectInfo,
  job: { holder: string; link: string; post: boolean; on?: { chainId: number; rpc: string } },
): Promise<ScanResult> {
  const result = await withProgress("Proving, which takes 10 to 25 s a proof", () =>
    callStack<ScanResult>(stack, "scan", job),
  );
  if (result.simulated || result.signIn?.simulated || result.received?.simulated)
    console.error("The proof is simulated, under development keys.");
  return result;
}

function print({ json }: HolderOptions, result: object, lines: string[]): void {
  console.log(json ? JSON.stringify(result) : printable(lines.join("\n")));
}
