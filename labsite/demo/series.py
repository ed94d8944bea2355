"""Three days of readings of one voltage reference, each written in its own way, and a budget that uses them."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.utils import timezone

from budgets.services.budgets import save_budget
from budgets.services.series import create_series, exclude_reading
from budgets.services.series_import import read_series
from instruments.records.uploads import Source

# Microvolts above 10 V. The second day has an overload (None) and a disturbed reading.
MONDAY = [31, 28, 33, 30, 29, 34, 31, 27, 32, 30, 33, 29, 31, 35, 30, 28, 32, 31, 29, 33]
TUESDAY = [34, 31, 36, 33, None, 32, 35, 58, 33, 30, 34, 37, 32, 35, 33, 31, 36, 34, 32, 35, 33]
WEDNESDAY = [29, 32, 28, 31, 33, 27, 30, 32, 29, 31, 26, 30, 33, 29, 31, 28, 32, 30, 34, 29]
DISTURBED = 7


def _sources() -> list[Source]:
    reply = ",".join("+9.90000000E+37" if uV is None else f"+1.00000{uV}0E+01" for uV in TUESDAY)
    sheet = "".join(f"{n};09:{n:02}:00;10000,0{uV}\n" for n, uV in enumerate(WEDNESDAY, 1))
    return [
        Source("\n".join(f"10.0000{uV}" for uV in MONDAY)),
        Source(f"Voltage (V)\n{reply}\n".encode(), "meter-reply.txt"),
        Source(f"Riferimento 10 V\nN.;Ora;Lettura (mV)\n{sheet}Media;;10000,0302\n".encode(), "letture.csv"),
    ]


def add_series(user: User) -> None:
    days = []
    for day, source in enumerate(_sources(), 1):
        values = {
            "name": f"10 V reference, day {day}",
            "taken_by": user.get_full_name(),
            "taken_on": timezone.localdate() - timedelta(4 - day),
        }
        readings = read_series(source, "V")
        days.append(create_series(user=user, readings=readings, upload=source.keep(user=user), values=values))
    exclude_reading(user=user, series=days[1], number=DISTURBED, reason="A lead was touched during this reading.")
    save_budget(user=user, document=_budget(days[0].pk))


def _budget(series: int) -> dict[str, object]:
    def rectangular(name: str, half_width: str) -> dict[str, str]:
        return {"kind": "rectangular", "name": name, "half_width": half_width}

    meter = [{"kind": "series", "series": series}, {"kind": "resolution", "step": "1 µV"}]
    gain = [{"kind": "normal", "name": "Certificate", "U": "6 µV", "k": 2}, rectangular("Drift", "4 µV")]
    emf = [rectangular("Thermal voltages", "1.5 µV")]
    return {
        "title": "10 V reference, read with a voltmeter",
        "model": "V = V_read + c_meter + d_emf",
        "outputs": [{"symbol": "V", "unit": "V"}],
        "inputs": [
            {"symbol": "V_read", "name": "Reading", "unit": "V", "components": meter},
            {"symbol": "c_meter", "name": "Correction of the meter", "unit": "µV", "value": -12, "components": gain},
            {"symbol": "d_emf", "name": "Leads", "unit": "µV", "value": 0, "components": emf},
        ],
    }
