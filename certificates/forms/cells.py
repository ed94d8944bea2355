"""The body of the grid's request."""

from typing import Annotated

import pydantic
from django.utils.translation import gettext as _

from instruments.records.errors import Refusal

MOST_CHARACTERS = 100
Short = Annotated[str, pydantic.Field(max_length=MOST_CHARACTERS, pattern=r"^[^\x00]*$")]


class Typed(pydantic.BaseModel, str_strip_whitespace=True):
    point: Short
    column: Short
    index: int = pydantic.Field(ge=0)
    text: Short
    seen: Short | None = None


class Typing(pydantic.BaseModel):
    entered: list[Typed] = []
    pasted: list[Typed] = []  # stored too, once the block as a whole has settled its decimal mark
    semicolons: bool = False  # whether they parted the pasted cells
    unfinished: list[Typed] = []  # evaluated, and not stored
    points: list[Short] = []  # to show again


def read_typing(body: bytes) -> Typing:
    try:
        return Typing.model_validate_json(body)
    except pydantic.ValidationError as error:
        message = _("These cells cannot be saved. A cell holds one reading, of %(most)s characters at most.")
        raise Refusal(message % {"most": MOST_CHARACTERS}) from error
