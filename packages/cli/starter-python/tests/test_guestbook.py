"""The guestbook's own rules. `npx veilgate demo` tests it behind the guard, with a chain and a proof."""

import unittest

from backend.guestbook import Guestbook, Refusal

ADA, BOB, CAROL = ("0x" + digit * 40 for digit in "abc")


def admitted(sender, index=0, **admission):
    """An input's metadata, as the guard passes it on."""
    return {"msg_sender": sender, "input_index": index, "admission": {"policy": "adult", **admission}}


class GuestbookTest(unittest.TestCase):
    def assert_refused(self, code, guestbook, message, metadata):
        before = list(guestbook.entries)
        with self.assertRaises(Refusal) as caught:
            guestbook.post(message, metadata)
        self.assertEqual(caught.exception.code, code)
        self.assertEqual(list(guestbook.entries), before)

    def test_the_newest_entry_comes_first(self):
        guestbook = Guestbook()
        guestbook.post("Hello", admitted(ADA, 1))
        guestbook.post("Hi", admitted(BOB, 2))
        self.assertEqual(
            list(guestbook.entries),
            [{"id": 2, "author": BOB, "message": "Hi"}, {"id": 1, "author": ADA, "message": "Hello"}],
        )

    def test_a_message_is_text_of_1_to_280_characters(self):
        guestbook = Guestbook()
        guestbook.post("x" * 280, admitted(ADA))
        for message in (" ", "x" * 281, None, 7):
            self.assert_refused("MESSAGE_INVALID", guestbook, message, admitted(ADA))

    def test_a_person_keeps_their_limit_at_a_new_address(self):
        guestbook = Guestbook(person_limit=1)
        guestbook.post("Hello", admitted(ADA, person="7"))
        self.assert_refused("PERSON_LIMIT_REACHED", guestbook, "Again", admitted(BOB, person="7"))

    def test_everyone_together_cannot_fill_the_machine(self):
        guestbook = Guestbook(whole_limit=2)
        for sender in (ADA, BOB):
            guestbook.post("Hello", admitted(sender))
        self.assert_refused("DAPP_FULL", guestbook, "Hello", admitted(CAROL))
