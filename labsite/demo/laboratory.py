"""The demo's profile, people and scope."""

from django.contrib.auth.models import User

from certificates.services.laboratory import save_laboratory
from certificates.services.scope import save_cmc
from labsite.models.people import Role
from labsite.services.first_start import found_laboratory
from labsite.services.people import add_person, set_password

TIME_ZONE = "Europe/Rome"
PROFILE = {
    "is_demo": True,
    "self_approval": False,
    "country": "IT",
    "email": "laboratory@example.org",
    "website": "www.example.org",
    "accreditation": "Example Accreditation Body, no. 000. No such accreditation exists.",
    "accreditation_it": "Ente di accreditamento di esempio, n. 000. Questo accreditamento non esiste.",
    "footer": "Demonstration: the laboratory, its customers and every figure are made up.",
    "footer_it": "Dimostrazione: il laboratorio, i suoi clienti e ogni valore sono inventati.",
}
# Function, unit, low, high, absolute part, percent of the value. AC above 20 kHz is left outside on purpose.
SCOPE = [
    ("dc-voltage", "V", 0, 1000, 1e-6, 0.001),
    ("ac-voltage", "V", 0.01, 750, 5e-6, 0.01),
    ("resistance", "kΩ", 0.001, 10_000, 1e-6, 0.002),
    ("dc-current", "A", 0, 3, 1e-7, 0.006),
    ("", "mm", 0, 300, 0.006, 0),
    ("", "g", 0, 1000, 5e-5, 0.00005),
    ("", "°C", -50, 200, 0.03, 0),
    ("", "bar", 0, 20, 0.002, 0.02),
]


def found_demo_laboratory(password: str) -> dict[str, User]:
    """Returns its users by their role, which is also their username."""
    manager = found_laboratory(
        name="Example Calibration Laboratory",
        address="Via dell’Esempio 1\n10100 Torino, Italy",
        time_zone=TIME_ZONE,
        first_number=1,
        full_name="Demo Manager",
        username=Role.MANAGER.value,
        password=password,
    )
    save_laboratory(user=manager, values=PROFILE)
    for function, unit, low, high, absolute, percent in SCOPE:
        values = {"function": function, "unit": unit, "low": low, "high": high, "absolute": absolute}
        band = {"low_frequency_hz": 45, "high_frequency_hz": 20_000} if function == "ac-voltage" else {}
        signs = {"either_sign": function.startswith("dc")}
        save_cmc(user=manager, values=values | band | signs | {"percent_of_value": percent})
    users = {Role.MANAGER.value: manager}
    for role in (Role.REVIEWER.value, Role.TECHNICIAN.value, Role.VIEWER.value):
        person = {"username": role, "full_name": f"Demo {role.title()}", "role": role}
        users[role] = add_person(user=manager, password=password, values=person).user
        users[role].refresh_from_db()
        set_password(users[role], password, by=users[role])  # as their own, so that nobody is asked to change it
    return users
