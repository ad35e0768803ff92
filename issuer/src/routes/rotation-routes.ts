import type { Route } from "@veilgate/service";
import { z } from "zod";
import { findOpenRotation } from "../identities/open-rotation.js";
import {
  closeRotation,
  findRotation,
  type RotatingParts,
  readProgress,
  startRotation,
} from "../identities/rotations.js";
import type { RotationRow } from "../tables.js";
import { notice, time } from "./common.js";
import { type OperatorParts, operatorRoutes } from "./operator.js";

const rotation = z
  .object({
    id: z.string(),
    revokeOld: z.boolean(),
    status: z.enum(["adding", "revoking", "done"]),
    added: z.string().describe("The id of the new key's auth credential."),
    revoked: z.array(z.string()).describe("The ids of the auth credentials that it has revoked."),
    invalidated: z.int().describe("How many unrevoked, unexpired credentials those had signed."),
    effectiveAt: time.optional().describe("When verifiers stop taking those credentials."),
    createdAt: time,
  })
  .meta({ id: "Rotation" });

export function rotationRoutes(parts: RotatingParts & OperatorParts): Route[] {
  const { db } = parts;
  const { ofIdentity } = operatorRoutes(parts);

  async function describe(row: RotationRow): Promise<z.output<typeof rotation>> {
    const { status, effectiveAt } = await readProgress(parts, row);
    return {
      id: row.id,
      revokeOld: row.revoke_old,
      status,
      added: row.added,
      revoked: row.revoked ?? [],
      invalidated: row.invalidated,
      effectiveAt: effectiveAt?.toISOString(),
      createdAt: row.created_at.toISOString(),
    };
  }

  return [
    ofIdentity({
      method: "post",
      path: "/rotations",
      name: "startRotation",
      needsCurrent: true,
      summary:
        "Adds and publishes a key, and with revokeOld then revokes the older ones. While a rotation of the same kind is open, it gives that one.",
      body: z.object({ revokeOld: z.boolean().default(false) }),
      status: 202,
      answer: rotation,
      refusals: ["ROTATION_RUNNING", "PUBLISH_UNAVAILABLE", "KEY_STORE_UNAVAILABLE"],
      handle: async ({ identity, body }) => describe(await startRotation(parts, identity, body.revokeOld)),
    }),
    ofIdentity({
      method: "get",
      path: "/rotations/open",
      name: "getOpenRotation",
      summary: "The rotation that has not been closed, or null.",
      answer: z.object({ rotation: rotation.nullable() }),
      async handle({ identity }) {
        const open = await findOpenRotation(db, identity.did);
        return { rotation: open ? await describe(open) : null };
      },
    }),
    ofIdentity({
      method: "get",
      path: "/rotations/:id",
      name: "getRotation",
      summary: "How far a rotation has come.",
      answer: rotation,
      handle: async ({ identity, param }) => describe(await findRotation(db, identity, param("id"))),
    }),
    ofIdentity({
      method: "post",
      path: "/rotations/:id/close",
      name: "closeRotation",
      summary: "Says that the caller has seen the rotation's end, so that the next one can begin.",
      answer: notice,
      refusals: ["ROTATION_RUNNING"],
      async handle({ identity, param }) {
        await closeRotation(parts, await findRotation(db, identity, param("id")));
        return { message: "The rotation is closed." };
      },
    }),
  ];
}
