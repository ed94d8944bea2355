"""The audit trail: every record's history and every certificate's events, as one list."""
