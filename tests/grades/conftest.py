import pytest

from tests.support.spain import CIFUENTES, Paif


@pytest.fixture
def paif(api):
    return Paif(api.register(**CIFUENTES))
