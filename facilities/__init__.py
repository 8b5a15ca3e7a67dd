"""Who and where: people, roles, facilities, operations and limits, and how any record is kept."""
