"""The guestbook's state and rules. It checks nobody's admission, since the guard has done that."""

from collections import Counter, deque

MAX_MESSAGE_LENGTH = 280
# A machine's memory is fixed. Older entries live on as notices.
KEPT_ENTRIES = 50


class Refusal(Exception):
    """Why a post is not taken, in words for the page."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class Guestbook:
    # The counts of posts stay in memory too, so the whole has a limit, as well as each person.
    def __init__(self, person_limit: int = 100, whole_limit: int = 50_000) -> None:
        self.person_limit = person_limit
        self.whole_limit = whole_limit
        self.entries: deque[dict] = deque(maxlen=KEPT_ENTRIES)
        self.posts_of: Counter[str] = Counter()
        self.total = 0

    def post(self, message: object, metadata: dict) -> dict:
        """Adds an entry, and returns it. A refusal rolls nothing back, so it comes before any change."""
        if not isinstance(message, str) or not message.strip() or len(message) > MAX_MESSAGE_LENGTH:
            raise Refusal("MESSAGE_INVALID", f"Write 1 to {MAX_MESSAGE_LENGTH} characters.")
        # The guard adds the admission. Under onePerPerson, its person stays with someone who changes address.
        admission = metadata["admission"]
        person = admission.get("person") or admission.get("userId") or metadata["msg_sender"]
        if self.posts_of[person] >= self.person_limit:
            raise Refusal("PERSON_LIMIT_REACHED", f"A person may post {self.person_limit} times.")
        if self.total >= self.whole_limit:
            raise Refusal("DAPP_FULL", "The guestbook is full.")

        entry = {"id": metadata["input_index"], "author": metadata["msg_sender"], "message": message}
        self.entries.appendleft(entry)
        self.posts_of[person] += 1
        self.total += 1
        return entry
