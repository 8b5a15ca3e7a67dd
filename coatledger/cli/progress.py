"""A progress bar on standard error, for files that are large enough to need one."""

import sys

import click

WIDTH = 30
# Where nothing can be overwritten, such as in a log, a line is written this often.
PERCENT_PER_LINE = 20


class ProgressBar:
    def __init__(self) -> None:
        self._shown: dict[str, int] = {}

    def show(self, name: str, share: float) -> None:
        is_terminal = sys.stderr.isatty()
        step = 1 if is_terminal else PERCENT_PER_LINE
        percent = min(int(share * 100), 100) // step * step
        if percent == self._shown.get(name, 100):
            return
        self._shown[name] = percent
        bar = f"{name} [{'#' * (WIDTH * percent // 100):-<{WIDTH}}] {percent} %"
        click.echo(
            f"\r{bar}" if is_terminal else bar, nl=not is_terminal or percent == 100, err=True
        )
