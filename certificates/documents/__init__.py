"""From a frozen snapshot to the sealed PDF and its attachments, and back again. Nothing here reads the database."""
