"""A short, seeded round of scripts/fuzz_readers.py."""

import pytest

from scripts.fuzz_readers import fuzz
from scripts.fuzz_samples import readers


@pytest.mark.filterwarnings("ignore")
def test_a_damaged_file_is_read_or_refused_and_never_crashes_its_reader(db):
    for name, reader in readers().items():
        assert all(reader.read(sample) for sample in reader.samples), name
        tried, accepted, crashes = fuzz(name, count=100, seconds=600, seed=0)
        assert crashes == {}, name
        assert 0 < accepted < tried, name
