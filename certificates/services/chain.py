"""A certificate's traceability: its standards, their certificates, and theirs, up to the outside laboratories."""

from dataclasses import dataclass, field
from typing import Literal

from certificates.documents.snapshot import Standard
from certificates.models.certificates import Certificate
from instruments.models.standards import StandardCertificate

Source = Literal["outside", "ours", "none"]


@dataclass
class Link:
    """One standard under one certificate. `standard` is as that certificate printed it; `record` is as it is now."""

    used_by: Certificate
    standard: Standard
    depth: int
    record: StandardCertificate | None
    ours: Certificate | None
    is_repeat: bool = False  # `ours` is followed further where it first appears
    above: list["Link"] = field(default_factory=list)

    @property
    def source(self) -> Source:
        return "ours" if self.ours else "outside" if self.standard.certificate else "none"

    @property
    def name(self) -> str:
        return f"{self.standard.manufacturer} {self.standard.model}".strip() or self.standard.description

    @property
    def is_void(self) -> bool:
        return bool(self.record and self.record.is_void)

    @property
    def edited_since(self) -> bool:
        """Our own certificates cannot be edited in what they say."""
        if not self.record or self.ours or self.is_void or self.record.version == 1:
            return False
        return self.record.updated_at.replace(microsecond=0) >= self.used_by.issued_at

    @property
    def is_loose_end(self) -> bool:
        return self.source == "none" or (self.source == "ours" and not self.above and not self.is_repeat)


@dataclass(frozen=True)
class Chain:
    links: list[Link]  # nearest first

    @property
    def first(self) -> list[Link]:
        return [link for link in self.links if link.depth == 1]

    @property
    def is_unbroken(self) -> bool:
        """Every branch ends at an outside laboratory, through certificates that still hold."""
        return bool(self.links) and not any(link.is_loose_end or link.is_void for link in self.links)


def chain_of(certificate: Certificate) -> Chain:
    """Each certificate is followed once, since standards that calibrate each other would double the tree every year."""
    links, followed = _links(certificate, 1), {certificate.pk}
    for link in links:  # which grows
        if link.ours:
            link.is_repeat = link.ours.pk in followed
            followed.add(link.ours.pk)
            link.above = [] if link.is_repeat else _links(link.ours, link.depth + 1)
            links.extend(link.above)
    return Chain(links)


def _links(certificate: Certificate, depth: int) -> list[Link]:
    standards = certificate.snapshot.standards
    ids = [standard.certificate.record_id if standard.certificate else None for standard in standards]
    records = StandardCertificate.objects.select_related("file").defer("points").in_bulk(filter(None, ids))
    ours = Certificate.objects.with_state().in_bulk([each.issued_certificate_id for each in records.values()])
    return [
        Link(certificate, standard, depth, record, ours.get(record.issued_certificate_id) if record else None)
        for standard, record in zip(standards, map(records.get, ids), strict=True)
    ]
