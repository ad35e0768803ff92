import { connectToIssuer, type IssuerOptions } from "./issuer-connection.js";
import { printable } from "./terminal.js";

interface KeptList {
  total: number;
  webhooks: { id: string; type: string; timestamp: string; data: object }[];
}

const KEPT = "/v2/webhooks/kept";
const PAGE_SIZE = 1000;

export async function listKeptWebhooks(options: IssuerOptions & { json?: boolean }): Promise<void> {
  const { client } = await connectToIssuer(options);
  const webhooks: KeptList["webhooks"] = [];
  for (let isFull = true; isFull; ) {
    const page = await client.call<KeptList>("GET", `${KEPT}?limit=${PAGE_SIZE}&offset=${webhooks.length}`);
    webhooks.push(...page.webhooks);
    isFull = page.webhooks.length === PAGE_SIZE;
  }
  if (options.json) return console.log(JSON.stringify({ total: webhooks.length, webhooks }));
  if (webhooks.length === 0) console.log("No webhook is kept.");
  for (const { id, timestamp, type, data } of webhooks)
    console.log(printable(`${id}  ${timestamp}  ${type}  ${JSON.stringify(data)}`));
}

export async function resendKeptWebhooks(id: string | undefined, options: IssuerOptions): Promise<void> {
  const { client } = await connectToIssuer(options);
  const path = id === undefined ? KEPT : `${KEPT}/${encodeURIComponent(id)}`;
  const { queued } = await client.call<{ queued: number }>("POST", `${path}/resend`);
  console.log(
    queued === 0 ? "No webhook is kept." : `Queued ${queued}. What nobody takes in 3 days is kept again.`,
  );
}

export async function dropKeptWebhook(id: string, options: IssuerOptions): Promise<void> {
  const { client } = await connectToIssuer(options);
  await client.call("DELETE", `${KEPT}/${encodeURIComponent(id)}`);
  console.log("The webhook is dropped.");
}
