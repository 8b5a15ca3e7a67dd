"""Commands that write a record set, and check one."""

import click

COMMANDS: list[click.Command] = []
EXPORTS: list[click.Command] = []
