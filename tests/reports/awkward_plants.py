"""Made-up plants that a spreadsheet is apt to get wrong."""

import csv
import io
import random

from tests import plants
from voc_engine.methods import METHODS
from voc_engine.periods import PERIODS

CODES = ["A*", "AB", "A?", "7", "007", ">5", "=1+1", "a.*"]
NOTES = ["=1+1", "<b>ü</b>", "<r>x</r>", "#N/A", "{=A1}", "1e5", "@home", "a & b\nc"]


def table(headings, rows):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([headings.split(), *rows])
    return text.getvalue()


def facility(code, units="us"):
    return table("code name timezone units", [[code, "Made up & =1+1", "UTC", units]])


# Each line has one of the codes, and uses a gallon more of PAINT than the one before.
TEXTS = plants.SHOP | {
    "facility": facility("TEXTS"),
    "operations": table("code start", [[code, "2025-01-01"] for code in CODES]),
    "requirements": table(
        "code operation method period limit unit from",
        [[code, code, "voc-input", "day", 12, "lb", "2025-01-01"] for code in CODES],
    ),
    "usage": table(
        "date operation material quantity unit note",
        [
            ["2025-03-03", code, "PAINT", gallons, "gal", note]
            for gallons, (code, note) in enumerate(zip(CODES, NOTES, strict=True), 1)
        ],
    ),
}

# Each limit's code says what it must come to. In binary, 0.1 + 0.2 is more than 0.3, 1.005 is less
# than 1.005, and 1 − 0.9999 is wrong in its thirteenth digit.
EDGES = {
    "facility": facility("EDGES", "metric"),
    "operations": table(
        "code start", [[code, "2025-01-01"] for code in ("SUM", "HALF", "RTO", "US")]
    ),
    "materials": "code,kind\nPURE,coating\nHALF,coating\nUS,coating",
    "analyses": """
        material,density,density_unit,voc_wt_pct,voc_actual,water_wt_pct
        PURE,1,kg/l,100,,0
        HALF,2,kg/l,,1.005,0
        US,10,lb/gal,35,,0
    """,
    "devices": "code,kind\nRTO,thermal",
    "controls": "operation,device,from\nRTO,RTO,2025-01-01",
    "tests": "code,device,date,destruction_pct,capture_pct\nT,RTO,2025-01-02,99.99,100",
    "requirements": """
        code,operation,method,period,limit,unit,from,rounding
        complies 1,SUM,voc-input,day,0.3,kg,2025-01-01,
        exceeds 1,SUM,voc-input,day,0.299999999999,kg,2025-01-01,
        exceeds 2,HALF,less-water,day,1.00,kg/l,2025-01-01,limit
        complies 2,HALF,less-water,day,1.01,kg/l,2025-01-01,limit
        complies 3,HALF,less-water,day,1.0,kg/l,2025-01-01,limit
        complies 4,RTO,voc-emitted,day,0.97,kg,2025-01-01,
        exceeds 4,RTO,voc-emitted,day,0.969999999999,kg,2025-01-01,
        complies 5,US,less-water,day,3.5,lb/gal,2025-01-01,
        complies 6,US,each-coating,day,3.5,lb/gal,2025-01-01,
        exceeds 6,US,each-coating,day,3.49999999999,lb/gal,2025-01-01,
    """,
    "usage": """
        date,operation,material,quantity,unit
        2025-03-03,SUM,PURE,0.1,kg
        2025-03-03,SUM,PURE,0.2,kg
        2025-03-03,HALF,HALF,3,l
        2025-03-03,RTO,PURE,9700,kg
        2025-03-03,US,US,7,l
        2025-03-03,US,US,0.3,qt
        2025-03-03,US,US,11,kg
    """,
}

_FIGURES = {
    "density": (8, 11),
    "voc_wt_pct": (10, 25),
    "volatile_wt_pct": (45, 50),
    "water_wt_pct": (0, 15),
    "exempt_wt_pct": (0, 5),
    "solids_wt_pct": (45, 50),
    "solids_vol_pct": (30, 50),
    "water_vol_pct": (0, 20),
    "exempt_vol_pct": (0, 5),
    "voc_actual": (1, 2),
    "voc_less_water": (2, 4),
    "voc_density": (6, 8),
    "exempt_density": (6, 7),
    "volatile_precision_pct": (4, 5),
    "water_precision_pct": (7, 8),
}
_LINES = ("OX", "REC", "REC2")
_LIMITS = {"lb/gal": (2, 8), "lb": (10, 90), "kg/kg": (0, 1)}


