import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError
from psycopg.errors import DiskFull

from records import tasks
from records.importing import uploads
from records.models import Import, Material, Upload, Usage
from tests.pages import Form, errors, text_of, url

LOG = "Date\tBooth\tProduct\tGallons\n4/13/2025\tB1\tXYL\t2\n"


def uploaded(client, shop, text, table="usage"):
    sent = {"table": table, "file": SimpleUploadedFile("log.txt", text.encode())}
    return client.post(url("upload-add", shop), sent)["Location"]


def stored():
    return [str(entry) for entry in Usage.objects.live().filter(day__month=4)]


def test_pasted_rows_are_previewed_stored_once_and_undone(shop, staff):
    preview = Form(staff, url("upload-add", shop)).submit(pasted=LOG)["Location"]
    assert "It will have 1 row added" in text_of(staff.get(preview))
    assert stored() == []

    form = Form(staff, preview)
    form.submit(store="")
    form.submit(store="")
    assert stored() == ["2 gal of XYL on B1, 2025-04-13"]
    [kept] = Import.objects.all()
    assert staff.get(preview)["Location"] == kept.get_absolute_url()
    assert b"".join(staff.get(url("import-file", shop, kept.pk))) == LOG.encode()

    assert "1 added" in text_of(staff.get(url("import-undo", shop, kept.pk)))
    Form(staff, url("import-undo", shop, kept.pk)).submit(reason="Wrong booth")
    assert stored() == []


def test_a_file_that_cannot_be_opened_leads_to_another_upload(shop, staff):
    sent = {"table": "usage", "file": SimpleUploadedFile("log.xlsx", b"PK\x03\x04 cut short")}
    said = text_of(staff.post(url("upload-add", shop), sent, follow=True))
    assert "Upload another file" in said
    assert "how it is read" not in said


def test_dates_with_points_are_day_first_though_others_are_written_year_first(shop, staff):
    rows = "date,operation,material,quantity,unit\n2025-04-13,B1,XYL,1,gal\n03.04.2025,B1,XYL,2,gal"
    Form(staff, uploaded(staff, shop, rows)).submit(store="")
    assert stored() == ["1 gal of XYL on B1, 2025-04-13", "2 gal of XYL on B1, 2025-04-03"]


def test_a_manager_creates_an_unknown_material_on_the_spot(shop, manager):
    preview = uploaded(manager, shop, LOG.replace("XYL", "<b>Toluene"))
    assert "&lt;b&gt;Toluene" in manager.get(preview).content.decode()
    assert b"<b>" not in manager.get(preview).content
    Form(manager, preview).submit(match_0="A new thinner")
    assert Material.objects.count() == 4
    Form(manager, preview).submit(store="")
    assert stored() == ["2 gal of <b>Toluene on B1, 2025-04-13"]


def test_staff_match_a_material_but_cannot_create_one(shop, staff):
    preview = uploaded(staff, shop, LOG.replace("XYL", "Xylol"))
    assert "match_0" in errors(Form(staff, preview).submit(match_0="new:thinner"))
    Form(staff, preview).submit(match_0="XYL")
    Form(staff, preview).submit(store="")
    assert stored() == ["2 gal of XYL on B1, 2025-04-13"]


def test_columns_are_mapped_and_filled(shop, staff):
    preview = uploaded(staff, shop, "When,Stuff,Gallons\n4/13/2025,XYL,2")
    Form(staff, preview).submit(column_0="date", column_1="material", value_operation="TANK")
    Form(staff, preview).submit(store="")
    assert stored() == ["2 gal of XYL on TANK, 2025-04-13"]


def test_what_is_stored_is_what_was_previewed(shop, staff):
    preview = uploaded(staff, shop, LOG.replace("4/13", "3/4"))
    stale = Form(staff, preview)
    Form(staff, preview).submit(dates="dmy", store="")
    assert "read again since" in text_of(stale.submit(store=""))
    assert stored() == []
    Form(staff, preview).submit(store="")
    assert stored() == ["2 gal of XYL on B1, 2025-04-03"]


def test_staff_cannot_import_limits_or_touch_a_managers_import(shop, staff, manager):
    assert "table" in errors(staff.post(url("upload-add", shop), {"table": "requirements"}))
    preview = uploaded(manager, shop, "code,kind\nNEW,coating", "materials")
    assert staff.post(preview, {"store": "", "revision": 1}).status_code == 403
    Form(manager, preview).submit(store="")
    assert staff.get(url("import-undo", shop, Import.objects.get().pk)).status_code == 403


def test_a_large_file_waits_for_the_job_which_the_sweep_finds(shop, staff, monkeypatch):
    monkeypatch.setattr(uploads, "LARGEST_AT_ONCE", 10)
    monkeypatch.setattr(tasks.process_upload, "delay", tasks.process_upload)
    preview = uploaded(staff, shop, LOG)
    assert b"<progress" in staff.get(preview).content
    tasks.sweep()
    Form(staff, preview).submit(store="")
    assert stored() == []
    tasks.sweep()
    tasks.process_upload(Upload.objects.get().pk)
    assert len(stored()) == 1


@pytest.mark.parametrize("text", ["\0\1", "just words", "date,operation\n"])
def test_a_file_that_is_no_use_gets_a_reason_and_can_be_discarded(shop, staff, text):
    preview = uploaded(staff, shop, text)
    assert "Nothing is stored" in text_of(staff.get(preview))
    Form(staff, preview).submit(discard="")
    assert not Upload.objects.exists()


def test_a_blank_template_reads_back(shop, staff):
    blank = b"".join(staff.get(url("import-blank", shop, "usage"))).decode()
    preview = uploaded(staff, shop, blank + "2025-04-13,B1,XYL,2,gal")
    assert "Ready to import" in text_of(staff.get(preview))


def test_a_file_that_keeps_killing_its_worker_is_given_up_on(shop, staff, monkeypatch):
    def die(importer):
        raise SystemExit

    monkeypatch.setattr(uploads, "LARGEST_AT_ONCE", 10)
    monkeypatch.setattr(uploads.Importer, "rehearse", die)
    preview = uploaded(staff, shop, LOG)
    for _ in range(3):
        with pytest.raises(SystemExit):
            uploads.process(Upload.objects.get().pk)
    uploads.process(Upload.objects.get().pk)
    assert "It was cut short 3 times" in text_of(staff.get(preview))


def test_a_full_disk_is_told(shop, staff, monkeypatch):
    def fail(importer):
        raise OperationalError from DiskFull()

    monkeypatch.setattr(uploads.Importer, "rehearse", fail)
    assert "disk is full" in text_of(staff.get(uploaded(staff, shop, LOG)))
