"""What a reader sees in a PDF, by pypdf, which had no part in writing it."""

import io

from pypdf import PdfReader


def reader(pdf):
    return PdfReader(io.BytesIO(pdf), strict=True)


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in reader(pdf).pages]


def text_of(pdf):
    return " ".join(pages_of(pdf))


def attachments_of(pdf):
    return {name: contents[0] for name, contents in reader(pdf).attachments.items()}
