import {
  CreateSecretCommand,
  DeleteSecretCommand,
  GetSecretValueCommand,
  SecretsManagerClient,
} from "@aws-sdk/client-secrets-manager";
import type { Settings } from "../settings.js";
import { type KeyStore, STORE_TIMEOUT_MS, storeFailure } from "./key-store.js";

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
  return {
    async put(name, secret) {
      await client
        .send(new CreateSecretCommand({ Name: idOf(name), SecretBinary: secret }), inTime())
        .catch(fail);
    },
    async get(name) {
      const command = new GetSecretValueCommand({ SecretId: idOf(name) });
      return (await client.send(command, inTime()).catch(failUnlessAbsent))?.SecretBinary;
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
