"use client";

import { reasonOf } from "@veilgate/protocol";
import { type ReactNode, useEffect, useState } from "react";
import { Dapp } from "../dapp";
import { loadSettings, type Settings } from "../settings";

export default function Page(): ReactNode {
  const [settings, setSettings] = useState<Settings>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    loadSettings().then(setSettings, (error) => setFailure(reasonOf(error)));
  }, []);

  if (settings) return <Dapp settings={settings} />;
  return (
    <main className="splash">
      <title>Veilgate</title>
      {failure ? <p role="alert">This page cannot start. {failure}</p> : <p>Loading…</p>}
    </main>
  );
}
