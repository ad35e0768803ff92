import { writeFile } from "node:fs/promises";
import path from "node:path";
import { runCommand } from "../support/in-process.js";
import { AUTH, messageOf } from "../support/issuer-world.js";
import { AGE, scratchFolder } from "../support/projects.js";
import type { Suite } from "./suite.js";

export const DAY = 86_400;
export const inSeconds = (seconds: number) => Math.floor(Date.now() / 1000) + seconds;
export const member = (personRef: string, birthday = 19960424, more = {}) => ({
  personRef,
  credentialSubject: { birthday },
  ...more,
});
export const take = async (holder, link: string) =>
  (await holder.scan(link, { fetchProofs: "simulated" })).received.credentials[0];

/** A new identity with no enrolment type, and what its operator and its members do with a list. */
export async function newClub({ shared, world }: Pick<Suite, "shared" | "world">) {
  const issuer = await shared.a.create();
  const post =
    (action: string) =>
    async (people: object[], more = {}) =>
      (await issuer.call("POST", `/people/${action}`, { type: AGE.type, people, ...more })).people;
  const importing = post("import");

  /** Presses Start on an invitation's page. */
  async function open(link: string) {
    const { url } = await fetch(link, { method: "POST" });
    const page = async () => (await fetch(url)).text();
    const walletLink = async () => /href="(iden3comm:[^"]+)"/.exec(await page())[1].replaceAll("&#38;", "&");
    const request = await messageOf(await walletLink());
    async function signIn(holder, at = shared.a) {
      const { token } = await holder.respond(request, {
        proofs: "simulated",
        from: await holder.profile("default"),
      });
      return at.send("POST", request.body.callbackUrl.replace(shared.a.url, ""), token, {});
    }
    return { page, walletLink, signIn };
  }

  /** Imports a person, who then collects. */
  async function join(personRef: string, more = {}) {
    const [[{ link }], holder] = [await importing([member(personRef)], more), await world.holder()];
    const { body: offer } = await (await open(link)).signIn(holder);
    const { id } = await take(holder, `iden3comm://?i_m=${encodeURIComponent(btoa(JSON.stringify(offer)))}`);
    return { holder, link, id, did: offer.to };
  }

  return {
    issuer,
    importing,
    renewing: post("renew"),
    ask: (action: string, personRef: string) => issuer.send("POST", `/people/${action}`, { personRef }),
    statuses: async (...asked) => (await importing(...asked)).map(({ status }) => status),
    isRevokedOnChain: async (id: string) =>
      (await issuer.status((await issuer.read(id)).vc.credentialStatus.revocationNonce)).mtp.existence,
    open,
    join,
    /** Runs `veilgate issuer` in a folder that has this list as members.csv. */
    async inFolder(list: string) {
      const folder = await scratchFolder();
      await writeFile(path.join(folder, "members.csv"), list);
      const run = (line: string, url = shared.a.url) =>
        runCommand(folder, ["issuer", ...line.split(" "), "--url", url, "--did", issuer.did], {
          VEILGATE_ISSUER_AUTH: AUTH,
        });
      return { run, file: (name: string) => path.join(folder, name) };
    },
  };
}
