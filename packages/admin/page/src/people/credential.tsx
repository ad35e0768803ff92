import type { ReactNode } from "react";
import type { CredentialRow } from "../../../src/answers.js";
import { Badge } from "../parts/notices.js";

export function Standing({ standing }: Pick<CredentialRow, "standing">): ReactNode {
  if (standing === "valid") return <Badge tone="good">Valid</Badge>;
  return standing === "expired" ? <Badge tone="plain">Expired</Badge> : <Badge tone="bad">Revoked</Badge>;
}

export function Fields({ fields }: Pick<CredentialRow, "fields">): ReactNode {
  if (Object.keys(fields).length === 0) return <span className="muted">No readable fields</span>;
  return (
    <dl className="fields">
      {Object.entries(fields).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{typeof value === "string" ? value : JSON.stringify(value)}</dd>
        </div>
      ))}
    </dl>
  );
}
