import type { ReactNode } from "react";
import { Documents } from "../documents/documents";
import { Gate } from "../gate/gate";
import { useDapp } from "../shell/dapp-context";

export default function DocumentsPage(): ReactNode {
  const { settings, wallet } = useDapp();
  const { client } = wallet;
  return (
    <Gate>
      {client && <Documents key={client.account.address} client={client} deployment={settings.deployment} />}
    </Gate>
  );
}
