import type { LocalStackOptions } from "../stack/stack-types.js";
import { listen } from "../system/listen.js";
import type { KeptStack } from "./kept-stack.js";

type Ports = NonNullable<LocalStackOptions["ports"]>;

/** Gives each part the port that it had, unless another is named. A browser keeps its development account by the port. */
export async function choosePorts(named: Ports, kept: KeptStack | undefined): Promise<Ports> {
  if (!kept?.state) return named;
  const chosen = { ...named };
  for (const [part, port] of Object.entries(kept.state.ports) as [keyof Ports, number][]) {
    if (!named[part] && (await isFree(port))) chosen[part] = port;
  }
  const { issuer } = kept.state.ports;
  if (chosen.issuer === issuer) return chosen;
  const why = `Its credentials name the issuer's port, ${issuer},`;
  throw named.issuer
    ? kept.misfit(`${why} and not ${named.issuer}.`, "Leave out --issuer-port.")
    : kept.misfit(`${why} which is busy.`, "Stop what listens there.");
}

function isFree(port: number): Promise<boolean> {
  return listen(() => undefined, { part: "a kept part", port }).then(
    ({ stop }) => stop().then(() => true),
    () => false,
  );
}
