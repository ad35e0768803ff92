import type { Holder, Preview } from "./api.js";
import { card } from "./card.js";
import { box, button, element, note, title } from "./dom.js";
import { type IconName, icon } from "./icons.js";
import { obstaclesOf, termsOf } from "./terms.js";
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
  choices: { approve(): void; decline(): void; leave(): void },
): HTMLElement {
  const { kind, reason, contract, server, offered, simulated } = preview;
  const { heading, asker, icon: badge } = kinds[kind];
  const { proved, revealed, kept } = termsOf(preview, holder.credentials);
  const obstacles = obstaclesOf(preview);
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
    ...obstacles.map((sentence) => element("p", { className: "warning" }, sentence)),
    box(
      "terms",
      group("check", "You prove", proved),
      group("eye", isOnChain ? "Revealed, to anyone" : "Revealed", revealed),
      group("lock", "Stays private", kept),
      isOnChain &&
        group("send", "Sent from", [`Your account ${shorten(holder.address)}, which pays the gas`]),
    ),
    obstacles.length > 0
      ? box(
          "actions",
          note("No proof can be made, so nothing is sent."),
          button("Credentials", choices.leave),
        )
      : box(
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
