import { api, type Holder, type Preview, type ScanResult } from "./api.js";
import { element, failure, note } from "./dom.js";
import { describeQuery, shorten } from "./wording.js";

export interface RequestPanel {
  node: Node;
  clearFailure(): void;
}

/** What a link asks, and the button that proves it. */
export function requestPanel(holder: Holder, link: string, preview: Preview): RequestPanel {
  const button = element("button", { onclick: prove }, "Prove");
  const outcome = element("div", { className: "stack", role: "status" });

  async function prove(): Promise<void> {
    // The prover reports nothing until it is done, so the bar shows no fraction.
    const seconds = element("span", { ariaHidden: "true" });
    const startedAt = Date.now();
    const ticker = setInterval(() => {
      seconds.textContent = ` ${Math.round((Date.now() - startedAt) / 1000)} s so far.`;
    }, 1000);
    button.hidden = true;
    outcome.replaceChildren(
      element("progress", { ariaLabel: "Proving" }),
      element("p", { className: "note" }, "Proving. A real proof takes 10 to 25 s.", seconds),
    );
    outcome.scrollIntoView({ block: "nearest" });
    try {
      outcome.replaceChildren(success(await api.scan(holder.name, link)));
    } catch (error) {
      outcome.replaceChildren(failure(error));
      button.hidden = false;
    }
    clearInterval(ticker);
    outcome.scrollIntoView({ block: "nearest" });
  }

  const claims = preview.scope.flatMap(({ query }) => describeQuery(query));
  const node = element(
    "section",
    { className: "stack" },
    element("h2", {}, "You are asked to prove"),
    element(
      "div",
      { className: "request" },
      element("h3", {}, preview.reason),
      element("ul", {}, ...claims.map((claim) => element("li", {}, claim))),
      note(preview.contract ? `To the verifier at ${shorten(preview.contract)}` : `To ${preview.server}`),
    ),
    button,
    outcome,
  );
  return { node, clearFailure: () => outcome.querySelector(".failure")?.remove() };
}

function success({ provingMs, transactions, simulated, signIn }: ScanResult): Node {
  const gas = transactions.reduce((sum, { gasUsed }) => sum + Number(gasUsed), 0).toLocaleString("en");
  const seconds = (provingMs / 1000).toFixed(1);
  const made = simulated || signIn?.simulated ? "Simulated" : "Proved";
  const cost = signIn ? "with no gas" : `for ${gas} gas`;
  return element("p", { className: "success" }, `${made} in ${seconds} s, and accepted ${cost}.`);
}
