"""Record sets: writing one from the database, and checking one without it."""
