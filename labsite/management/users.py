"""The user that a command names."""

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management import CommandError
from django.db import connection


def named_user(username: str) -> User:
    if User._meta.db_table not in connection.introspection.table_names():
        raise CommandError(f"There is no laboratory in {settings.DATA_FOLDER}. Run serve first, or set TARATURA_DATA.")
    try:
        return User.objects.get(username=username)
    except User.DoesNotExist:
        known = ", ".join(User.objects.filter(is_active=True).order_by("username").values_list("username", flat=True))
        raise CommandError(f"Nobody has the username {username}. The users are: {known or 'none yet'}.") from None
