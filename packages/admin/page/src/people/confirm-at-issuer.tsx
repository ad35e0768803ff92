import { type ReactNode, useState } from "react";
import type { Outcome, PersonDetails } from "../../../src/answers.js";
import type { BodyOf } from "../../../src/operations.js";
import { call, noteChange } from "../data/api.js";
import { countOf } from "../data/format.js";
import { useTask } from "../data/hooks.js";
import { Dialog } from "../parts/dialog.js";
import { Failure, Lines, Notice, Waiting } from "../parts/notices.js";

const ADMISSIONS_END =
  "Under a policy that follows credentials, their admissions end within a minute. Under any other, an admission lasts until it expires or you end it.";

const WORDING = {
  block: {
    verb: "Block",
    effects: (revoked: string) => [
      `The issuer revokes ${revoked} for good, and publishes that on the chain.`,
      "They get no new credential, with any wallet, until you unblock them.",
      ADMISSIONS_END,
      "No address is banned. You can do that next.",
    ],
  },
  unblock: {
    verb: "Unblock",
    effects: () => [
      "They can enrol again, or be renewed, with the wallet that they had.",
      "Their revoked credentials stay revoked, and a banned address stays banned.",
    ],
  },
  release: {
    verb: "Release",
    effects: (revoked: string) => [
      `The issuer revokes ${revoked} for good, and publishes that on the chain.`,
      "They can then enrol with another wallet. The dApp takes them for a new person, whom no ban follows. So be sure who is asking.",
      ADMISSIONS_END,
    ],
  },
  withdraw: {
    verb: "Withdraw the invitation of",
    effects: () => [
      "The link that they were sent stops working.",
      "A credential that they have collected stays valid.",
      'To give them a new link, import your list again, and name them under "More options".',
    ],
  },
};

export type PersonAction = keyof typeof WORDING;

interface Props {
  action: PersonAction;
  who: BodyOf<"person">;
  name: string;
  person: PersonDetails;
  onClose(): void;
}

export function ConfirmAtIssuer({ action, who, name, person, onClose }: Props): ReactNode {
  const [outcome, setOutcome] = useState<Outcome>();
  const task = useTask();
  const { verb, effects } = WORDING[action];
  const unrevoked = person.credentials.filter(({ standing }) => standing !== "revoked");
  const act = (): Promise<Outcome> =>
    action === "withdraw" ? call(action, { personRef: name }) : call(action, who);
  // A call that failed may have changed something all the same.
  const confirm = (): void => task.run(() => act().then(setOutcome).finally(noteChange));
  return (
    <Dialog
      title={`${verb} ${name}${outcome ? "" : "?"}`}
      onClose={onClose}
      actions={
        <>
          <button type="button" onClick={onClose}>
            {outcome || task.isBusy ? "Close" : "Cancel"}
          </button>
          {!outcome && (
            <button
              type="button"
              className={action === "unblock" ? "primary" : "danger"}
              aria-busy={task.isBusy}
              onClick={confirm}
            >
              {verb.split(" ")[0]}
            </button>
          )}
        </>
      }
    >
      {outcome ? (
        <Notice tone={outcome.failure ? "warn" : "good"}>
          {outcome.lines.map((line) => (
            <p key={line}>{line}</p>
          ))}
        </Notice>
      ) : (
        <Lines lines={effects(countOf(unrevoked.length, "credential"))} />
      )}
      {task.isBusy && <Waiting>Waiting for the issuer. A publish can take some minutes</Waiting>}
      <Failure problem={task.problem ?? outcome?.failure} />
    </Dialog>
  );
}
