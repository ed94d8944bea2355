"""What others can hear about a certificate. Each is sent inside the transaction that stores what it tells."""

from django.dispatch import Signal

certificate_created = Signal()
"""A calibration was approved and its certificate numbered; there is no file yet. With `certificate`, `snapshot` and
`user`."""

certificate_changed = Signal()
"""With `certificate` and `event`: "issued" when its file is stored, "replaced" or "withdrawn"."""
