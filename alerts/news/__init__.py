"""What there is to tell. Each `take` gives a piece of news once, and stores that it has."""
