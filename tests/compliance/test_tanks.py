"""Which additions of solvent ask for a reading of a dip tank's viscosity."""

import pytest

from compliance.models import Finding
from tests.plants import load

FILLED = "operation,date,viscosity,unit,initial\nTANK,2025-03-03,24,s,yes"
# LATER gets its thinner only in April.
MIXES = """
    code,material,parts,from
    LATER,PAINT,1,2025-01-01
    LATER,PAINT,9,2025-04-01
    LATER,XYL,1,2025-04-01
"""
SUPPLIES = """
    supply,date,operation,area
    MAIN,2025-03-10,TANK,1
    MAIN,2025-03-10,B1,1
    MAIN,2025-03-11,TANK,0
    MAIN,2025-03-11,B1,1
    MAIN,2025-03-12,B1,1
"""


def unread_days():
    found = Finding.objects.filter(kind="viscosity", subject="solvent", state="open")
    return [str(finding.first_day) for finding in found]


@pytest.mark.parametrize(
    ("day", "line", "product", "needs_reading"),
    [
        ("2025-03-10", "TANK", "XYL", True),
        ("2025-03-10", "TANK", "THINNED", True),
        ("2025-03-10", "MAIN", "XYL", True),
        ("2025-03-10", "MAIN", "THINNED", True),
        ("2025-04-10", "TANK", "LATER", True),
        ("2025-03-10", "TANK", "LATER", False),
        ("2025-03-10", "TANK", "PAINT", False),
        ("2025-03-10", "TANK", "WASH", False),
        ("2025-03-10", "B1", "XYL", False),
        ("2025-03-11", "MAIN", "XYL", False),
        ("2025-03-12", "MAIN", "XYL", False),
    ],
)
def test_thinner_that_reaches_the_tank_needs_a_reading(shop, day, line, product, needs_reading):
    usage = f"date,operation,material,quantity,unit\n{day},{line},{product},1,gal"
    load({"viscosities": FILLED, "mixes": MIXES, "supplies": SUPPLIES, "usage": usage})
    assert unread_days() == ([day] if needs_reading else [])

    load({"viscosities": f"operation,date,viscosity,unit\nTANK,{day},25,s"})
    assert unread_days() == []
