import pytest

from atalaia.errors import Invalid
from atalaia.inputs.records import Record, parse_decimal
from atalaia.inputs.text import decode, parse_json


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac-roman", "cp850"]
)
def test_text_reads_the_same_in_every_ordinary_encoding(encoding):
    assert decode("LOUSÃ;São João;Évora".encode(encoding)) == "LOUSÃ;São João;Évora"


def test_a_stray_byte_in_utf_8_is_refused_rather_than_garbling_every_accent():
    with pytest.raises(Invalid, match=r"Line 2 .* Save it again as UTF-8"):
        decode("Lousã\n".encode() + b"\xe9")


@pytest.mark.parametrize("text", ["CB Lousã – 1.º", "Évora", "40° 07’", "A Coruña", "€ 5", "Müller ½"])
def test_windows_1252_is_not_taken_for_another_code_page(text):
    assert decode(text.encode("cp1252")) == text


def test_another_alphabets_code_page_is_refused_rather_than_garbled():
    with pytest.raises(Invalid, match="Line 1 is not text"):
        decode("Тоза Тимебо".encode("cp1251"))


@pytest.mark.parametrize(
    "written", ["1 234,5", "1\xa0234.5", "1.234,5", "1,234.5", "\x1b[32m1234,5\x1b[0m\u200b"]
)
def test_a_number_reads_the_same_however_its_thousands_are_marked(written):
    assert Record.of("row 2", {"ha": written}).required("ha", parse_decimal) == 1234.5


@pytest.mark.parametrize("written", ["1.234.5", "12 34", "1,23.5", "0 123"])
def test_marks_that_group_no_thousands_are_refused(written):
    with pytest.raises(Invalid, match="is not a number"):
        parse_decimal(written)


@pytest.mark.parametrize("values", [{"_id": "other", "id": "7"}, {"id": "7", "_id": "other"}])
def test_of_two_names_that_fold_alike_the_plainer_wins(values):
    assert Record.of("item 1", values).text("id") == "7"


def test_half_a_character_in_json_is_left_out_and_everything_else_is_kept():
    written = r'{"a\uD800": ["\udc00b", "\ud83d\udd25", "\\ud800", "\\\ud800"]}'
    assert parse_json(written) == {"a": ["b", "🔥", r"\ud800", "\\"]}
