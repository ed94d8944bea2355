"""The permissions that roles are made of."""

from django.db import models


class Rights(models.Model):  # noqa: DJ008 (it has no rows)
    class Meta:
        managed = False
        default_permissions = ()
        permissions = [
            ("read", "Can read every record"),
            ("record", "Can record and submit"),
            ("review", "Can approve, issue and withdraw"),
            ("administer", "Can administer the laboratory"),
        ]
