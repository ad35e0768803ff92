import { W3CCredential } from "@0xpolygonid/js-sdk";

type DocumentTree = ReturnType<W3CCredential["merklize"]>;

/** js-sdk merklizes a credential again for each query, which costs several times what a simulated proof does. */
export class DocumentTrees {
  readonly #trees = new Map<string, DocumentTree>();

  /** Makes this copy of a credential share one tree with its equals. */
  share(credential: W3CCredential): void {
    const key = JSON.stringify(credential);
    const merklize = W3CCredential.prototype.merklize.bind(credential);
    // Not enumerable, as the SDK copies a credential's own properties into its document.
    Object.defineProperty(credential, "merklize", {
      configurable: true,
      value: (...options: Parameters<typeof merklize>): DocumentTree => {
        const tree = this.#trees.get(key) ?? merklize(...options);
        this.#trees.set(key, tree);
        tree.catch(() => this.#trees.delete(key));
        return tree;
      },
    });
  }
}
