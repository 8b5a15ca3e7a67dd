"""What happened: materials, analyses and usage, and reading them from files."""