def jumble(seed, entries=36, coatings=12):
    """Every method and period, over analyses with blanks anywhere and every kind of entry."""
    chance = random.Random(seed)

    def number(low, high):
        return f"{chance.uniform(low + 0.01, high):.2f}"

    def analysis(code, source, stated):
        figures = [
            number(*extent)
            if chance.random() < stated or (name == "density" and stated > 0.3)
            else ""
            for name, extent in _FIGURES.items()
        ]
        return [code, source, "lb/gal", *figures]

    def limit(index, method):
        unit = next(unit for unit in _LIMITS if unit in method.limit_units)
        whole = method.is_total and chance.random() < 0.5
        period = list(PERIODS)[(index + seed) % len(PERIODS)]
        last = "2025-02-03" if period == "30-days" else "2025-04-30"
        return [
            *(f"R{index}", "" if whole else chance.choice(_LINES), method.code, period),
            *(
                number(*_LIMITS[unit]) if unit != "lb/gal" else number(2, 6),
                unit,
                "2025-01-28",
                last,
            ),
            "" if method.is_total else chance.choice(["", "", "color"]),
            chance.choice(["none", "limit"]) if method.code != "solids-equivalent" else "none",
            chance.choice(["", "0.1"]) if method.code == "tape-label" else "",
            chance.choice(["", "Letter"]),
        ]

    def entry():
        product = chance.choice([*codes[:4] * 4, *codes, *["XYL", "WASH", "H2O", "MIX", "MIX"] * 2])
        return [
            f"2025-0{chance.choice('123')}-{chance.choice(['01', '15', '28'])}",
            chance.choice(_LINES),
            product,
            chance.choice([0, *[number(1, 30)] * 9]),
            chance.choice(["gal", "lb", "l", "kg", "each" if product in codes[:2] else "qt"]),
            chance.choice(["", "", "", "fog", "prime"]),
            chance.choice(["", "", "air-atomized"]),
            chance.choice(["no"] * 5 + ["yes"]),
        ]

    codes = [f"C{index}" for index in range(coatings)]
    stated = {
        code: 0.85 if index < 4 else chance.uniform(0.2, 0.7) for index, code in enumerate(codes)
    }
    return {
        "facility": facility(f"JUMBLE{seed}", ["us", "metric"][seed % 2]),
        "operations": table(
            "code start application", [[line, "2025-01-01", "airless"] for line in _LINES]
        ),
        "transfer": """
            operation,application,efficiency_pct,from,approval
            OX,airless,65,2025-01-01,Letter
            OX,airless,70,2025-02-10,Letter
            REC,airless,45,2025-01-01,Letter
        """,
        "materials": table(
            "code kind coat container_size container_unit",
            [
                ["C0", "coating", "color", 5, "gal"],
                ["C1", "coating", "color", 20, "kg"],
                *([code, "coating", "color", "", ""] for code in codes[2:]),
                *(["XYL", "thinner", "", "", ""], ["H2O", "thinner", "color", "", ""]),
                ["WASH", "cleanup", "", "", ""],
            ],
        ),
        "analyses": table(
            f"material source density_unit {' '.join(_FIGURES)}",
            [
                *(analysis(code, "formulation", stated[code]) for code in codes[:-1]),
                *(analysis(code, "method24", stated[code]) for code in codes[1:-1:2]),
                ["XYL", "formulation", "sg", 0.87, 100, *[""] * 13],
                ["WASH", "formulation", "g/l", 790, "", 100, *[""] * 12],
                ["H2O", "formulation", "sg", 1, 0, "", 100, *[""] * 11],
            ],
        ),
        "mixes": "code,material,parts,from\nMIX,C0,4,2025-01-10\nMIX,XYL,1,2025-01-10\n"
        "MIX,C2,3,2025-02-10\nMIX,H2O,1,2025-02-10\nMIX,WASH,0.5,2025-02-10",
        "accounting-months": "start\n2025-01-06\n2025-02-03\n2025-03-03\n2025-04-07",
        "devices": "code,kind,existing_recovery,existing_recovery_unit\n"
        "RTO,thermal,,\nCARB,recovery,3,lb",
        "controls": "operation,device,from\n"
        "OX,RTO,2025-01-01\nREC,CARB,2025-01-01\nREC2,CARB,2025-01-20",
        "outages": "device,from,to,reason,approval\nRTO,2025-02-10,2025-02-20,Winter,Letter",
        "tests": "code,device,date,destruction_pct,capture_pct\nT,RTO,2025-01-29,95,80",
        "recovery": """
            device,date,quantity,unit,density,density_unit
            CARB,2025-01-28,9,lb,,
            CARB,2025-02-01,1,gal,7,lb/gal
            CARB,2025-02-15,2,kg,,
            CARB,2025-03-15,1,gal,,
            CARB,2025-04,15,lb,,
        """,
        "supplies": "supply,date,operation,dry_weight,area\n"
        "MAIN,2025-02-02,OX,2,30\nMAIN,2025-02-02,REC,,50\nMAIN,2025-02-02,,1,10",
        "requirements": table(
            "code operation method period limit unit from to "
            "coat rounding exempt_below_mg approval",
            [limit(index, method) for index, method in enumerate([*METHODS.values()] * 2)],
        ),
        "usage": table(
            "date operation material quantity unit coat application bypassed",
            [
                *(entry() for _ in range(entries)),
                ["2025-02-02", "MAIN", "MIX", 40, "lb", "", "", "no"],
                ["2025-04", "REC", "C0", 50, "gal", "", "", "no"],
                ["2025-04", "OX", "WASH", 5, "gal", "", "", "no"],
                ["2025-04-02", "OX", "C2", 5, "gal", "", "", "no"],
                ["2025-04-02", "REC2", "C3", 5, "gal", "", "", "no"],
            ],
        ),
    }
