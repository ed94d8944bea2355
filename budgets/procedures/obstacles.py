"""What stops a point from being evaluated."""

from budgets.procedures.outcomes import Message


class Obstacle(Exception):
    """Something is wrong, and the text says how to mend it."""

    def __init__(self, code: str, text: str, *, role: str = "") -> None:
        super().__init__(text)
        self.message = Message(code=code, text=text, role=role)


class Waiting(Obstacle):
    """Nothing is wrong: readings are still to come."""

    def __init__(self, text: str) -> None:
        super().__init__(WAITING, text)


WAITING = "incomplete"
