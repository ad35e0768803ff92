import { type Deployment, fetchJson } from "@veilgate/protocol";

/** `/settings.json`, which `veilgate up` serves. It is read at run time, so one build suits every deployment. */
export interface Settings {
  name: string;
  policy: string;
  deployment: Deployment;
  /** Set by the local stack only. */
  development?: { walletUrl: string; providerScript: string };
}

export async function loadSettings(): Promise<Settings> {
  return (await fetchJson(new URL("/settings.json", location.href).href, { cache: "no-store" })) as Settings;
}
