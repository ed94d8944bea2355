"""The lab's keys: its own from a PKCS#12 file, the generated one, and those that it has had before."""

import io
import shutil
from datetime import timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.utils import timezone

from certificates.documents.assembly import assemble
from certificates.documents.keys import Key, Signer
from certificates.documents.seal import open_seal
from certificates.models.certificates import Certificate, CertificateFile
from certificates.models.seal_keys import SealKey
from certificates.services.seal_keys import install_key, key_in_use
from tests.certificates.documents.pdfs import reader, text_of
from tests.certificates.documents.snapshots import snapshot
from tests.certificates.factories import issued


def make_key(name, authority=None, *, private=None, days=30):
    private, now = private or ec.generate_private_key(ec.SECP256R1()), timezone.now()
    subject = x509.Name.from_rfc4514_string(f"CN={name}")
    issuer = authority.signer.certificate.subject if authority else subject
    certificate = (
        x509.CertificateBuilder(issuer, subject, private.public_key(), x509.random_serial_number())
        .not_valid_before(now - timedelta(days=10))
        .not_valid_after(now + timedelta(days=days))
        .add_extension(x509.BasicConstraints(ca=not authority, path_length=None), critical=True)
        .sign(authority.private if authority else private, hashes.SHA256())
    )
    return Key(private, Signer(certificate), (authority.signer.certificate,) if authority else ())


def upload(key, password="secret"):
    return SimpleUploadedFile("seal.p12", key.as_pkcs12(password))


@pytest.fixture
def authority():
    return make_key("Example Authority")


def test_a_key_from_an_authority_gives_a_pades_seal_that_the_authority_vouches_for(authority):
    pdf = assemble(snapshot(), make_key("Lab", authority))[0]
    assert reader(pdf).get_fields()["Seal"]["/V"]["/SubFilter"] == "/ETSI.CAdES.detached"
    assert "/Version" not in reader(pdf).root_object
    assert "self-signed" not in text_of(pdf)
    assert open_seal(pdf, [authority.signer]).is_trusted
    assert not open_seal(pdf, [make_key("Example Authority").signer]).is_trusted


def test_certificates_sealed_with_an_earlier_key_still_verify(
    certificate, pages, manager, technician, reviewer, work, authority, tmp_path, settings
):
    pages(manager).post("/laboratory/seal/", {"file": upload(make_key("Own Key", authority)), "password": "secret"})
    issued(technician, reviewer, "weight")
    work()
    shutil.rmtree(settings.DATA_FOLDER / "seal-keys", ignore_errors=True)  # the database alone knows them
    for file, name in zip(CertificateFile.objects.order_by("pk"), ["(self-signed)", "Own Key"], strict=True):
        (tmp_path / "file.pdf").write_bytes(file.pdf)
        call_command("verify", tmp_path / "file.pdf", stdout=(said := io.StringIO()))
        assert name in said.getvalue()
        assert "known to this installation" in said.getvalue()
    assert [bool(key.locked) for key in SealKey.objects.all()] == [True, False]
    assert "Past keys" in pages(manager).get("/laboratory/seal/").text


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (lambda: upload(make_key("Lab"), "another"), "The password is wrong"),
        (lambda: SimpleUploadedFile("seal.p12", b"Hello"), "not a PKCS#12 file"),
        (lambda: upload(make_key("Lab", days=-1)), "Install one that is valid today"),
        (lambda: upload(make_key("Lab", private=rsa.generate_private_key(65537, 1024))), "2048 bits or more"),
    ],
)
def test_a_key_that_cannot_seal_is_refused_with_the_cause(api, manager, file, cause):
    answer = api(manager).post("/api/v1/seal-keys/", {"file": file(), "password": "secret"}, format="multipart")
    assert (answer.status_code, cause in answer.text) == (400, True)
    assert not SealKey.objects.exists()


def test_only_the_public_half_comes_out(api, pages, manager, viewer):
    own = make_key("Lab")
    made = api(manager).post("/api/v1/seal-keys/", {"file": upload(own), "password": "secret"}, format="multipart")
    assert (
        made.json()["pem"] == pages(viewer).get(f"/laboratory/seal/{made.json()['id']}/public/").text == own.signer.pem
    )
    assert "locked" not in made.json()


def test_an_expired_key_stops_the_issue_before_a_number_is_spent(manager, technician, reviewer):
    install_key(user=manager, data=make_key("Lab").as_pkcs12())
    SealKey.objects.update(valid_until=timezone.now())
    with pytest.raises(ValidationError, match="The seal key expired"):
        issued(technician, reviewer, "weight")
    assert not Certificate.objects.exists()


def test_a_key_outlives_a_change_of_secret_that_keeps_the_old_one(manager, settings):
    stored = install_key(user=manager, data=make_key("Lab").as_pkcs12())
    settings.SECRET_KEY_FALLBACKS, settings.SECRET_KEY = [settings.SECRET_KEY], "another"
    assert key_in_use()[1].signer.fingerprint == stored.fingerprint
