"""Commands that back an installation up, and restore it."""

import click

COMMANDS: list[click.Command] = []
