import { useRouter } from "next/router";
import type { ReactNode } from "react";
import { Documents } from "../documents/documents";
import { LinkedDocument } from "../documents/linked-document";
import { Gate } from "../gate/gate";
import { useDapp } from "../shell/dapp-context";

export default function DocumentsPage(): ReactNode {
  const { settings, wallet } = useDapp();
  const { deployment } = settings;
  const { client } = wallet;
  const { query, isReady } = useRouter();
  const id = query.id?.toString();
  const key = `${client?.account.address}/${id}`;
  return (
    <Gate>
      {client &&
        isReady &&
        (id === undefined ? (
          <Documents key={key} client={client} deployment={deployment} />
        ) : (
          <LinkedDocument key={key} client={client} deployment={deployment} id={id} />
        ))}
    </Gate>
  );
}
