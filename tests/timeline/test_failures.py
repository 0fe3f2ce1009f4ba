import pytest
from django.db import DatabaseError, IntegrityError, InterfaceError, InternalError, OperationalError

from atalaia.timeline.api.failures import explain_failure


@pytest.mark.parametrize("kind", [OperationalError, InterfaceError, InternalError, DatabaseError])
def test_however_the_database_fails_the_sender_is_told_to_send_again(kind):
    answer = explain_failure(kind("could not write to log file: File too large"), {})
    assert (answer.status_code, answer["Retry-After"]) == (503, "1")


def test_a_fault_of_ours_is_not_passed_off_as_the_databases():
    assert explain_failure(IntegrityError("duplicate key"), {}) is None
