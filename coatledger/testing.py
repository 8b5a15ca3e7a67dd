import subprocess
import sys
from collections.abc import Sequence
from typing import Any


class PytestRunner:
    """Lets `manage.py test` run the suite, which is written for pytest."""

    def __init__(self, **options: Any) -> None:
        self.options = ["--exitfirst"] if options.get("failfast") else []

    def run_tests(self, test_labels: Sequence[str], **kwargs: Any) -> int:
        return subprocess.call([sys.executable, "-m", "pytest", *self.options, *test_labels])
