"""The way in: the first-start link, logging in and out, and the choice of language."""

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView, LogoutView
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import path
from django.views.i18n import set_language

from instruments.records.pages import form_page, posted
from labsite.forms.first_start import FirstStartForm
from labsite.services.first_start import found_laboratory, link_is_valid, needs_first_start


@login_not_required
def first_start(request: HttpRequest, key: str) -> HttpResponse:
    if not link_is_valid(key):
        raise Http404

    def found(form: FirstStartForm) -> str:
        manager = found_laboratory(**form.cleaned_data)
        login(request, manager, backend="django.contrib.auth.backends.ModelBackend")
        return "dashboard"

    return form_page(request, FirstStartForm(posted(request)), found, template="labsite/first_start.html")


log_in = LoginView.as_view(template_name="labsite/login.html", extra_context={"needs_first_start": needs_first_start})

urlpatterns = [
    path("first-start/<slug:key>/", first_start, name="first-start"),
    path("login/", log_in, name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("language/", set_language, name="language"),
]
