/** The URL if it is HTTP or HTTPS, and so safe to link to. */
export function webUrl(value: unknown): string | undefined {
  try {
    return typeof value === "string" && /^https?:$/.test(new URL(value).protocol) ? value : undefined;
  } catch {
    return undefined;
  }
}
