"""How fast Coatledger is on a large plant. Run `./run benchmark`."""
