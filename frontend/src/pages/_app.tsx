// The Pages Router, since the App Router's larger runtime leaves the gate page no room under its size limit.
import "@veilgate/react/styles.css";
import "../styles/page.css";
import "../styles/gate.css";
import "../styles/wallet.css";
import "../styles/documents.css";
import "../styles/console.css";
import type { AppProps } from "next/app";
import Head from "next/head";
import type { ReactNode } from "react";
import { Shell } from "../shell/shell";

export default function App({ Component, pageProps }: AppProps): ReactNode {
  return (
    <>
      <Head>
        <title>Veilgate</title>
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          name="description"
          content="Prove that you qualify, without saying who you are, and sign documents on a Cartesi rollup."
        />
        <link rel="icon" href="/icon.svg" />
      </Head>
      <Shell>
        <Component {...pageProps} />
      </Shell>
    </>
  );
}
