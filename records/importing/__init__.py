"""Reading records from files: `sources` finds the tables, and `loading` stores them."""
