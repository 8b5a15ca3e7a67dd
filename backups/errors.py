class BackupError(Exception):
    """A backup or a restore cannot be done, for a reason that its user can act on."""
