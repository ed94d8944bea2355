"""Everything under /api/v1/."""

import budgets.urls
import certificates.urls
import instruments.urls

app_name = "api"
urlpatterns = [
    *instruments.urls.api.urls,
    *budgets.urls.api.urls,
    *certificates.urls.api.urls,
]
