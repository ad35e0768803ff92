import type { Holder, Preview } from "./api.js";
import { card } from "./card.js";
import { box, button, element, note, title } from "./dom.js";
import { type IconName, icon } from "./icons.js";
import { termsOf } from "./terms.js";
import { styleOf } from "./type-styles.js";
import { shorten } from "./wording.js";

const kinds: Record<Preview["kind"], { heading: string; asker: string; icon: IconName }> = {
  onChain: { heading: "Prove on chain", asker: "Asked by the contract", icon: "chain" },
  signIn: { heading: "Sign in with a proof", asker: "Asked by", icon: "globe" },
  enrolment: { heading: "Sign in to the issuer", asker: "Asked by", icon: "person" },
  offer: { heading: "Add a credential", asker: "Offered by", icon: "card" },
};

/** Says what a link asks, before anything is proved. */
export function consentScreen(
  holder: Holder,
  preview: Preview,
  choices: { approve(): void; decline(): void },
): HTMLElement {
  const { kind, reason, contract, server, offered, simulated } = preview;
  const { heading, asker, icon: badge } = kinds[kind];
  const { proved, revealed, kept } = termsOf(preview, holder.credentials);
  const isOnChain = kind === "onChain";
  const who = element(
    "p",
    { className: "note", title: contract ?? "" },
    `${asker} ${contract ? shorten(contract) : server}`,
  );
  return box(
    "screen",
    box("asker", box("badge", icon(badge)), element("div", {}, title(heading), who)),
    ...(offered?.map((type) => card({ type })) ?? [
      reason !== "" && element("p", { className: "reason" }, reason),
    ]),
    missingWarning(holder, preview),
    box(
      "terms",
      group("check", "You prove", proved),
      group("eye", isOnChain ? "Revealed, to anyone" : "Revealed", revealed),
      group("lock", "Stays private", kept),
      isOnChain &&
        group("send", "Sent from", [`Your account ${shorten(holder.address)}, which pays the gas`]),
    ),
    box(
      "actions",
      simulated !== false && note(`This proof ${simulated ? "will" : "may"} be simulated.`),
      button("Decline", choices.decline, "secondary"),
      button("Approve", choices.approve),
    ),
  );
}

function group(name: IconName, heading: string, sentences: string[]): HTMLElement {
  const items = sentences.map((sentence) => element("li", {}, sentence));
  return box(`term ${name}`, icon(name), element("h3", {}, heading), element("ul", {}, ...items));
}

/** Only a hint: whether a credential meets a query is for the prover to say. */
function missingWarning({ credentials }: Holder, { scope }: Preview): HTMLElement | undefined {
  const missing = scope
    .filter(({ optional, query }) => !optional && !credentials.some(({ type }) => type === query.type))
    .map(({ query }) => styleOf(query.type).title);
  if (missing.length === 0) return undefined;
  return element(
    "p",
    { className: "warning" },
    `Not in this wallet yet: ${[...new Set(missing)].join(", ")}.`,
  );
}
