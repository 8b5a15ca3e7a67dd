"""The `coatledger` command. Standard output holds only what was asked for."""

import click

from coatledger.cli import backups, record_sets, records, results, services, serving, workbook
from coatledger.cli.session import stop_on_signals


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="coatledger")
def main() -> None:
    """VOC records and air-permit compliance for plants that paint or coat."""
    stop_on_signals()


main.add_command(serving.demo)
main.add_command(serving.serve)
main.add_command(services.service)
main.add_command(serving.password_link)
main.add_command(records.load)
main.add_command(records.import_)
main.add_command(results.export)
main.add_command(results.recompute)
main.add_command(record_sets.verify)
main.add_command(backups.backup)
main.add_command(backups.restore)
results.export.add_command(record_sets.export_records)
results.export.add_command(workbook.workbook)
