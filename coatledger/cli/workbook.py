"""The command that writes a workbook."""

import click

EXPORTS: list[click.Command] = []
