"""Gives the day sheet barcodes to find and cans to count."""

from decimal import Decimal

from compliance.refresh import refresh
from facilities.editing import Author, editing
from facilities.models import Facility, User
from records.models import Material

# Codes that begin with 2 are for use inside a plant, so no real product has these.
ALIASES = {"XYL": "xylol;2000000000015", "P-12": "gray;2000000000022", "Y-9": "2000000000039"}


def label_containers(facilities: list[Facility], users: dict[str, User]) -> None:
    facility = next(each for each in facilities if each.code == "METAL")
    with editing(facility, Author(users["manager"], "demo"), wake=False) as editor:
        for material in Material.objects.of(facility).filter(code__in=ALIASES):
            material.aliases = ALIASES[material.code]
            if material.code == "Y-9":
                material.container_size, material.container_unit = Decimal(1), "qt"
            editor.correct(material, "From the label on the container.")
    refresh(facility.pk)
