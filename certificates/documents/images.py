"""A lab's logo or accreditation mark, re-encoded so that only its pixels reach a certificate."""

import io

from PIL import Image, ImageOps

from instruments.quantities.messages import _

MAX_BYTES = 5_000_000
MAX_PIXELS = 25_000_000
PRINTED_SIZE = (720, 300)  # 300 dpi in the letterhead; every snapshot holds a copy, so no larger


class ImageError(ValueError):
    """Its text is the message for the user."""


def clean_image(data: bytes) -> bytes:
    """A PNG no larger than it is printed, with none of the upload's metadata."""
    if len(data) > MAX_BYTES:
        raise ImageError(_("The picture is larger than 5 MB. Save a smaller copy."))
    try:
        with Image.open(io.BytesIO(data), formats=["PNG", "JPEG", "WEBP", "GIF"]) as upload:
            if upload.width * upload.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            picture = ImageOps.exif_transpose(upload).convert("RGBA")
    except Image.DecompressionBombError:
        raise ImageError(_("The picture has more than 25 million pixels. Save a smaller copy.")) from None
    except (OSError, SyntaxError, ValueError):
        raise ImageError(_("This file is not a picture that can be read. Upload a PNG or a JPEG.")) from None
    picture.thumbnail(PRINTED_SIZE)
    picture.info.clear()
    out = io.BytesIO()
    picture.save(out, "PNG", optimize=True)
    return out.getvalue()
