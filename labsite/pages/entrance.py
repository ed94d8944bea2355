"""The way in: the first-start link, logging in and out, and the choice of language."""

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView, LogoutView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path, reverse
from django.views.i18n import set_language

from instruments.records.pages import form_page, posted
from labsite.forms.first_start import FirstStartForm
from labsite.forms.people import LoginForm
from labsite.models.people import Person
from labsite.services.first_start import found_laboratory, link_is_valid, needs_first_start


@login_not_required
def first_start(request: HttpRequest, key: str) -> HttpResponse:
    if not link_is_valid(key):
        return render(request, "labsite/first_start_over.html", status=404)

    def found(form: FirstStartForm) -> str:
        manager = found_laboratory(**form.cleaned_data)
        login(request, manager, backend="django.contrib.auth.backends.ModelBackend")
        return "dashboard"

    return form_page(request, FirstStartForm(posted(request)), found, template="labsite/first_start.html")


class LogIn(LoginView):
    template_name = "labsite/login.html"
    form_class = LoginForm
    extra_context = {"needs_first_start": needs_first_start}

    def get_success_url(self) -> str:
        temporary = Person.objects.filter(pk=self.request.user.pk, password_is_temporary=True).exists()
        return reverse("account-password") if temporary else super().get_success_url()


urlpatterns = [
    path("first-start/<slug:key>/", first_start, name="first-start"),
    path("login/", LogIn.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("language/", set_language, name="language"),
]
