import type { CompiledProject } from "@veilgate/protocol";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import { isLoopback, setting } from "@veilgate/service";
import { z } from "zod";

/** The secret of the local stack's development client. Everyone knows it, so production refuses it. */
export const DEVELOPMENT_CLIENT_SECRET = "veilgate-development-client-secret";

const url = setting.httpUrl.pipe(
  z
    .string()
    .refine((text) => !/[#*]/.test(text), "must be an exact URL, with no # or *")
    .refine((text) => !new URL(text).username && !new URL(text).password, "must have no password"),
);
const text = z.string("must be text");
const urls = z.array(url, "must be a list of URLs");

const client = z.strictObject(
  {
    clientId: text.regex(/^[\w.-]{1,64}$/, "must be 1 to 64 letters, digits, dots, dashes and underscores"),
    clientSecret: text.pipe(setting.secret).optional(),
    name: text.min(1, "must not be empty").max(100, "must be at most 100 characters").optional(),
    policy: text,
    redirectUris: urls.min(1, "must have at least one URL"),
    postLogoutRedirectUris: urls.default([]),
    backchannelLogoutUri: url.optional(),
  },
  {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `has the unknown key ${JSON.stringify(issue.keys[0])}`
        : "must be an object",
  },
);

/** An app that signs people in by OpenID Connect. Without a secret it is a public client. */
export type Client = z.output<typeof client>;

const LIST_FORM = 'must be a JSON list such as [{"clientId": …, "policy": …, "redirectUris": […]}]';

/** The schema of `VEILGATE_OIDC_CLIENTS`. Its messages quote no secret. */
export const clientsSetting: z.ZodType<Client[], string> = setting
  .readBy((json) => z.array(z.unknown()).parse(JSON.parse(json)), LIST_FORM)
  .transform((list, context) => {
    const { data: clients = [], error } = z.array(client).safeParse(list);
    for (const { path, message } of error?.issues ?? []) {
      const [index, key = "entry"] = path;
      context.addIssue(`is wrong in client ${Number(index) + 1}, whose ${String(key)} ${message}`);
    }
    const ids = clients.map(({ clientId }) => clientId);
    const repeated = ids.find((id, index) => ids.indexOf(id) !== index);
    if (repeated) context.addIssue(`lists the client ${repeated} twice`);
    return clients;
  });

export function findProductionProblemsOf(clients: Client[]): string[] {
  return clients.flatMap(({ clientId, clientSecret, redirectUris }) => [
    ...(clientSecret === DEVELOPMENT_CLIENT_SECRET
      ? [`Production refuses the secret of the client ${clientId}: it is the development client's.`]
      : []),
    ...(redirectUris.some((uri) => new URL(uri).protocol === "http:" && !isLoopback(uri))
      ? [`Production needs the redirectUris of the client ${clientId} to be HTTPS, or on loopback.`]
      : []),
  ]);
}

/** Why a client can't use its policy, if it can't. */
export function findPolicyProblem({ policies }: CompiledProject, client: Client): string | undefined {
  const policy = policies.find(({ name }) => name === client.policy);
  const subject = `The OpenID Connect client ${client.clientId} has the policy ${client.policy}`;
  if (!policy) return `${subject}, which the policy file lacks.`;
  if (queriesOn("offChain", policy).length < policy.queries.length)
    return `${subject}, which is not wholly off chain. The gateway can vouch only for what it checks itself.`;
  return undefined;
}
