"""Small files that would fill the memory or take hours, each with the words that refuse it."""

import io
import random
import zipfile
import zlib
from typing import NamedTuple

MB = 1024**2
HEADINGS = b"date,operation,material,unit,quantity,note\n"
ROW = b"2025-03-04,B1,PAINT,gal,"
# Each entity is ten of the last: 3 GB in all.
ENTITIES = "<!DOCTYPE x [<!ENTITY e0 'lol'>{}]>".format(
    "".join(f"<!ENTITY e{n + 1} '{f'&e{n};' * 10}'>" for n in range(9))
)


class Swollen(NamedTuple):
    """A member that is `megabytes` of `filler`, between a `head` and a `tail`."""

    filler: bytes
    megabytes: int
    head: bytes = b""
    tail: bytes = b""
    # If given, the header states that the member is just this, checksum and all.
    passes_for: bytes | None = None


def _deflated(content):
    """Blocks that can be strung together, so that a gigabyte costs no more than a megabyte."""
    packer = zlib.compressobj(wbits=-15)
    return packer.compress(content) + packer.flush(zlib.Z_FULL_FLUSH)


def _add_swollen(archive, name, member):
    block = member.filler * (MB // len(member.filler))
    packed = _deflated(member.head) + _deflated(block) * member.megabytes + _deflated(member.tail)
    archive.writestr(name, packed + zlib.compress(b"", wbits=-15))
    entry = archive.getinfo(name)
    entry.compress_type = zipfile.ZIP_DEFLATED
    if member.passes_for is not None:
        entry.file_size, entry.CRC = len(member.passes_for), zlib.crc32(member.passes_for)
        return
    entry.file_size = len(member.head) + len(block) * member.megabytes + len(member.tail)
    # Larger ones are never read to their end.
    if member.megabytes <= 50:
        entry.CRC = zlib.crc32(member.head + block * member.megabytes + member.tail)


def zipped(members, *, padding_mb=0, method=zipfile.ZIP_STORED):
    """Padding that does not pack gets a bomb past the check of its ratio."""
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", method) as archive:
        for name, member in members.items():
            if isinstance(member, Swollen):
                _add_swollen(archive, name, member)
            else:
                archive.writestr(name, member)
        if padding_mb:
            archive.writestr("padding.bin", random.Random(1).randbytes(padding_mb * MB))
    return saved.getvalue()


def _within(head, content, tail):
    if isinstance(content, Swollen):
        return content._replace(head=head + content.head, tail=content.tail + tail)
    return head + content.encode() + tail


def xlsx(rows="", *, strings="", before="", sheets=1, **options):
    links = "".join(
        f'<Relationship Id="r{n}" Type="x/worksheet" Target="sheet{n}.xml"/>' for n in range(sheets)
    )
    titles = "".join(f'<sheet name="usage{n or ""}" r:id="r{n}"/>' for n in range(sheets))
    sheet = _within(
        f'{before}<worksheet><dimension ref="A1:XFD1048576"/><sheetData>'.encode(),
        rows,
        b"</sheetData></worksheet>",
    )
    members = {
        "[Content_Types].xml": "<Types/>",
        "xl/workbook.xml": f'<workbook xmlns:r="r"><sheets>{titles}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/sharedStrings.xml": _within(b"<sst>", strings, b"</sst>"),
        **{f"xl/sheet{n}.xml": sheet for n in range(sheets)},
    }
    return zipped(members, **options)


def ods(rows="", *, before="", **options):
    spaces = " ".join(
        f'xmlns:{part}="urn:oasis:names:tc:opendocument:xmlns:{part}:1.0"'
        for part in ("office", "table", "text")
    )
    head = f'{before}<office:document-content {spaces}><table:table table:name="usage">'.encode()
    tail = b"</table:table></office:document-content>"
    return zipped({"content.xml": _within(head, rows, tail)}, **options)


def ods_row(text="x", rows=1, columns=1):
    return (
        f'<table:table-row table:number-rows-repeated="{rows}">'
        f'<table:table-cell table:number-columns-repeated="{columns}"><text:p>{text}</text:p>'
        "</table:table-cell></table:table-row>"
    )


def workbooks():
    cell, spaces = b"<c><v>1</v></c>", Swollen(b" ", 1000, passes_for=b"")
    text = '<row><c t="inlineStr"><is><t>{}</t></is></c></row>'.format
    for suffix, make in {"xlsx": xlsx, "ods": ods}.items():
        yield f"bomb.{suffix}", make(Swollen(b"<a/>", 900)), "more than 200 times its size"
        padded = make(Swollen(b"<a/>", 1100), padding_mb=6)
        yield f"padded.{suffix}", padded, "larger than 1,000 MB"
        yield f"lying.{suffix}", make(spaces), "The file is damaged"
        yield f"endless-text.{suffix}", make(Swollen(b"x", 40)), "more than 4 MB"
        yield f"deep.{suffix}", make(Swollen(b"<a>", 40)), "The file is damaged"
    yield "entities.xlsx", xlsx(text("&e9;"), before=ENTITIES), "DOCTYPE"
    yield "entities.ods", ods(ods_row("&e9;"), before=ENTITIES), "DOCTYPE"
    strings = xlsx(strings=Swollen(b"<si><t>ab</t></si>", 120), padding_mb=1)
    yield "strings.xlsx", strings, "sharedStrings.xml is larger than 100 MB"
    yield "endless-row.xlsx", xlsx(Swollen(cell, 40, b"<row>", b"</row>")), "more than 4 MB"
    yield "far-down.xlsx", xlsx('<row r="999999999999"/>'), "more than 1,048,576 rows"
    yield "far-right.xlsx", xlsx('<row><c r="XFD1"><v>1</v></c></row>'), "more than 500 columns"
    yield "long-cell.xlsx", xlsx(text("x" * 10_001)), "more than 10,000 characters"
    yield "sheets.xlsx", xlsx(sheets=1001), "more than 1,000 sheets"
    yield "rows.ods", ods(ods_row(rows=10**12)), "more than 1,048,576 rows"
    yield "columns.ods", ods(ods_row(columns=10**12)), "more than 500 columns"
    yield "cells.ods", ods(ods_row("x" * 9000, 10**6, 500)), "more than 200,000,000 characters"
    many_spaces = '<text:s text:c="999999999"/>' * 10_000
    yield "spaces.ods", ods(ods_row(many_spaces)), "more than 10,000 characters"


BAD_NUMBERS = {
    "1e999999": "too large",
    "1e-999999": "40 decimals at most",
    "NaN": "not a number",
    "Infinity": "not a number",
    "9" * 5000: "100 characters at most",
}
MILLION_DIGITS = "9" * 999_000


def tables():
    """Usage, as text. A `Swollen` one is too long to write out."""
    yield "endless-line", Swollen(b",", 40, HEADINGS), "more than 1,000,000 characters"
    quoted = Swollen(b'"a\n",' + b"," * 200, 40, HEADINGS)
    yield "endless-row", quoted, "more than (1,000,000 characters|500 columns)"
    yield "rows", Swollen(b"\n", 6, HEADINGS), "more than 5,000,000 rows"
    yield "columns", HEADINGS + b"x," * 501, "more than 500 columns"
    yield "long-cell", HEADINGS + ROW + b"1," + b"x" * 10_001, "more than 10,000 characters"
    yield "digits", HEADINGS + ROW + MILLION_DIGITS.encode() + b",", "more than 10,000 characters"
    yield "year-1", HEADINGS + b"0001-01-01,B1,PAINT,gal,1,", "must be 1900 to 2199"
    for place, (number, words) in enumerate(BAD_NUMBERS.items()):
        yield f"number-{place}", HEADINGS + ROW + number.encode() + b",", words


def written_out(table):
    if isinstance(table, Swollen):
        return table.head + table.filler * (table.megabytes * MB // len(table.filler))
    return table


def record_sets(base):
    """Each has the members of `base`, and a bad usage table."""

    def with_usage(usage, **options):
        return zipped(base | {"usage.csv": usage}, **options)

    yield "bomb.zip", with_usage(Swollen(b"0", 900)), "more than 200 times its size"
    yield "padded.zip", with_usage(Swollen(b"0", 1100), padding_mb=6), "larger than 1,000 MB"
    yield "table.zip", with_usage(Swollen(b"0", 401), padding_mb=3), "larger than 400 MB"
    yield "lying.zip", with_usage(Swollen(b"0", 2000, passes_for=b"1")), "Bad CRC"
    # Its checksum is right, so it is read: but only as far as its header says.
    yield (
        "lying-well.zip",
        with_usage(Swollen(b"0", 2000, b"a\n1,2", passes_for=b"a\n1,2")),
        "usage",
    )
    yield "bzip2.zip", with_usage(b"", method=zipfile.ZIP_BZIP2), "unusual method"
    names = {f"{number}{'x' * 60_000}": b"" for number in range(150)}
    yield "files.zip", zipped(base | names), "too many files"
    for name, table, words in tables():
        yield f"{name}.zip", with_usage(table), words
