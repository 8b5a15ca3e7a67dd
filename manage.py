#!/usr/bin/env python3
"""Django's command-line utility, with the embedded database running for as long as it does."""

import os
import sys


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "coatledger.settings")
    try:
        from coatledger.cli.manage import manage
    except ImportError as error:
        sys.exit(f"{error}. Run `./run manage ARGS`, or activate the .venv that ./run makes.")
    manage(sys.argv)


if __name__ == "__main__":
    main()
