import { type ReactNode, useState } from "react";
import type { PersonDetails } from "../../../src/answers.js";
import type { BodyOf } from "../../../src/operations.js";
import { proposal } from "../change/order.js";
import { countOf, showDay } from "../data/format.js";
import { useAnswer } from "../data/hooks.js";
import { Dialog } from "../parts/dialog.js";
import { Badge, Failure, Notes, Unanswered } from "../parts/notices.js";
import { ConfirmAtIssuer, type PersonAction } from "./confirm-at-issuer.js";
import { Fields, Standing } from "./credential.js";

export type Who = BodyOf<"person">;

export function PersonPanel({ who, onClose }: { who: Who; onClose(): void }): ReactNode {
  const asked = useAnswer("person", who);
  const [action, setAction] = useState<PersonAction>();
  const person = asked.answer;
  const ownId = person?.credentials.findLast(({ externalId }) => externalId)?.externalId;
  const ownName = person?.credentials
    .map(({ fields }) => fields.name)
    .findLast((each) => typeof each === "string");
  const name = "personRef" in who ? who.personRef : (ownName ?? ownId);
  const offer = (offered: PersonAction, label: string, className?: string): ReactNode => (
    <button type="button" className={className} onClick={() => setAction(offered)}>
      {label}
    </button>
  );
  return (
    <>
      <Dialog title={name ?? "Person"} isPanel onClose={onClose}>
        {asked.problem?.code === "NOT_FOUND" ? (
          <Failure problem={asked.problem} />
        ) : (
          <Unanswered asked={asked}>Asking the issuer</Unanswered>
        )}
        {person && (
          <>
            <Profile person={person} />
            <div className="row">
              {person.blocked ? offer("unblock", "Unblock") : offer("block", "Block", "risky")}
              {person.credentials.some(({ isUnpublished }) => isUnpublished) &&
                person.blocked &&
                offer("block", "Publish the block")}
              {person.subject && !person.blocked && offer("release", "Lost phone")}
              {"personRef" in who &&
                person.invitations?.some(({ status }) => status === "open") &&
                offer("withdraw", "Withdraw invitation")}
            </div>
            <Credentials person={person} />
            <Addresses person={person} />
          </>
        )}
      </Dialog>
      {action && person && (
        <ConfirmAtIssuer
          {...{ action, who, person }}
          name={name ?? "this person"}
          onClose={() => setAction(undefined)}
        />
      )}
    </>
  );
}

function Profile({ person: { blockedAt, subject, enrolled } }: { person: PersonDetails }): ReactNode {
  const untied = enrolled
    ? "Tied to no wallet, so they can enrol with a new one."
    : "They have no credential yet.";
  return (
    <div className="profile">
      {blockedAt ? (
        <Badge tone="bad">Blocked since {showDay(blockedAt)}</Badge>
      ) : (
        <Badge tone="good">Not blocked</Badge>
      )}
      <small>
        {subject ? (
          <>
            Tied to <code>{subject}</code>
          </>
        ) : (
          untied
        )}
      </small>
    </div>
  );
}

function Credentials({ person: { credentials, invitations = [] } }: { person: PersonDetails }): ReactNode {
  return (
    <section className="part">
      <h3>Credentials</h3>
      <ul className="items">
        {credentials
          .toReversed()
          .map(({ id, type, fields, issuedAt, expiresAt, standing, isUnpublished }) => (
            <li key={id}>
              <div className="row spread">
                <span className="strong">{type}</span>
                {isUnpublished ? (
                  <Badge tone="warn">Revoked, not published yet</Badge>
                ) : (
                  <Standing standing={standing} />
                )}
              </div>
              <Fields fields={fields} />
              <small>
                {issuedAt && `Issued ${showDay(issuedAt)} · `}
                {expiresAt ? `expires ${showDay(expiresAt)}` : "never expires"}
              </small>
            </li>
          ))}
        {invitations.map(({ type, status, expiresAt }) => (
          <li key={type + expiresAt}>
            <div className="row spread">
              <span className="strong">Invitation to {type}</span>
              <Badge tone={status === "open" ? "warn" : "plain"}>
                {status.replace(/^./, (first) => first.toUpperCase())}
              </Badge>
            </div>
            {status === "open" && <small>Its link works until {showDay(expiresAt)}</small>}
          </li>
        ))}
      </ul>
    </section>
  );
}

function Addresses({ person: { addresses, notes } }: { person: PersonDetails }): ReactNode {
  return (
    <section className="part">
      <h3>Addresses</h3>
      <Notes notes={notes} />
      {addresses?.length === 0 && (
        <p className="muted">
          The gateway knows none. It learns an address only under a policy with followCredential.
        </p>
      )}
      {addresses && addresses.length > 0 && (
        <>
          <ul className="items">
            {addresses.map(({ address, policies }) => (
              <li key={address}>
                <code>{address}</code>
                <small>Proved under {policies.join(", ")}</small>
              </li>
            ))}
          </ul>
          <div className="row">
            <button
              type="button"
              className="risky"
              onClick={() =>
                proposal.set({ action: "ban", addresses: addresses.map(({ address }) => address) })
              }
            >
              Ban {countOf(addresses.length, "address", "addresses")}
            </button>
          </div>
        </>
      )}
    </section>
  );
}
