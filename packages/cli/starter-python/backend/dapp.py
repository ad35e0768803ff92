"""The loop of any Cartesi backend. ROLLUP_HTTP_SERVER_URL leads to the guard, which speaks the rollup's own API."""

import json
from os import environ
from urllib.request import Request, urlopen

from guestbook import Guestbook, Refusal

rollup_server = environ["ROLLUP_HTTP_SERVER_URL"]
guestbook = Guestbook()


def post(route, body):
    request = Request(rollup_server + route, json.dumps(body).encode(), {"Content-Type": "application/json"})
    with urlopen(request) as response:
        return response.status, response.read()


def emit(route, value):
    post(route, {"payload": "0x" + json.dumps(value).encode().hex()})


def payload_of(data):
    return bytes.fromhex(data["payload"][2:])


def handle_advance(data):
    # Only what the rules in veilgate.yaml let in gets here: JSON whose action is "post", from an admitted sender.
    action = json.loads(payload_of(data))
    try:
        emit("/notice", guestbook.post(action.get("message"), data["metadata"]))
    except Refusal as refusal:
        # The input is still accepted, since a node drops the reports of a rejected one.
        emit("/report", {"code": refusal.code, "message": str(refusal)})
    return "accept"


def handle_inspect(data):
    if payload_of(data) == b"entries":
        emit("/report", {"entries": list(guestbook.entries)})
    else:
        emit("/report", {"code": "INSPECT_UNKNOWN", "message": "The guestbook answers the query entries."})
    return "accept"


handlers = {"advance_state": handle_advance, "inspect_state": handle_inspect}

# If a handler raises, this program ends. The guard then rejects the input, and the machine undoes all of it.
status = "accept"
while True:
    code, body = post("/finish", {"status": status})
    # 202 means that there is no request yet.
    if code == 200:
        request = json.loads(body)
        status = handlers[request["request_type"]](request["data"])
