import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  hkdfSync,
  randomBytes,
} from "node:crypto";
import type { BrowserContext, WebSocketRoute } from "playwright-core";

const TAG = { authTagLength: 16 };

export interface MockRelay {
  /** Answers a pairing URI as a wallet that shares one account, such as `eip155:1:0x…`. */
  approve(uri: string, account: string): Promise<void>;
  /** Sends the page a request from the wallet, in the approved session. */
  send(method: string, params: object): void;
}

/** Plays WalletConnect's relay, its Verify frame and a wallet, inside Playwright's routes. */
export async function mockRelay(context: BrowserContext): Promise<MockRelay> {
  const proposals = new Map<string, string>();
  const subscribed = new Map<string, () => void>();
  let socket: WebSocketRoute;
  let sessionKey: Buffer;
  let nextId = Date.now() * 1000;

  await context.route("https://verify.walletconnect.org/**", (route) => {
    // The library waits five seconds for this, unless the token bears its id.
    const id = new URL(route.request().url()).searchParams.get("id");
    const parts = [{}, { id }, {}].map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"));
    const message = JSON.stringify({ type: "verify_attestation", attestation: parts.join(".") });
    return route.fulfill({
      contentType: "text/html",
      body: `<script>parent.postMessage('${message}', "*")</script>`,
    });
  });
  await context.routeWebSocket(/^wss:\/\/relay\.walletconnect\.org\//, (opened) => {
    socket = opened;
    opened.onMessage((text) => {
      const { id, method, params } = JSON.parse(String(text));
      if (!method) return;
      if (method === "wc_proposeSession") proposals.set(params.pairingTopic, params.sessionProposal);
      opened.send(
        JSON.stringify({ id, jsonrpc: "2.0", result: method === "irn_subscribe" ? params.topic : true }),
      );
      if (method === "irn_subscribe") subscribed.get(params.topic)?.();
    });
  });

  function deliver(key: Buffer, payload: object): void {
    const data = { topic: topicOf(key), message: seal(key, payload), publishedAt: Date.now() };
    const params = { id: data.topic, data };
    socket.send(JSON.stringify({ id: nextId++, jsonrpc: "2.0", method: "irn_subscription", params }));
  }
  const send: MockRelay["send"] = (method, params) => deliver(sessionKey, { id: nextId++, method, params });

  return {
    send,
    async approve(uri, account) {
      const pairingKey = Buffer.from(new URL(uri).searchParams.get("symKey") ?? "", "hex");
      const { id, params } = JSON.parse(open(pairingKey, proposals.get(topicOf(pairingKey)) ?? ""));
      const { publicKey, sharedKey } = agreeWith(params.proposer.publicKey);
      sessionKey = sharedKey;
      const relay = { protocol: "irn" };
      await new Promise<void>((resolve) => {
        subscribed.set(topicOf(sessionKey), resolve);
        deliver(pairingKey, { id, result: { relay, responderPublicKey: publicKey } });
      });
      const { chains, methods, events } = params.optionalNamespaces.eip155;
      send("wc_sessionSettle", {
        relay,
        controller: { publicKey, metadata: { name: "Mock", description: "", url: "", icons: [] } },
        namespaces: { eip155: { chains, methods, events, accounts: [account] } },
        expiry: Math.floor(Date.now() / 1000) + 3600,
      });
    },
  };
}

function topicOf(key: Buffer): string {
  return createHash("sha256").update(key).digest("hex");
}

function agreeWith(peer: string): { publicKey: string; sharedKey: Buffer } {
  const own = generateKeyPairSync("x25519");
  const key = { kty: "OKP", crv: "X25519", x: Buffer.from(peer, "hex").toString("base64url") };
  const secret = diffieHellman({ ...own, publicKey: createPublicKey({ key, format: "jwk" }) });
  return {
    publicKey: own.publicKey.export({ type: "spki", format: "der" }).subarray(-32).toString("hex"),
    sharedKey: Buffer.from(hkdfSync("sha256", secret, "", "", 32)),
  };
}

/** An envelope of type 0: that byte, the nonce, the sealed text and its tag. */
function seal(key: Buffer, payload: object): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv("chacha20-poly1305", key, nonce, TAG);
  const sealed = [cipher.update(JSON.stringify({ jsonrpc: "2.0", ...payload })), cipher.final()];
  return Buffer.concat([Buffer.of(0), nonce, ...sealed, cipher.getAuthTag()]).toString("base64");
}

function open(key: Buffer, envelope: string): string {
  const bytes = Buffer.from(envelope, "base64");
  const decipher = createDecipheriv("chacha20-poly1305", key, bytes.subarray(1, 13), TAG);
  decipher.setAuthTag(bytes.subarray(-16));
  return Buffer.concat([decipher.update(bytes.subarray(13, -16)), decipher.final()]).toString();
}
