from datetime import UTC, datetime

import pytest

from atalaia.errors import Invalid
from atalaia.exchange.formats.firms import read_hot_spots
from atalaia.inputs.tables import read_table
from atalaia.inputs.times import parse_moment
from atalaia.risk.contacts_file import read_contacts

NOON = datetime(2022, 8, 5, 12, tzinfo=UTC)


def hot_spots(*days, clock="1200"):
    rows = "".join(f"\n40;-8;{day};{clock}" for day in days)
    return read_hot_spots(f"latitude;longitude;acq_date;acq_time{rows}".encode())


@pytest.mark.parametrize("day", ["2022-08-05", "5/8/2022", "05.08.22", "5-ago-2022", "44778"])
@pytest.mark.parametrize("clock", ["12:00", "0,500000"])
def test_every_spelling_of_a_day_and_time_in_a_table_is_one_instant(day, clock):
    assert hot_spots(day, clock=clock).items[0].at == NOON


@pytest.mark.parametrize("text", ["2022-08-05T13:00+01:00", "05/08/2022 12:00", "2022/08/05T12:00:00"])
def test_so_is_every_spelling_in_a_feed(text):
    assert parse_moment(text) == NOON


def test_a_file_with_the_month_first_is_refused_whole_and_one_slip_only_loses_its_row():
    with pytest.raises(Invalid, match="row 3, acq_date: These dates have the month first"):
        hot_spots("8/5/2022", "8/29/2022")
    rows = hot_spots("29/8/2022", "8/29/2022")
    assert (len(rows.items), len(rows.faults)) == (1, 1)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "The file is empty"),
        (
            b"PK\x03\x04" + bytes(26) + b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet",
            "OpenDocument",
        ),
        (b"\xd0\xcf\x11\xe0", "old Excel"),
    ],
)
def test_what_is_no_table_is_named(content, cause):
    with pytest.raises(Invalid, match=cause):
        read_table(content, bool)


def test_contacts_are_read_under_the_headings_and_roles_of_any_of_our_languages(db):
    (contact,) = read_contacts(
        "Nombre;Cargo;Territorio;Teléfono\nAlcaldía;ALCALDE;Lousã;239 000 000".encode()
    )
    assert (contact["name"], contact["role"], contact["phone"]) == ("Alcaldía", "mayor", "239000000")
    with pytest.raises(Invalid, match="missing: name"):
        read_contacts(b"role,territory,phone\nmayor,Centro,239000000")
