from datetime import date

from compliance.models import Result
from records.catalogue import Catalogue
from records.catalogue.condensed import CondensedExtract
from tests import plants
from voc_engine import judge
from voc_engine.spans import Span

MONTHS = Span(date(2025, 1, 1), date(2025, 3, 31))
LIMITS = [
    f"{line}-{method}-{period},{line},{method},{period},3,{unit},2025-01-01"
    for line in ("B1", "TANK")
    for method, unit in (("solids-applied", "lb/gal"), ("voc-emitted", "lb"))
    for period in ("month", "accounting-month", "12-months")
]
# Something changes on a different day of February in each table.
CHANGING = plants.CONTROLLED | {
    "operations": "code,start,application\nB1,2025-01-01,airless\nTANK,2025-01-01,dip-flow",
    "analyses": "material,effective,density,density_unit,volatile_wt_pct,solids_vol_pct\n"
    "PAINT,,10,lb/gal,30,50\nPAINT,2025-02-03,10,lb/gal,35,45\nXYL,,7,lb/gal,100,",
    "mixes": "code,material,parts,from\nTHINNED,PAINT,9,\nTHINNED,XYL,1,\n"
    "THINNED,PAINT,4,2025-02-05\nTHINNED,XYL,1,2025-02-05",
    "controls": "operation,device,from,to\nB1,RTO,2025-02-07,2025-02-24\nTANK,CARB,2025-01-01,",
    "outages": "device,from,to\nRTO,2025-02-10,2025-02-12",
    "operation-changes": "operation,from,application\nB1,2025-02-15,manual-electrostatic",
    "transfer": "operation,application,efficiency_pct,from,approval\nTANK,dip-flow,95,2025-02-17,L",
    "accounting-months": "start\n2025-01-20\n2025-02-20\n2025-03-20",
    "recovery": "device,date,quantity,unit\nCARB,2025-02-04,100,lb\nCARB,2025-02-25,80,lb",
    "supplies": "supply,date,operation,area\n"
    + "".join(f"MAIN,2025-02-{n},B1,{n}\nMAIN,2025-02-{n},TANK,5\n" for n in (26, 27)),
    "requirements": "\n".join(["code,operation,method,period,limit,unit,from", *LIMITS]),
    "usage": "date,operation,material,quantity,unit\n"
    "2025-02-26,MAIN,PAINT,8,gal\n2025-02-27,MAIN,PAINT,30,gal\n"
    + "".join(
        f"{day},{line},THINNED,{day.day},gal\n"
        for day in Span(date(2025, 1, 25), date(2025, 3, 5)).days()
        for line in ("B1", "TANK")
    ),
}


def test_a_condensed_ledger_gives_the_stored_values_from_fewer_uses(db):
    catalogue = Catalogue(plants.load(CHANGING))
    extract = CondensedExtract(catalogue, catalogue.plant.operations, [MONTHS])
    ledger = extract.ledger()
    values = {
        (limit.ref, verdict.span.last): verdict.value
        for limit in catalogue.requirements.values()
        for verdict in judge.results(ledger, limit)
    }
    assert values == {(each.requirement_id, each.end): each.value for each in Result.objects.all()}
    assert None not in values.values()
    assert len(list(extract.uses())) < 40
