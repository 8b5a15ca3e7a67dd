from tests import plants
from tests.routes.rules import (
    ADMINISTRATOR,
    ENTER,
    EVERYONE,
    READ,
    SET_UP,
    SIGNED_IN,
    each_of,
    table,
    tables,
)

TAKE_ATTACHMENTS = ("analysis", "requirement", "transfer", "outage", "stacktest", "calibration")

ALLOWED = {
    **each_of("sign-in password-set", EVERYONE),
    **each_of("sign-out password-change", SIGNED_IN),
    **each_of("administration facility-add user-add user-change user-password-link", ADMINISTRATOR),
    **each_of("facility-detail result-csv usage-csv", READ),
    **each_of("facility-correct facility-records-begin analysis-preview", SET_UP),
    **table("operation", SET_UP, "add correct"),
    **table("operationchange", SET_UP),
    **table("requirement", SET_UP),
    **table("unregulatedcoat", SET_UP),
    **table("material", SET_UP, "add correct retire"),
    **table("analysis", SET_UP),
    **table("mix", SET_UP, "add correct retire"),
    **table("recipe", SET_UP),
    **table("usage", ENTER, "add correct void"),
    **each_of("attachment-file excursion-csv", READ),
    **each_of("presets", SET_UP),
    **table("device", SET_UP, "add correct"),
    **table("supply", SET_UP, "add correct"),
    **table("attachment", SET_UP, "correct void"),
    **tables("control transfer accountingmonth stacktest run gasstream runusage", SET_UP),
    **tables("idle outage recovery supplyshare temperature calibration viscosity", ENTER),
    **{f"{name}-attach": ENTER for name in TAKE_ATTACHMENTS},
}


ARGUMENTS = {"uidb64": "x", "token": "y"}

prepare = plants.attach
