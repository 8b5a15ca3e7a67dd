from facilities.models import Membership
from records.importing import uploads
from records.models import Upload
from tests.importing.files import store
from tests.routes.rules import ENTER, READ, each_of

ALLOWED = {
    **each_of("import-list import-detail import-file import-blank", READ),
    **each_of("upload-add upload-detail import-undo", ENTER),
}
ARGUMENTS = {"table": "usage"}


def prepare(facility):
    content = b"operation,from,to\nB1,2025-05-01,2025-05-01"
    store(facility, "idle", content)
    user = Membership.objects.of(facility).first().user
    upload = Upload.objects.create(
        facility=facility, user=user, table="idle", name="idle.csv", size=1, content=content
    )
    uploads.process(upload.pk)
