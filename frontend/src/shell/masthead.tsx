import { shortenHex } from "@veilgate/react";
import Head from "next/head";
import { useRouter } from "next/router";
import type { ReactNode } from "react";
import { useDapp } from "./dapp-context";
import { PageLink } from "./page-link";

const pages = [
  { href: "/", label: "Gate" },
  { href: "/documents/", label: "Documents" },
  { href: "/console/", label: "Console" },
];

export function Masthead(): ReactNode {
  const { settings, wallet } = useDapp();
  const path = useRouter().pathname.replace(/\/?$/, "/");
  const current = pages.find(({ href }) => href === path);
  const address = wallet.client?.account.address;
  return (
    <header className="masthead">
      <Head>
        <title>{current ? `${current.label} · ${settings.name}` : settings.name}</title>
      </Head>
      <div className="brand">
        <h1>{settings.name}</h1>
        {settings.development && <span className="badge">Local stack</span>}
      </div>
      <nav aria-label="Pages">
        {pages.map((page) => (
          <PageLink key={page.href} href={page.href} aria-current={page === current ? "page" : undefined}>
            {page.label}
          </PageLink>
        ))}
      </nav>
      {address && (
        <p className="account">
          <code title={address}>{shortenHex(address)}</code>
          <button type="button" className="quiet" onClick={wallet.disconnect}>
            Disconnect
          </button>
        </p>
      )}
    </header>
  );
}
