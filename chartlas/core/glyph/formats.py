"""The files that a sheet of glyphs can become: a picture, its design, or a JavaScript module."""

MEDIA_TYPES = {
    "svg": "image/svg+xml",
    "png": "image/png",
    "pptx": "application/vnd.openxmlformats-officedocument.presentationml.presentation",
    "json": "application/json",
    "js": "text/javascript",
    "mjs": "text/javascript",
}
