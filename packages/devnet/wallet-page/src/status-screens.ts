// The screens that only report: waiting, progress, success and failure.
import type { Preview, ScanResult } from "./api.js";
import { card } from "./card.js";
import { box, button, type Child, element, failure, note, title } from "./dom.js";
import { icon } from "./icons.js";
import { shorten } from "./wording.js";

function statusScreen(content: Child[], actions: HTMLElement[] = []): HTMLElement {
  return box("screen", box("centre", ...content), actions.length > 0 && box("actions", ...actions));
}

export function noticeScreen(heading: string, ...sentences: string[]): HTMLElement {
  return statusScreen([box("badge large", icon("card")), title(heading), ...sentences.map(note)]);
}

export function waitingScreen(heading: string): HTMLElement {
  return statusScreen([box("spinner"), title(heading)]);
}

/** The prover reports nothing until it is done, so this shows the time taken and no fraction. */
export function progressScreen({ simulated }: Preview, startedAt: number): HTMLElement {
  const timer = element("p", { className: "timer", role: "timer" });
  const tick = (): void => {
    timer.textContent = `${Math.floor((performance.now() - startedAt) / 1000)} s so far`;
  };
  const ticker = setInterval(() => (timer.isConnected ? tick() : clearInterval(ticker)), 250);
  tick();
  const real = "A real proof takes 10 to 25 s";
  const pace = simulated === undefined ? `${real}, and a simulated one less.` : `${real}.`;
  return statusScreen([
    element("div", { className: "spinner", role: "progressbar", ariaLabel: "Proving" }),
    title("Proving…"),
    timer,
    note(simulated ? "This proof is simulated, so it is quick." : pace),
  ]);
}

export function successScreen({ kind, server }: Preview, result: ScanResult, done: () => void): HTMLElement {
  const { provingMs, transactions, signIn, received, address } = result;
  const simulated = Boolean(result.simulated || signIn?.simulated || received?.simulated);
  const gas = transactions.reduce((sum, { gasUsed }) => sum + Number(gasUsed), 0).toLocaleString("en");

  function describe(): [heading: string, detail: string] {
    if (received) return ["Credential added", "It is kept in this wallet."];
    if (kind === "onChain") return ["Proof sent", `Sent from ${shorten(address)}, for ${gas} gas.`];
    if (kind === "enrolment") return ["Signed in", "Go on with the issuer's check. Its offer comes next."];
    return ["Proof accepted", `${server} verified it, with no gas.`];
  }

  const [heading, detail] = describe();
  const made = `${simulated ? "The proof was simulated" : "Proved"} in ${(provingMs / 1000).toFixed(1)} s.`;
  return statusScreen(
    [
      box("badge large good", icon("check")),
      element("div", { className: "stack", role: "status" }, title(heading), note(detail)),
      ...(received?.credentials.map(card) ?? []),
      element("p", { className: simulated ? "warning" : "note" }, made),
    ],
    [button("Done", done)],
  );
}

export function failureScreen(
  heading: string,
  error: unknown,
  ways: { retry(): void; leave?(): void },
): HTMLElement {
  const leave = ways.leave ? [button("Credentials", ways.leave, "secondary")] : [];
  return statusScreen(
    [box("badge large bad", icon("cross")), title(heading), failure(error)],
    [...leave, button("Try again", ways.retry)],
  );
}
