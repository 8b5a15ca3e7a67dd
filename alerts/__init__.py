"""Telling people: in the app, by email and by webhook, through an outbox."""
