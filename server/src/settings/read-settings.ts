import { isDevelopmentAccount } from "@veilgate/protocol";
import { type Environment, isLoopback, readEnvironment } from "@veilgate/service";
import { type Settings, variables } from "./variables.js";

type Name = keyof Settings;

const companions: [Name, Name[]][] = [
  ["VEILGATE_WEBHOOK_URL", ["VEILGATE_WEBHOOK_SECRET"]],
  ["VEILGATE_GATE_ADDRESS", ["VEILGATE_CHAIN_ID", "VEILGATE_RPC_URL"]],
  ["VEILGATE_PASS_KEY", ["VEILGATE_GATE_ADDRESS"]],
  ["VEILGATE_RELAYER_KEY", ["VEILGATE_PASS_KEY"]],
];

const neededInProduction: [Name, why: string][] = [
  ["DATABASE_URL", "PGlite serves one process, and can lose writes"],
  ["VEILGATE_PUBLIC_URL", "wallets must reach the gateway there"],
  ["VEILGATE_SECRET", "it encrypts the signing keys in the database"],
  ["VEILGATE_PROXIES", "rate limits must know how many proxies stand in front"],
];

/** Throws `SETTING_INVALID`, which names every variable at fault and quotes none. */
export function readSettings(env: Environment): Settings {
  return readEnvironment(variables, env, (settings, isSet) => [
    ...companions
      .filter(([name]) => isSet(name))
      .flatMap(([name, others]) =>
        others.filter((other) => !isSet(other)).map((other) => `${name} needs ${other}.`),
      ),
    ...(isProduction(settings) ? checkProduction(settings, isSet) : []),
  ]);
}

export function isProduction(settings: Partial<Settings>): boolean {
  return settings.NODE_ENV === "production";
}

function checkProduction(settings: Partial<Settings>, isSet: (name: Name) => boolean): string[] {
  const problems = neededInProduction
    .filter(([name]) => !isSet(name))
    .map(([name, why]) => `Production needs ${name}: ${why}.`);
  const url = settings.VEILGATE_PUBLIC_URL;
  if (url && isLoopback(url))
    problems.push("Production refuses a loopback VEILGATE_PUBLIC_URL, which no phone can reach.");
  else if (url?.startsWith("http:")) problems.push("Production needs VEILGATE_PUBLIC_URL to be HTTPS.");
  if (isSet("VEILGATE_DEVELOPMENT_KEYS")) {
    problems.push(
      "Production refuses VEILGATE_DEVELOPMENT_KEYS: anyone can forge a proof under development keys.",
    );
  }
  for (const name of ["VEILGATE_PASS_KEY", "VEILGATE_RELAYER_KEY"] as const) {
    const account = settings[name];
    if (account && isDevelopmentAccount(account.address)) {
      problems.push(`Production refuses ${name}: it is a development key, which everyone knows.`);
    }
  }
  return problems;
}
