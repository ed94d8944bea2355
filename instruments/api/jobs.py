"""Work that a request left to the worker."""

from django.db.models import QuerySet
from rest_framework import mixins, serializers, viewsets

from instruments.models.jobs import Job


class JobSerializer(serializers.ModelSerializer[Job]):
    url = serializers.HyperlinkedIdentityField("api:job-detail")

    class Meta:
        model = Job
        fields = ["id", "url", "title", "state", "progress", "result", "errors"]


class JobViewSet(mixins.RetrieveModelMixin, viewsets.GenericViewSet[Job]):
    """A request that answers 202 names a job. Ask for it until its state is done or failed."""

    queryset = Job.objects.all()
    serializer_class = JobSerializer

    def get_queryset(self) -> QuerySet[Job]:
        return Job.objects.filter(user=self.request.user.pk)
