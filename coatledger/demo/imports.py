"""A supplier's table of data sheets, imported as it came."""

from compliance.refresh import refresh
from facilities.editing import Author
from facilities.models import Facility, User
from records.importing.answers import Answers
from records.importing.importer import Importer
from records.importing.report import RefusedError
from records.importing.tables import ANALYSES

SHEETS = """\
Made-up Coatings: data sheets of the trial products

Product,Density (lb/gal),Wt% VOC,Wt% Water,Vol% Solids
T-1,10.4,21%,0%,68%
T-2,9.8 - 10.0,6 - 8,45 - 48,33 - 36
"""


def add_an_import(facilities: list[Facility], users: dict[str, User]) -> None:
    answers = Answers(ranges="worse", create={"T-1": "coating", "T-2": "coating"})
    author = Author(users["manager"], "import")
    importer = Importer(facilities[0], ANALYSES, "trial.csv", SHEETS.encode(), answers, author)
    if not importer.store(wake=False):
        raise RefusedError(*importer.report.faults)
    refresh(facilities[0].pk)
