import { setTimeout as sleep } from "node:timers/promises";
import {
  CreateSecretCommand,
  DeleteSecretCommand,
  GetSecretValueCommand,
  SecretsManagerClient,
} from "@aws-sdk/client-secrets-manager";
import type { Settings } from "../settings.js";
import { type KeyStore, STORE_TIMEOUT_MS, storeFailure } from "./key-store.js";

/** A secret that another replica has just written may not be readable at once. */
const PAUSES_BEFORE_ABSENT_MS = [100, 400, 1000];

/** AWS Secrets Manager. Without an access key in the settings, the SDK looks for a profile or a role. */
export function openAwsStore(settings: Settings): KeyStore {
  const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = settings;
  const client = new SecretsManagerClient({
    region: settings.AWS_REGION,
    endpoint: settings.AWS_ENDPOINT_URL,
    credentials:
      accessKeyId && secretAccessKey
        ? { accessKeyId, secretAccessKey, sessionToken: settings.AWS_SESSION_TOKEN }
        : undefined,
  });
  const idOf = (name: string): string => `${settings.VEILGATE_KEY_PREFIX}/${name}`;
  const inTime = (): { abortSignal: AbortSignal } => ({ abortSignal: AbortSignal.timeout(STORE_TIMEOUT_MS) });

  async function read(name: string): Promise<Uint8Array | undefined> {
    const answer = await client
      .send(new GetSecretValueCommand({ SecretId: idOf(name) }), inTime())
      .catch((cause) => {
        if (
          cause.name !== "InvalidRequestException" ||
          !/marked (?:for deletion|deleted)/.test(cause.message)
        )
          return failUnlessAbsent(cause);
        const command = `aws secretsmanager restore-secret --secret-id ${idOf(name)}`;
        throw storeFailure(
          "AWS Secrets Manager",
          `${name} is scheduled for deletion. Until then, ${command} brings it back`,
        );
      });
    return answer?.SecretBinary;
  }

  return {
    // Each call is billed.
    checkEveryMs: 15 * 60_000,
    async put(name, secret) {
      await client
        .send(new CreateSecretCommand({ Name: idOf(name), SecretBinary: secret }), inTime())
        .catch(fail);
    },
    async get(name) {
      for (const pause of PAUSES_BEFORE_ABSENT_MS) {
        const secret = await read(name);
        if (secret) return secret;
        await sleep(pause);
      }
      return read(name);
    },
    async delete(name) {
      const command = new DeleteSecretCommand({ SecretId: idOf(name), ForceDeleteWithoutRecovery: true });
      await client.send(command, inTime()).catch(failUnlessAbsent);
    },
  };
}

function fail(cause: Error & { code?: string }): never {
  throw storeFailure("AWS Secrets Manager", `error ${cause.code ?? cause.name}`, cause);
}

function failUnlessAbsent(cause: Error): undefined {
  return cause.name === "ResourceNotFoundException" ? undefined : fail(cause);
}
