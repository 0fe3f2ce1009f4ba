import io

import openpyxl
import pytest

from atalaia.errors import Invalid
from tests.support.feeds import run_command

CLEAN = "unit,type,entity,base,latitude,longitude,crew\nVFCI 01,ECIN,Associação,CB Lousã,40.11,-8.25,5\n"
OFFICE = (
    "Meios 2025;;;;;;\r\n\r\nINDICATIVO;Tipo;Entidade;Base;Latitude;Longitude;Guarnição\r\n"
    " VFCI 01;ecin;Associação;CB Lousã;40,11;-8,25;5\r\n;;;;;;\r\n"
)


def workbook():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (
        ["Meios"],
        [],
        CLEAN.splitlines()[0].split(","),
        ["VFCI 01", "ECIN", "Associação", "CB Lousã", 40.11, -8.25, 5.0],
    ):
        book.active.append(row)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode(),
        *(
            OFFICE.encode(encoding)
            for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac-roman", "cp850")
        ),
        OFFICE.replace("Latitude", "Latitude (WGS84)").replace("40,11;-8,25", "40º06,6'N;8º15'W").encode(),
        workbook(),
    ],
    ids=["clean", "bom", "utf-16", "utf-16-le", "cp1252", "mac", "dos", "minutes", "xlsx"],
)
def test_a_roster_reads_the_same_however_it_was_saved_and_loads_once(api, tmp_path, content):
    (tmp_path / "roster").write_bytes(content)
    assert "1 added" in run_command("import_roster", tmp_path / "roster")
    assert "0 added, 0 updated" in run_command("import_roster", tmp_path / "roster")
    (unit,) = api.list("units/")
    fields = ("unit", "type", "entity", "base", "latitude", "longitude", "crew")
    assert [unit[name] for name in fields] == ["VFCI 01", "ECIN", "Associação", "CB Lousã", 40.11, -8.25, 5]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("X,BOAT,E,B,40,-8,5", "row 3, type: “BOAT” is not a unit type"),
        ("X,ECIN,E,B,north,-8,5", "row 3, latitude: “north” is not a number"),
        ("X,ECIN,E,B,-8,40,5", "row 3, latitude, longitude: Latitude and longitude look swapped"),
        ("X,ECIN,E,B,40,1,-8,2,5", "row 3: This row has 9 cells"),
        ("vfci-01,ELAC,E,B,40,-8,2", "row 3, unit: vfci-01 is listed twice"),
    ],
)
def test_a_bad_row_is_named_and_nothing_is_changed(api, tmp_path, row, message):
    (tmp_path / "roster.csv").write_text(CLEAN + row)
    with pytest.raises(Invalid, match=message):
        run_command("import_roster", tmp_path / "roster.csv")
    assert api.list("units/") == []
