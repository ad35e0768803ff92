export interface HttpResponse {
  status: number;
  statusText: string;
  body: string;
  /** Whether the server will take another request on this connection. */
  keepsAlive: boolean;
}

const STATUS_LINE = /^HTTP\/1\.([01]) (\d{3}) ?([^\r]*)/;

/**
 * Reads one HTTP/1 response from `received`, which has a character for each byte. If it is not whole yet, this gives
 * the length below which it can't be. `hasEnded` says that the server has closed the connection.
 */
export function readResponse(received: string, hasEnded: boolean): HttpResponse | number {
  const start = received.indexOf("\r\n\r\n") + 4;
  if (start < 4) return received.length + 1;
  const head = received.slice(0, start);
  const [, minor, code, statusText = ""] = STATUS_LINE.exec(head) ?? [];
  if (!code) throw new Error("The rollup server's answer is not HTTP.");
  const status = Number(code);
  const length = status === 204 ? "0" : /\r\ncontent-length: *(\d+)/i.exec(head)?.[1];
  let keepsAlive = minor === "1" && !/\r\nconnection: *close/i.test(head);

  let body: string | number;
  if (length !== undefined) {
    const end = start + Number(length);
    body = received.length < end ? end : received.slice(start, end);
  } else if (/\r\ntransfer-encoding: *chunked/i.test(head)) {
    body = readChunks(received, start);
  } else {
    body = hasEnded ? received.slice(start) : Number.POSITIVE_INFINITY;
    keepsAlive = false;
  }
  return typeof body === "number" ? body : { status, statusText, body, keepsAlive };
}

function readChunks(received: string, start: number): string | number {
  let body = "";
  for (let position = start; ; ) {
    const lineEnd = received.indexOf("\r\n", position);
    if (lineEnd < 0) return received.length + 1;
    const size = Number.parseInt(received.slice(position, lineEnd), 16);
    if (!(size >= 0)) throw new Error("The rollup server's answer has a malformed chunk.");
    if (size === 0) return received.includes("\r\n\r\n", lineEnd) ? body : received.length + 1;
    position = lineEnd + 2 + size + 2;
    if (received.length < position) return position;
    body += received.slice(lineEnd + 2, position - 2);
  }
}
