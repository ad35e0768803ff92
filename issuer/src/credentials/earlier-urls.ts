import { isProduction, type Logger, refuseSettings } from "@veilgate/service";
import type { Parts } from "../parts.js";
import { isUnexpired } from "./unexpired.js";

/**
 * A credential names the URL where its status is, under its signature, so wallets go on asking there. Production
 * therefore takes a new public URL only with the operator's word that the earlier ones still lead here.
 */
export async function checkEarlierUrls(
  { db, now, publicUrl, settings }: Pick<Parts, "db" | "now" | "publicUrl" | "settings">,
  logger: Logger,
): Promise<void> {
  const others = await db
    .selectFrom("issuer_credentials")
    .select(({ fn }) => ["public_url", fn.countAll().as("count")])
    .where("public_url", "not in", [publicUrl, ...settings.VEILGATE_EARLIER_URLS])
    .where(isUnexpired(now()))
    .groupBy("public_url")
    .execute();
  if (isProduction(settings)) {
    refuseSettings(
      others.map(
        ({ public_url, count }) =>
          `VEILGATE_PUBLIC_URL has changed, and credentials (${count}) can be proved only while ${public_url} leads here. Change it back, or keep that URL leading here and list it in VEILGATE_EARLIER_URLS.`,
      ),
    );
  }
  for (const { public_url: earlierUrl, count } of others) {
    logger.warn(
      { earlierUrl, publicUrl, credentials: Number(count) },
      "The public URL has changed. Credentials name the earlier one, and can't be proved unless it still leads here",
    );
  }
}
