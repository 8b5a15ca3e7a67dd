"""The triggers by which the database itself refuses to change a closed month's records.

They run once for a statement, over all of its rows, so a COPY pays for two scans and no more.
"""

from typing import NamedTuple

import pgtrigger

from facilities.locks import Lock

# Closing holds the editing lock, so sharing it makes a write and a close wait for each other.
_GUARD = """
    FOR facility IN {facilities} ORDER BY 1 LOOP
        PERFORM pg_advisory_xact_lock_shared({lock}, facility::int);
        SELECT range_agg({month}) INTO closed FROM facilities_closedmonth
            WHERE facility_id = facility AND NOT voided;
        IF closed IS NOT NULL AND EXISTS ({offending}) THEN
            RAISE check_violation USING MESSAGE =
                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';
        END IF;
    END LOOP;
    RETURN NULL;
"""


class _Dating(NamedTuple):
    """How a table's rows lie in time, as SQL."""

    row: str
    month: str = "daterange(month, (month + interval '1 month')::date)"
    multirange: str = "datemultirange"
    # The columns that may change while the part of a row inside closed months does not.
    free: str = "'version'"


def locked_by_day() -> list[pgtrigger.Trigger]:
    return _triggers(_Dating("daterange(day, day, '[]')"))


def locked_by_span() -> list[pgtrigger.Trigger]:
    """A row that runs on past a closed month can still be ended sooner or later."""
    free = "'version', 'first_day', 'last_day'"
    return _triggers(_Dating("daterange(first_day, last_day, '[]')", free=free))


def locked_by_time() -> list[pgtrigger.Trigger]:
    return _triggers(
        _Dating("tstzrange(r.time, r.time, '[]')", "tstzrange(began, ended)", "tstzmultirange")
    )


def _triggers(dating: _Dating) -> list[pgtrigger.Trigger]:
    inside = f"r WHERE facility_id = facility AND {dating.row} && closed"
    content = f"(to_jsonb(r) - ARRAY[{dating.free}])::text, multirange({dating.row}) * closed"
    old, new = (f"SELECT {content} FROM {rows} {inside}" for rows in ("old_rows", "new_rows"))

    def trigger(
        name: str, on: pgtrigger.Operation, tables: dict[str, str], offending: str
    ) -> pgtrigger.Trigger:
        facilities = (f"SELECT DISTINCT facility_id FROM {rows}" for rows in tables.values())
        return pgtrigger.Trigger(
            name=name,
            when=pgtrigger.After,
            level=pgtrigger.Statement,
            operation=on,
            referencing=pgtrigger.Referencing(**tables),
            declare=[("facility", "bigint"), ("closed", dating.multirange)],
            func=_GUARD.format(
                facilities=" UNION ".join(facilities),
                lock=int(Lock.EDITING),
                month=dating.month,
                offending=offending,
            ),
        )

    return [
        trigger(
            "month_lock_insert",
            pgtrigger.Insert,
            {"new": "new_rows"},
            f"SELECT FROM new_rows {inside}",
        ),
        trigger(
            "month_lock_update",
            pgtrigger.Update,
            {"old": "old_rows", "new": "new_rows"},
            f"({old} EXCEPT {new}) UNION ALL ({new} EXCEPT {old})",
        ),
    ]
