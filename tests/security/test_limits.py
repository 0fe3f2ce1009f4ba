"""The limits in docs/security.md. Those on JSON, photos and drawings are tested beside their routes."""

import io
import math
import tarfile
import tracemalloc
import zipfile

import openpyxl
import pytest
from django.test import Client

from atalaia.errors import Invalid
from atalaia.inputs.files import MAX_FILE_BYTES, read_contents, read_file
from atalaia.inputs.tables import MAX_WORKBOOK_BYTES, read_table
from atalaia.sgo.outlines import MAX_READ_POINTS
from tests.support.pco import Post, jpeg, kml


@pytest.fixture
def peak_megabytes():
    tracemalloc.start()
    yield lambda: tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()


def test_a_workbook_that_unpacks_too_large_is_refused_without_unpacking(peak_megabytes):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("a", "w") as part,
    ):
        for _megabyte in range(MAX_WORKBOOK_BYTES // 2**20 + 1):
            part.write(bytes(2**20))
    with pytest.raises(Invalid, match="too large once unpacked"):
        read_table(packed.getvalue(), bool)
    assert peak_megabytes() < 20


def test_a_cell_in_the_far_corner_of_a_sheet_costs_no_memory(peak_megabytes):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["unit", "crew"])
    book.active.append(["VFCI 1"])
    book.active["XFD20000"] = "a stray note"
    book.save(saved)
    _header, (first, stray) = read_table(saved.getvalue(), lambda header: "unit" in header)
    assert (first.text("unit"), first.text("crew"), stray.place) == ("VFCI 1", "", "row 20000")
    assert peak_megabytes() < 20


def test_a_file_or_an_archives_member_over_the_limit_is_refused_unread(tmp_path, peak_megabytes):
    member = tarfile.TarInfo("large.json")
    member.size = MAX_FILE_BYTES + 1
    with (tmp_path / "large.tar").open("wb") as file:
        file.write(member.tobuf())
        file.truncate(MAX_FILE_BYTES + 2**20)  # sparse, so it takes no room
    for read in (read_file, lambda path: list(read_contents(path))):
        with pytest.raises(Invalid, match="400 MB at most"):
            read(tmp_path / "large.tar")
    assert peak_megabytes() < 20


def test_too_many_points_too_long_a_text_and_too_large_a_table_are_refused(api):
    post, count = Post(api.register()), MAX_READ_POINTS + 1
    ring = [(-8.25 + round(math.cos(n / count * math.tau) / 50, 6), 40.1 + n % 2 / 100) for n in range(count)]
    assert "200000 points" in post.upload("perimeters", kml(ring), expect=400)["file"][0]
    post.fire.post("notes", text="x" * 10_000)
    assert "text" in post.fire.post("notes", text="x" * 10_001, expect=400)
    assert "20 MB" in api.call("POST", "units/upload/", bytes(20 * 2**20 + 1), expect=413)["detail"]


def test_a_photo_is_served_only_to_those_who_work_on_its_fire(api, account):
    post = Post(api.register())
    key = post.upload("photos", jpeg())["key"]
    path = f"{post.fire.path}photos/{key}/"
    assert account("operator", "Centro").get(path).startswith(b"\xff\xd8")
    account("operator", "Algarve").get(path, expect=403)
    api.get(f"{api.register().path}photos/{key}/", expect=404)
    assert Client().get(f"/api/v1/{path}").status_code == 401
