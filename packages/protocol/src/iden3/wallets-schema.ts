import { z } from "zod";
import type { WalletChoice } from "./wallets.js";

const EXPECTED = '"privado", "billions", or a name and an HTTP or HTTPS url with no #';

const described = z.strictObject({
  name: z.string().min(1, EXPECTED),
  url: z.url({ protocol: /^https?$/, error: EXPECTED }).regex(/^[^#]*$/, EXPECTED),
  fillsInTo: z.boolean().optional(),
});

/** The wallets that a page offers, as the deployment file, `networks.json` and the issuer's settings list them. */
export const walletsSchema: z.ZodType<WalletChoice[]> = z
  .array(z.union([z.enum(["privado", "billions"]), described], EXPECTED), "a list")
  .min(1, "a list of at least one wallet");
