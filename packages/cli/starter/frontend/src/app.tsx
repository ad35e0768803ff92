import type { Links, SigningClient } from "@veilgate/protocol";
import { toProblem, Veilgate } from "@veilgate/react";
import { type ReactNode, useState } from "react";
import { EntryList, PostForm } from "./guestbook.js";
import type { Settings } from "./settings.js";
import { connectWallet } from "./wallet.js";

export function App({ settings }: { settings: Settings }): ReactNode {
  const { name, policy, deployment, development } = settings;
  const [client, setClient] = useState<SigningClient>();
  const [problem, setProblem] = useState("");
  const connect = (): void =>
    void connectWallet(settings).then(setClient, (error) => setProblem(toProblem(error).message));

  return (
    <>
      <h1>{name}</h1>
      {/* This only hides the form. It is the backend that keeps strangers out. */}
      <Veilgate
        policy={policy}
        appName={name}
        client={client}
        connect={
          <>
            <button type="button" className="action" onClick={connect}>
              Connect wallet
            </button>
            {problem && <p role="alert">{problem}</p>}
          </>
        }
        aside={development && ((scan) => <DevelopmentWallet url={development.walletUrl} {...scan} />)}
      >
        {client && <PostForm client={client} deployment={deployment} />}
      </Veilgate>
      <EntryList />
    </>
  );
}

/** Stands in for a phone on the local stack. It is handed the link that the QR code holds. */
function DevelopmentWallet(props: { url: string; address: string; links?: Links | undefined }): ReactNode {
  const link = props.links ? `link=${encodeURIComponent(props.links.universalLink)}&` : "";
  return <iframe title="Development wallet" src={`${props.url}#${link}account=${props.address}`} />;
}
