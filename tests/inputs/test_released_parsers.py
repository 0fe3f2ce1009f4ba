from io import BytesIO

from atalaia.exercises.api.files import WholeBody
from atalaia.resources.api.roster import FileParser


def test_they_still_give_the_file_as_text():
    assert FileParser().parse(BytesIO(b"\xe3")) == {"file": "ã"}
    assert WholeBody().parse(BytesIO(b"\xe3")) == {"file": "4w=="}
