"""The QR code that leads to a certificate's public page."""

import io


def qr_code(url: str) -> bytes:
    """As SVG with no margin: whoever places it leaves white round it."""
    import segno

    out = io.BytesIO()
    segno.make(url, error="m", micro=False).save(out, kind="svg", border=0, dark="#000", omitsize=True)
    return out.getvalue()
