"""Seal keys: the lab's own from a PKCS#12 file, or a self-signed one made here."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from instruments.quantities.messages import _

MAX_BYTES = 100_000
GENERATED_LIFE = timedelta(days=30 * 365)


class UnusableKey(ValueError):
    """Its text is the message for the user."""


@dataclass(frozen=True)
class Signer:
    """The public half of a key: who it says that it is."""

    certificate: x509.Certificate

    @property
    def fingerprint(self) -> str:
        return self.certificate.fingerprint(hashes.SHA256()).hex()

    @property
    def name(self) -> str:
        return _name(self.certificate.subject)

    @property
    def issuer(self) -> str:
        return _name(self.certificate.issuer)

    @property
    def is_self_signed(self) -> bool:
        return self.was_issued_by(self)

    @property
    def pem(self) -> str:
        return self.certificate.public_bytes(serialization.Encoding.PEM).decode()

    def was_issued_by(self, issuer: "Signer") -> bool:
        try:
            self.certificate.verify_directly_issued_by(issuer.certificate)
        except (InvalidSignature, TypeError, UnsupportedAlgorithm, ValueError):
            return False
        return True


@dataclass(frozen=True)
class Key:
    private: ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey
    signer: Signer
    chain: tuple[x509.Certificate, ...] = ()

    def require_valid(self, moment: datetime) -> None:
        certificate = self.signer.certificate
        if not certificate.not_valid_before_utc <= moment <= certificate.not_valid_after_utc:
            raise UnusableKey(
                _("The seal key of %(name)s is valid from %(start)s to %(end)s only. Install one that is valid today.")
                % {
                    "name": self.signer.name,
                    "start": certificate.not_valid_before_utc.date(),
                    "end": certificate.not_valid_after_utc.date(),
                }
            )

    def as_pkcs12(self, password: str = "") -> bytes:
        lock = serialization.BestAvailableEncryption(password.encode()) if password else serialization.NoEncryption()
        return pkcs12.serialize_key_and_certificates(b"seal", self.private, self.signer.certificate, self.chain, lock)


def generate_key(owner: str) -> Key:
    """A key whose own name says that it is self-signed, since a PDF reader shows only the name."""
    private = rsa.generate_private_key(65537, 3072)
    short = owner.encode()[:50].decode(errors="ignore").strip()  # RFC 5280 allows a common name 64 bytes
    name = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, f"{short} (self-signed)")])
    now = datetime.now(UTC)
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    certificate = (
        x509.CertificateBuilder(name, name, private.public_key(), x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + GENERATED_LIFE)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(usage, critical=True)
        .sign(private, hashes.SHA256())
    )
    return Key(private, Signer(certificate))


def read_key(data: bytes, password: str = "") -> Key:
    """From a PKCS#12 file (.p12 or .pfx)."""
    if len(data) > MAX_BYTES:
        raise UnusableKey(_("This file is too large to be a key. Choose the .p12 or .pfx file."))
    try:
        private, certificate, chain = pkcs12.load_key_and_certificates(data, password.encode() or None)
    except (UnsupportedAlgorithm, ValueError):
        raise UnusableKey(_("The password is wrong, or this is not a PKCS#12 file (.p12 or .pfx).")) from None
    if private is None or certificate is None:
        raise UnusableKey(_("This file lacks the private key or its certificate. Export the two together."))
    if not isinstance(private, ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey) or (
        isinstance(private, rsa.RSAPrivateKey) and private.key_size < 2048
    ):
        raise UnusableKey(_("This kind of key cannot seal a PDF. Use RSA of 2048 bits or more, or an elliptic curve."))
    return Key(private, Signer(certificate), tuple(chain))


def read_signers(data: bytes) -> list[Signer]:
    """The certificates in a PEM or DER file, or in a PKCS#12 file that has no password."""
    try:
        if b"-----BEGIN" in data:
            return [Signer(certificate) for certificate in x509.load_pem_x509_certificates(data)]
        try:
            return [Signer(x509.load_der_x509_certificate(data))]
        except ValueError:
            return [read_key(data).signer]
    except ValueError:
        raise UnusableKey(_("This file holds no X.509 certificate. Give one in PEM or DER form.")) from None


def _name(name: x509.Name) -> str:
    parts = [
        part.value
        for oid in (NameOID.COMMON_NAME, NameOID.ORGANIZATION_NAME)
        for part in name.get_attributes_for_oid(oid)
    ]
    text = ", ".join(dict.fromkeys(map(str, parts))) or name.rfc4514_string()
    return "".join(filter(str.isprintable, text))  # whoever made the key chose this text, and a terminal prints it
