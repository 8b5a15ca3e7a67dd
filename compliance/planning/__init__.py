"""Fetches what `voc_engine.planning` needs, and lays out its answers. It writes nothing."""
