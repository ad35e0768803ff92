import path from "node:path";
import type { Settings } from "../settings.js";
import type { KeyStore } from "./key-store.js";
import { openLocalStore } from "./local.js";
import { openVaultStore } from "./vault.js";

export async function openKeyStore(settings: Settings): Promise<KeyStore> {
  switch (settings.VEILGATE_KEY_STORE) {
    case "local":
      return openLocalStore(
        path.join(settings.VEILGATE_DATA_DIR, "keys"),
        settings.VEILGATE_SECRET ?? "",
        settings.VEILGATE_PREVIOUS_SECRET,
      );
    case "vault":
      return openVaultStore(settings);
    case "aws":
      // The AWS SDK is slow to load, so it is imported only when it is used.
      return (await import("./aws.js")).openAwsStore(settings);
  }
}
