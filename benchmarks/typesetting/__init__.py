"""Random papers with known figures, typeset by Chromium, pdfTeX and LibreOffice."""
