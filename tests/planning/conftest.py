import pytest
import time_machine

from tests.planning.shop import NOON


@pytest.fixture(autouse=True)
def _on_the_tenth_of_march():
    with time_machine.travel(NOON):
        yield
