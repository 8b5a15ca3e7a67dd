import hashlib

from django.core.files.uploadedfile import SimpleUploadedFile

from facilities.forms import attachments
from facilities.models import Attachment
from records.models import Analysis
from tests.pages import Form, errors, text_of, url

PAGE = b"<script>alert(1)</script>"


def upload(client, shop, content):
    form = Form(client, url("analysis-attach", shop, Analysis.objects.first().pk))
    return form.submit(file=SimpleUploadedFile("sheet.html", content, "text/html"))


def test_a_file_is_kept_with_its_checksum_and_only_ever_downloaded(shop, staff, auditor):
    assert "sheet.html Data sheet" in text_of(staff.get(upload(staff, shop, PAGE)["Location"]))
    attachment = Attachment.objects.get()
    assert attachment.sha256 == hashlib.sha256(PAGE).hexdigest()

    response = auditor.get(url("attachment-file", shop, attachment.pk))
    assert response.getvalue() == PAGE
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"].startswith("attachment")
    assert response["X-Content-Type-Options"] == "nosniff"


def test_a_file_over_the_limit_is_refused(shop, staff):
    too_large = bytes(attachments.LARGEST_MB * 1024 * 1024 + 1)
    assert "larger than 25 MB" in errors(upload(staff, shop, too_large))["file"]
    assert not Attachment.objects.exists()
