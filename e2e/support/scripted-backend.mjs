// A backend that does what each payload says, and counts every advance that it is given.
const post = (route, body) =>
  fetch(`${process.env.ROLLUP_HTTP_SERVER_URL}/${route}`, { method: "POST", body: JSON.stringify(body) });
const hex = (value) => `0x${Buffer.from(JSON.stringify(value)).toString("hex")}`;

let advances = 0;
for (let status = "accept"; ; ) {
  const response = await post("finish", { status });
  if (response.status === 202) continue;
  const { request_type, data } = await response.json();
  const { calls = [], end = "accept" } = JSON.parse(
    Buffer.from(data.payload.slice(2), "hex").toString() || "{}",
  );
  if (request_type === "advance_state") advances++;
  const answers = [];
  for (const [route, body] of calls) {
    const answer = await post(route, body);
    answers.push([answer.status, await answer.text()]);
  }
  await post("report", { payload: hex({ advances, answers, metadata: data.metadata }) });
  if (end === "crash") process.exit(1);
  while (end === "hang");
  status = end;
}
