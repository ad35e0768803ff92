// The least that a deroll backend can do: each input comes back as a notice.
import { createApp } from "@deroll/app";

const app = createApp({ url: process.env.ROLLUP_HTTP_SERVER_URL ?? "" });
app.addAdvanceHandler(async ({ payload }) => {
  await app.createNotice({ payload });
  return "accept";
});
await app.start();
