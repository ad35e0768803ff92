import { base64nopad } from "@scure/base";
import { VeilgateError } from "../errors.js";
import { DEEP_LINK, UNIVERSAL_LINK } from "./links.js";

export type ParsedLink = { message: unknown } | { requestUri: string };

/** Reads a deep or universal link, whether or not its maker percent-encoded it. */
export function parseLink(link: string): ParsedLink {
  const parameters =
    /^(?:iden3comm:\/\/\/?\?|https?:\/\/[^#]*#)(.*)$/i.exec(link.trim())?.[1]?.split("&") ?? [];
  // Not URLSearchParams, which would turn base64's "+" into a space.
  const find = (name: string): string | undefined =>
    parameters.find((parameter) => parameter.startsWith(`${name}=`))?.slice(name.length + 1);
  const message = find("i_m");
  const uri = find("request_uri");
  try {
    if (message !== undefined) {
      const bytes = base64nopad.decode(decodeURIComponent(message).replace(/={1,2}$/, ""));
      return { message: JSON.parse(new TextDecoder().decode(bytes)) };
    }
    if (uri !== undefined)
      return { requestUri: new URL(uri.includes("://") ? uri : decodeURIComponent(uri)).href };
  } catch (cause) {
    const fault = message === undefined ? "request_uri is not a URL" : "i_m is not JSON in base64";
    throw new VeilgateError("LINK_INVALID", `The link's ${fault}.`, {
      hint: "Was it cut short in copying?",
      cause,
    });
  }
  throw new VeilgateError("LINK_INVALID", "This is not an iden3comm link.", {
    hint: `One begins with ${DEEP_LINK} or ${UNIVERSAL_LINK}, and has request_uri or i_m. Quote it in a shell.`,
  });
}
