import { compileRequest } from "@veilgate/policy";
import { VeilgateError } from "@veilgate/protocol";
import { networkFlagsOf } from "@veilgate/protocol/internal/settings";
import { createVerifier, type Verdict } from "@veilgate/verifier";
import { withContexts } from "../contexts.js";
import { projectRoot } from "../folders.js";
import { describeFailure, printable } from "../terminal.js";
import { readJson, readText } from "./files.js";
import { describeReport, type Report } from "./report.js";
import { chainFromFile, chainFromNetwork, readDidNetworks } from "./sources.js";

export interface VerifyOptions {
  request: string;
  response: string;
  at?: number;
  chainFacts?: string;
  contexts?: string;
  rpc?: Record<string, string>;
  proofsOnly?: boolean;
  json?: boolean;
}

/** Prints a verdict, and gives the exit code: 0 for valid, 1 for refused, 2 for a wrong call. */
export async function verify(options: VerifyOptions): Promise<number> {
  const report = await judge(options).catch((error): Report => {
    if (!(error instanceof VeilgateError)) throw error;
    if (error.code === "SETTING_INVALID") console.error(describeFailure(error));
    return { ok: false, did: null, proofs: [], error: error.toJSON() };
  });
  const isWrongCall = report.error?.code === "SETTING_INVALID";
  if (options.json) console.log(JSON.stringify(report));
  else if (!isWrongCall) console.log(printable(describeReport(report)));
  return report.ok ? 0 : isWrongCall ? 2 : 1;
}

async function judge(options: VerifyOptions): Promise<Verdict> {
  const { at: now = Math.floor(Date.now() / 1000), chainFacts, rpc = {} } = options;
  if (chainFacts !== undefined && options.rpc)
    console.error("Note: --rpc does nothing: --chain-facts takes the place of every chain.");
  const json = await readJson("--request", options.request);
  const networks = readDidNetworks(process.env);
  const readChain = await (chainFacts === undefined
    ? chainFromNetwork(networks, rpc)
    : chainFromFile(chainFacts));
  const text = await readText("--response", options.response);
  const request = await withContexts({ named: options.contexts, root: projectRoot() }, (contexts) =>
    compileRequest(json, { contexts, now }),
  );
  const verifier = await createVerifier({ explain: !options.json, networkFlags: networkFlagsOf(networks) });
  const response = options.proofsOnly ? { response: text, proofsOnly: true as const } : { token: text };
  const examination = verifier.examine(request, response, now);
  return verifier.finish(examination, await readChain(examination.questions));
}
