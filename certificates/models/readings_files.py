"""The files from which a calibration's readings were taken."""

from django.db import models

from certificates.models.calibrations import Calibration, Run
from instruments.models.uploads import Upload


class ReadingsFile(models.Model):
    calibration = models.ForeignKey(Calibration, models.CASCADE, related_name="readings_files")
    run = models.CharField(max_length=10, choices=Run)
    upload = models.ForeignKey(Upload, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.upload)
