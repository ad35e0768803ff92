import { useEffect, useState } from "react";
import type { WalletOption, WalletProvider } from "./wallet-option";

const MAX_NAME_LENGTH = 60;

/** The wallets that announce themselves (EIP-6963), then `window.ethereum` if no extension does. */
export function useInjectedWallets(developmentScript: string | undefined): WalletOption[] {
  const [announced, setAnnounced] = useState<WalletOption[]>([]);
  const [legacy, setLegacy] = useState<WalletOption>();

  useEffect(() => {
    const add = (event: Event): void => {
      const option = fromAnnouncement((event as CustomEvent<unknown>).detail);
      if (!option) return;
      setAnnounced((known) => (known.some(({ id }) => id === option.id) ? known : [...known, option]));
    };
    addEventListener("eip6963:announceProvider", add);
    dispatchEvent(new Event("eip6963:requestProvider"));
    const ethereum: unknown = Reflect.get(window, "ethereum");
    if (isProvider(ethereum))
      setLegacy(optionOf(ethereum, { id: "window.ethereum", name: "Browser wallet" }));
    return () => removeEventListener("eip6963:announceProvider", add);
  }, []);

  useEffect(() => {
    if (!developmentScript) return;
    const script = Object.assign(document.createElement("script"), {
      type: "module",
      src: developmentScript,
    });
    document.head.append(script);
    return () => script.remove();
  }, [developmentScript]);

  const hasExtension = announced.some(({ id }) => id !== "eip6963:localhost.veilgate");
  return legacy && !hasExtension ? [...announced, legacy] : announced;
}

/** Any script can announce anything. An icon must be a data URI, since a URL would be fetched. */
function fromAnnouncement(detail: unknown): WalletOption | undefined {
  const { info, provider } = Object(detail);
  const { rdns, name, icon } = Object(info);
  if (!isProvider(provider) || typeof rdns !== "string" || typeof name !== "string") return undefined;
  return optionOf(provider, {
    id: `eip6963:${rdns}`,
    name: name.trim().slice(0, MAX_NAME_LENGTH) || "Unnamed wallet",
    icon: typeof icon === "string" && /^\s*data:image\//i.test(icon) ? icon : undefined,
  });
}

function isProvider(value: unknown): value is WalletProvider {
  return typeof Object(value).request === "function";
}

function optionOf(provider: WalletProvider, label: Pick<WalletOption, "id" | "name" | "icon">): WalletOption {
  return {
    ...label,
    async connect() {
      await provider.request({ method: "eth_requestAccounts" });
      return provider;
    },
    restore: async () => provider,
  };
}
