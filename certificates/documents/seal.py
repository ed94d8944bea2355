"""The PAdES seal (ETSI EN 319 142-1, level B-B): putting it on a PDF, and checking it over the whole file."""

import hashlib
import io
import logging
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from asn1crypto import keys as asn1_keys
from asn1crypto import x509 as asn1_x509
from asn1crypto.cms import ContentInfo
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from cryptography.utils import CryptographyDeprecationWarning

from certificates.documents.keys import Key, Signer
from instruments.quantities.messages import _

with warnings.catch_warnings():
    warnings.simplefilter("ignore", CryptographyDeprecationWarning)  # pyHanko imports DSA, which we never use
    from pyhanko.pdf_utils.generic import TextStringObject
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign import PdfSignatureMetadata, SimpleSigner, sign_pdf
    from pyhanko.sign.fields import SigSeedSubFilter
    from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel, validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext
    from pyhanko_certvalidator.registry import SimpleCertificateStore

# A signature does not cover the chain of certificates that travels with it, so the sealed bytes hold its digest.
CHAIN_DIGEST = "/TaraturaSealChain"

# pyHanko logs a traceback for an unknown signer or a damaged file. To us these are answers, which the caller reports.
for _library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).setLevel(logging.CRITICAL)


class BrokenSeal(Exception):
    """The file is not as it was sealed. Its text says how."""


@dataclass(frozen=True)
class Seal:
    signer: Signer
    sealed_at: datetime | None  # by the signer's own clock
    is_trusted: bool
    attachments: dict[str, bytes]


class _ArchivalWriter(IncrementalPdfFileWriter):
    def ensure_output_version(self, version: tuple[int, int]) -> None:
        """For an elliptic-curve key pyHanko would declare PDF 2.0, which PDF/A-3 does not allow."""

    def _update_meta(self) -> None:
        """It would name one producer in the XMP and another in the information dictionary, which should agree."""


def seal(pdf: bytes, key: Key, *, reason: str) -> bytes:
    chain = [_asn1(certificate) for certificate in (key.signer.certificate, *key.chain)]
    private = key.private.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    signer = SimpleSigner(
        chain[0], asn1_keys.PrivateKeyInfo.load(private), SimpleCertificateStore.from_certs(chain[1:])
    )
    writer = _ArchivalWriter(io.BytesIO(pdf))
    writer.root[CHAIN_DIGEST] = TextStringObject(_digest(chain))
    writer.update_root()  # type: ignore[no-untyped-call]
    metadata = PdfSignatureMetadata("Seal", md_algorithm="sha256", reason=reason, subfilter=SigSeedSubFilter.PADES)
    sealed: bytes = sign_pdf(writer, metadata, signer).getvalue()
    return sealed


def open_seal(pdf: bytes, trusted: Iterable[Signer] = ()) -> Seal:
    """Raises BrokenSeal unless every byte is as sealed. `trusted` are signers, or authorities that vouch for them."""
    try:
        return _open(pdf, list(trusted))
    except BrokenSeal:
        raise
    except Exception as error:  # a damaged file can fail anywhere in the PDF and ASN.1 parsers
        raise BrokenSeal(_("The file is damaged, or is not a PDF.")) from error


def _open(pdf: bytes, trusted: list[Signer]) -> Seal:
    reader = PdfFileReader(io.BytesIO(pdf))
    if not reader.embedded_regular_signatures:
        raise BrokenSeal(_("The file has no seal. It is a draft, or a copy that was printed or saved anew."))
    signature = reader.embedded_regular_signatures[0]
    sealed_at = signature.self_reported_timestamp
    status = validate_pdf_signature(
        signature,
        ValidationContext(trust_roots=[_asn1(signer.certificate) for signer in trusted], moment=sealed_at),
        key_usage_settings=KeyUsageConstraints(key_usage=set()),  # many a company's key lacks “non-repudiation”
        skip_diff=True,
    )
    if not (status.intact and status.valid):
        raise BrokenSeal(_("The file was changed after it was sealed."))
    if status.coverage != SignatureCoverageLevel.ENTIRE_FILE:
        raise BrokenSeal(_("Something was added to the file after it was sealed."))
    if not _envelope_is_untouched(pdf, signature):
        raise BrokenSeal(_("The seal itself was changed."))
    signer = Signer(x509.load_der_x509_certificate(signature.signer_cert.dump()))
    return Seal(signer, sealed_at, signer in trusted or status.trusted, _attachments(reader))


def _envelope_is_untouched(pdf: bytes, signature: EmbeddedPdfSignature) -> bool:
    """The signature lies in the one gap that it cannot cover. Nothing there may be other than a signer writes it."""
    start, length, resume, _rest = signature.byte_range
    envelope = ContentInfo.load(signature.pkcs7_content)
    written = pdf[start + length : resume]
    expected = b"<" + envelope.dump().hex().encode().ljust(len(written) - 2, b"0") + b">"
    data, info = signature.signed_data, signature.signer_info
    certificate = signature.signer_cert
    chain_digest = signature.reader.root.get(CHAIN_DIGEST)
    ours = [
        written == expected.upper(),
        chain_digest == _digest(choice.chosen for choice in data["certificates"]),
        (data["version"].native, info["version"].native) == ("v1", "v1"),
        data["encap_content_info"].native == {"content_type": "data", "content": None},
        [algorithm.dump() for algorithm in data["digest_algorithms"]] == [info["digest_algorithm"].dump()],
        info["sid"].chosen["issuer"].dump() == certificate.issuer.dump(),
        not info["signature_algorithm"]["parameters"].native and not info["unsigned_attrs"],
        envelope.dump() == ContentInfo.load(envelope.dump()).dump(force=True),
    ]
    return written in (expected, expected.upper()) if chain_digest is None else all(ours)


def _attachments(reader: PdfFileReader) -> dict[str, bytes]:
    try:
        entries = reader.root["/Names"]["/EmbeddedFiles"]["/Names"]
    except KeyError:
        return {}
    files = [entry.get_object() for entry in list(entries)[1::2]]
    return {str(file["/UF"] if "/UF" in file else file["/F"]): file["/EF"]["/F"].data for file in files}


def _asn1(certificate: x509.Certificate) -> asn1_x509.Certificate:
    return asn1_x509.Certificate.load(certificate.public_bytes(Encoding.DER))


def _digest(chain: Iterable[asn1_x509.Certificate]) -> str:
    return hashlib.sha256(b"".join(sorted({certificate.dump() for certificate in chain}))).hexdigest()
