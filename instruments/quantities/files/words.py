"""The words by which tables name their parts, in English, Italian, German, French and Spanish."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=4096)
def words_of(text: str) -> tuple[str, ...]:
    """Without case, accents or punctuation.

    >>> words_of("Umidità_rel. (%)"), words_of("TimeStamp")
    (('umidita', 'rel', '%'), ('timestamp',))
    """
    plain = "".join(c for c in unicodedata.normalize("NFKD", text[:200].casefold()) if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W_]+|[%#]", plain))


def key_of(text: str) -> str:
    """What two spellings of one header have in common."""
    return "".join(words_of(text))


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


TIME = _set(
    "time times date datetime timestamp stamp elapsed epoch unix clock uptime millis xvalue reltime fractional"
    " ora orario data tempo istante zeit uhrzeit datum zeitstempel temps heure fecha hora tiempo"
)
TIME_ALONE = _set("t s sec secs seconds ms min minutes hour hours day month year anno mese giorno")
COUNTER = _set(
    "# n no nr num number numero nummer index idx i id row line riga record records scan sweep point punto punkt"
    " seq sequence step run trial prova repeat rep ripetizione progressivo iteration cycle ciclo channel canale kanal"
)
CALENDAR = _set("year month day hour minute anno mese giorno minuto jahr monat tag stunde")
SETTING = _set("range digits nplc resolution serial gain interval portata risoluzione matricola messbereich")
SIGN = _set("sign polarity segno polarita vorzeichen signe signo")
EXCLUDED = "Excluded because"  # the header under which an exported series keeps its exclusions, in any language
NOTE = _set("note notes comment comments remark remarks commento bemerkung kommentar remarque nota notas")
NOTE |= {key_of(EXCLUDED)}
STATUS = _set("alarm allarme status stato state stable stabile overload underload flag flags valid decimals sign code")
READING = _set(
    "reading readings value values sample samples result measurement measured indication lettura letture valore"
    " valori misura misure indicazione messwert wert mesure valeur lectura valor voltage tensione spannung tension"
    " current corrente strom resistance resistenza mass massa weight peso temperature temperatura temp pressure"
    " pressione length lunghezza frequency frequenza"
)
UNIT = _set("unit units uom um udm unita unitadimisura unitofmeasure einheit unite unidad")

_SUMMARY = _set(
    "mean average avg median std stdev stddev sd deviation variance min minimum max maximum sum total totals subtotal"
    " count range spread uncertainty rsd repeatability statistics summary media medio mediana devst devstd deviazione"
    " scarto varianza minimo massimo somma totale conteggio incertezza ripetibilita mittelwert mittel stabw"
    " devstandard standardabw standardabweichung summe anzahl gesamt moyenne ecart somme promedio desviacion suma"
)
_SUMMARY_SYMBOLS = _set("n s u ua σ x xbar pp pkpk peaktopeak")
_PLACEHOLDERS = _set("na nan nd null none nil err error errore fault fail open missing timeout invalid x xx xxx")
_ALSO_HEADERS = _set("error errore err open x")
_MISTYPED = re.compile(r"\W{0,3}[\dOl]*\d[.,]+[\dOl].{0,12}")


def is_summary_label(text: str) -> bool:
    """
    >>> [is_summary_label(text) for text in ("Std. Dev.", "Valore medio:", "Max load test 3", "Total Station")]
    [True, True, False, False]
    """
    name = re.sub(r"[(\[].*", "", text)
    words = words_of(name)
    filler = READING | _set(
        "of the standard dev st type tipo di delle del grand population sample rel relative all s p c"
    )
    return key_of(name) in _SUMMARY or (bool(_SUMMARY.intersection(words)) and set(words) <= _SUMMARY | filler)


def is_summary_symbol(text: str) -> bool:
    """Such as s or n, which could as well label a sample."""
    return key_of(re.sub(r"[(\[].*", "", text)) in _SUMMARY_SYMBOLS


def is_failed_reading(text: str) -> bool:
    """No header, whatever follows it.

    >>> [is_failed_reading(text) for text in ("n/a", "<0.005", "5..0012", "Error", "1.5 V range")]
    [True, True, True, False, False]
    """
    if _MISTYPED.fullmatch(text):
        return not re.search(r"[^\W\d]{4}", text)
    return is_placeholder(text) and key_of(text) not in _ALSO_HEADERS


def is_placeholder(text: str) -> bool:
    """Stands where a reading is missing: n/a, ---, #DIV/0!."""
    key = key_of(text)
    return text != "#" and (not key or key in _PLACEHOLDERS or bool(re.fullmatch(r"#[A-Z/0]+[!?]|#N/[AD]|##+", text)))
