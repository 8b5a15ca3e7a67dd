"""Made-up record sets, and short ways to change them and read their results."""

import csv
import io
import tempfile
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from pathlib import Path
from textwrap import dedent

from compliance.models import Result
from compliance.refresh import refresh
from facilities.editing import Author, editing
from facilities.models import Attachment, Membership, Operation, StoredFile, User
from records.importing import loading
from records.importing.answers import Answers
from records.models import Analysis, Material, Mix, Usage
from reports.csv_files import results_csv

PASSWORD = "a made-up passphrase"
AUTHOR = Author(None, "test")

# PAINT has 3 lb of VOC and half a gallon of solids in each gallon. XYL has 7 lb and none.
SHOP = {
    "facility": """
        code,name,timezone,records_from
        SHOP,Made-up shop,America/Chicago,2025-01-01
    """,
    "operations": """
        code,name,start
        B1,Booth 1,2025-01-01
        TANK,Dip tank,2025-01-01
    """,
    "materials": """
        code,kind
        PAINT,coating
        XYL,thinner
        WASH,cleanup
        NODATA,coating
    """,
    "analyses": """
        material,density,density_unit,volatile_wt_pct,solids_vol_pct
        PAINT,10,lb/gal,30,50
        XYL,7,lb/gal,100,
        WASH,6,lb/gal,100,
    """,
    "mixes": """
        code,material,parts
        THINNED,PAINT,9
        THINNED,XYL,1
    """,
    "requirements": """
        code,operation,method,period,limit,unit,from
        DAILY,B1,less-water,day,3.5,lb/gal,2025-01-01
        ROLLING,TANK,solids-used,30-days,6.7,lb/gal,2025-01-01
        CAP,,voc-emitted,12-months,1,ton,2025-01-01
    """,
    "usage": """
        date,operation,material,quantity,unit
        2025-03-03,B1,PAINT,10,gal
        2025-03-03,TANK,PAINT,100,gal
    """,
}

# The shop with a thermal oxidizer on its booth and carbon beds on its tank. The test gives
# E = 0.95 and F = 0.80 in each run, at 1500 °F.
CONTROLLED = SHOP | {
    "devices": "code,kind\nRTO,thermal\nCARB,recovery",
    "controls": "operation,device,from\nB1,RTO,2025-01-01\nTANK,CARB,2025-01-01",
    "tests": "code,device,date,capture_pct,temperature_unit\nT1,RTO,2025-01-10,80,F",
    "test-runs": "test,run,minutes,temperature\n" + "".join(f"T1,{n},60,1500\n" for n in "123"),
    "test-streams": "test,run,role,flow,flow_unit,ppm\n"
    + "".join(f"T1,{n},inlet,100,dscfm,1000\nT1,{n},outlet,125,dscfm,40\n" for n in "123"),
}

EVERY_TABLE = CONTROLLED | {
    "operation-changes": "operation,from,workdays\nB1,2025-06-01,none",
    "unregulated-coats": "operation,coat,basis\nB1,shielding,Not in the permit",
    "idle": "operation,from,to\nB1,2025-03-04,2025-03-04",
    "usage": SHOP["usage"] + "    2025-03-03,B1,XYL,10,gal\n        2025-03-05,MAIN,THINNED,4,gal",
    "supplies": "supply,date,operation,area\nMAIN,2025-03-05,TANK,3\nMAIN,2025-03-05,,1",
    "transfer": "operation,application,efficiency_pct,from,approval\nB1,hvlp,65,2025-01-01,L-1",
    "accounting-months": "start\n2025-01-06",
    "outages": "device,from,to,hours,reason\nRTO,2025-03-03,2025-03-03,2,Fan fault",
    "recovery": "device,date,quantity,unit\nCARB,2025-03-03,100,lb",
    "test-usage": "test,run,material,quantity,unit\nT1,1,PAINT,5,gal",
    "temperatures": "device,time,temperature,unit\n"
    + "".join(f"RTO,2025-03-03T0{hour}:00,1400,F\n" for hour in "678"),
    "calibrations": "device,instrument,date,reference,reading,unit\nRTO,TE-1,2025-01-09,800,801,C",
    "viscosities": "operation,date,viscosity,unit,initial\nTANK,2025-03-03,24,s,yes",
}


def write(folder, tables):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(dedent(text).strip() + "\n", encoding="utf-8")
    return folder


def load_report(tables, **options):
    """Load tables, with the shop's facility file unless they have their own."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = write(Path(scratch), {"facility": SHOP["facility"]} | tables)
        [facility], report = loading.load([folder], AUTHOR, Answers(**options))
    refresh(facility.pk)
    return facility, report


def load(tables, **options):
    return load_report(tables, **options)[0]


def member(facility, role, username=None):
    user = User.objects.create_user(username or role, password=PASSWORD)
    with editing(facility, AUTHOR) as editor:
        editor.add(Membership(user=user, role=role))
    return user


@contextmanager
def edit(facility):
    """An editor whose changes have been worked in by the end of the block."""
    with editing(facility, AUTHOR) as editor:
        yield editor
    refresh(facility.pk)


def coded(model, facility, code):
    return model.objects.of(facility).live().get(code=code)


def entry(facility, day, operation, product, quantity, unit="gal", **more):
    """An unsaved usage entry. A `day` such as 2025-03 makes it a month total."""
    is_month_total = len(day) == len("2025-03")
    usage = Usage(
        operation=coded(Operation, facility, operation),
        day=date.fromisoformat(f"{day}-01" if is_month_total else day),
        is_month_total=is_month_total,
        quantity=Decimal(quantity),
        unit=unit,
        **more,
    )
    mix = Mix.objects.of(facility).filter(code=product).first()
    usage.product = mix or coded(Material, facility, product)
    return usage


def enter(facility, *args, **more):
    usage = entry(facility, *args, **more)
    with edit(facility) as editor:
        editor.add(usage)
    return usage


def attach(facility, content=b"Made up."):
    attachment = Attachment(
        subject_model="records.analysis",
        subject_id=Analysis.objects.of(facility).first().pk,
        kind="data-sheet",
        name="sheet.pdf",
        size=len(content),
        sha256=StoredFile.keep(content),
    )
    with edit(facility) as editor:
        editor.add(attachment)
    return attachment


def result(facility, requirement, end):
    return Result.objects.get(facility=facility, requirement__code=requirement, end=end)


def exported(facility):
    return rows_of("".join(results_csv(Result.objects.filter(facility=facility))))


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))
