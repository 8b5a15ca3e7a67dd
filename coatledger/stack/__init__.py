"""Starting and stopping the database, web server, worker and scheduler on one machine."""


class StackError(Exception):
    """A service cannot run, for a reason that the person at the terminal can put right."""
