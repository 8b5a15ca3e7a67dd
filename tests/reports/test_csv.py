from facilities.editing import editing
from records.models import Usage
from tests import plants
from tests.pages import url
from tests.plants import enter, rows_of

NOTES = ["=1+1", "'=kept", "-2 cans", "@home", '<b>ü</b>, "quoted"\nsecond line']


def download(client, name, facility, **filters):
    response = client.get(url(name, facility), filters)
    assert "attachment" in response["Content-Disposition"]
    return response.getvalue().decode()


def test_a_download_never_holds_a_result_that_is_waiting_for_its_job(shop, auditor):
    with editing(shop, plants.AUTHOR) as editor:
        editor.add(plants.entry(shop, "2025-03-03", "B1", "XYL", 10))
    [row] = rows_of(download(auditor, "result-csv", shop, status="exceeds"))
    assert (row["requirement"], row["value"]) == ("DAILY", "5")


def test_a_filter_that_cannot_be_read_gives_no_file(shop, auditor):
    assert auditor.get(url("result-csv", shop), {"first": "soon"}).status_code == 400


def test_voided_usage_is_never_in_the_file(shop, auditor):
    with plants.edit(shop) as editor:
        editor.void(Usage.objects.first(), "Twice")
    assert len(rows_of(download(auditor, "usage-csv", shop, voided="on"))) == 1


def test_notes_cannot_run_as_formulas_and_load_back_as_typed(shop, auditor, tmp_path):
    for note in NOTES:
        enter(shop, "2025-04", "B1", "THINNED", "1.50", "l", note=note)
    text = download(auditor, "usage-csv", shop, first="2025-04-01")
    assert not any(row["note"].startswith(tuple("=+-@")) for row in rows_of(text))

    twin = plants.load(
        plants.SHOP | {"facility": "code,name,timezone\nTWIN,Twin,UTC", "usage": text}
    )
    loaded = Usage.objects.of(twin).order_by("pk")
    assert [entry.note for entry in loaded] == NOTES
    assert str(loaded[0]) == "1.50 l of THINNED on B1, 2025-04"
