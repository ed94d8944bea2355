"""The schema's examples, by component, for the operations that give none of their own. Every figure is made up."""

from typing import Any

STAMPS = {"version": 1, "created_at": "2026-03-02T09:14:05+01:00", "updated_at": "2026-03-02T09:14:05+01:00"}
CUSTOMER = {"external_id": "C-100", "name": "Example Electronics Ltd", "address": "1 Sample Road", "country": "GB"}
SITE = "https://taratura.example"

EXAMPLES: dict[str, Any] = {
    "AccuracyRowRequest": {"model": 1, "function": "dc-voltage", "range": 10, "unit": "V", "percent_of_reading": 0.01},
    "ApprovalRequest": {"fingerprint": "0123456789abcdef" * 4},
    "CalibrationRequest": {"order_number": "PO-2210", "temperature_end": 23.4, "humidity_end": 46},
    "CertificateImportRequest": {
        "standard": 3,
        "issuer": "Example Reference Laboratory",
        "number": "R-2026-18",
        "calibrated_on": "2026-01-12",
        "text": "nominal,unit,correction,U,k\n10,V,0.00002,0.00003,2\n",
    },
    "CommentRequest": {"comment": "Record the final temperature."},
    "CustomerRequest": CUSTOMER,
    "InstrumentImportRequest": {"text": "description,serial number\nPressure gauge,P-882\n", "preview": True},
    "InterventionRequest": {"kind": "adjustment", "description": "Gain of the 10 V range adjusted."},
    "PasswordChangeRequest": {"current_password": "the temporary one", "password": "a long one of my own"},
    "PasswordResetRequest": {"password": "a long temporary one"},
    "PointsInputRequest": {"points": [{"point": "dcv-4", "readings": {"reading": ["10.00012", "10.00010"]}}]},
    "ReplacementRequest": {"changes": "The serial number was mistyped."},
    "RevisionChoiceRequest": {"revision": 1},
    "SeriesRequest": {"name": "Zener reference, Monday", "notes": "After a night of warming up."},
    "SkipRequest": {"section": "acv", "reason": "The customer uses only the DC ranges."},
    "TableImportRequest": {
        "text": "maker,model,function,range,unit,% of reading\nExample,EX-1,dc-voltage,10,V,0.01\n",
        "preview": True,
    },
    "UserRequest": {"username": "lims", "full_name": "LIMS", "role": "technician", "active": False},
    "VoidRequest": {"reason": "Its issuer has withdrawn it."},
    "Certificate": {
        "id": 12,
        "number": "2026-0012",
        "status": "valid",
        "sha256": "0123456789abcdef" * 4,
        "failure": None,
        "pdf": f"{SITE}/api/v1/certificates/12/pdf/",
        "dcc": f"{SITE}/api/v1/certificates/12/dcc/",
        "verify": f"{SITE}/verify/Zk3v9QpLr2/",
        "issued_at": STAMPS["created_at"],
        "issued_by": "reviewer",
        "calibration": 31,
        "instrument": 7,
        "item": "Pressure gauge",
        "serial_number": "P-881",
        "customer": 1,
        "customer_name": CUSTOMER["name"],
        "decision": "pass",
        "due_on": None,
        "replaces": None,
        "replaced_by": None,
        "events": [],
    },
    "Customer": {"id": 1, **STAMPS, **CUSTOMER, "decision_rule": None, "due_date_agreed": False, "retired": False},
    "CertificateEvent": {
        "type": "certificate.issued",
        "timestamp": "2026-03-02T08:14:07+00:00",
        "data": {
            "id": 12,
            "url": f"{SITE}/api/v1/certificates/12/",
            "number": "2026-0012",
            "status": "valid",
            "sha256": "0123456789abcdef" * 4,
            "decision": "pass",
            "reason": None,
            "replaces": None,
            "replaced_by": None,
            "calibration": {"id": 31, "external_id": "JOB-1041"},
            "instrument": {"id": 7, "external_id": "LIMS-4711"},
            "customer": {"id": 1, "external_id": "C-100"},
        },
    },
    "Error": {
        "type": "validation_error",
        "errors": [{"code": "required", "detail": "This field is required.", "attr": "name"}],
    },
}


def add_examples(result: dict[str, Any], **_context: Any) -> dict[str, Any]:
    """A post-processing hook. A PUT or a PATCH borrows the example of the POST that takes the same body."""
    paths = [*result["paths"].values(), *result.get("webhooks", {}).values()]
    requests = [
        body
        for operations in paths
        for operation in operations.values()
        if (body := operation.get("requestBody", {}).get("content", {}).get("application/json"))
    ]
    known = {name: {"Example": {"value": value}} for name, value in EXAMPLES.items()}
    known |= {_component(body): body["examples"] for body in requests if "examples" in body}
    for body in requests:
        if examples := known.get(_component(body)):
            body.setdefault("examples", examples)
    for name, schema in result["components"]["schemas"].items():
        if name in EXAMPLES:
            schema["examples"] = [EXAMPLES[name]]
    return result


def _component(body: dict[str, Any]) -> str:
    return str(body["schema"].get("$ref", id(body))).rpartition("/")[2].removeprefix("Patched")
