import io

from facilities.models import Membership
from reports import files
from reports.models import Export
from tests.routes.rules import READ, each_of

ALLOWED = each_of("export-list export-log export-detail export-file", READ)


def prepare(facility):
    user = Membership.objects.of(facility).first().user
    export = Export.objects.create(facility=facility, user=user, kind="records", state="ready")
    files.keep(export, io.BytesIO(b"Made up."))
