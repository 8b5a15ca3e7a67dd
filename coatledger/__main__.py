from coatledger.cli import main

main(prog_name="coatledger")
