"""Run in a process of its own: writes until the file that STOP_FILE names is there.

Each transaction adds a usage entry and an attachment, and corrects one entry to their number.
"""

import os
import time
from decimal import Decimal
from itertools import count
from pathlib import Path

from facilities.editing import editing
from facilities.models import Attachment, StoredFile
from tests import plants


def work():
    shop = plants.load(plants.SHOP)
    tally = plants.enter(shop, "2025-03-04", "B1", "PAINT", "0", note="tally")
    # Slow to copy, so that many transactions commit between the backup's first table and its last.
    StoredFile.keep(os.urandom(6 * 1024**2))
    for number in count(1):
        with editing(shop, plants.AUTHOR, wake=False) as editor:
            entry = plants.entry(shop, "2025-03-05", "B1", "PAINT", "1", note="busy")
            editor.add(entry)
            checksum = StoredFile.keep(f"Sheet {number}".encode())
            subject = {"subject_model": "records.usage", "subject_id": entry.pk}
            editor.add(Attachment(kind="other", name="sheet", size=1, sha256=checksum, **subject))
            tally.quantity = Decimal(number)
            editor.correct(tally, f"Count {number}")
        if number == 1:
            print("Writing", flush=True)
        if Path(os.environ["STOP_FILE"]).exists():
            print(number)
            return
        time.sleep(0.02)
